using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// What a few hundred links teach is partly chance. So there only a share of it counts, and where weights differ, the
/// rest is taken from the reliable routes: how far rWRA is over RA.
/// </summary>
/// <param name="Trust">The share of the models' output that counts.</param>
/// <param name="MeanWeight">It is 0 where all weights are equal.</param>
internal sealed record Caution(float Trust, float MeanWeight)
{
    private const float LinksForFullTrust = 500;

    /// <summary>It keeps the ratio at 1 for a pair with no route.</summary>
    private const float Least = 0.01f;

    private static readonly int Rwra =
        (int)Marshal.OffsetOf<DetailFeatures>(nameof(DetailFeatures.RWRA)) / sizeof(float);

    public static Caution Of(Graph graph) =>
        new(
            Math.Clamp(graph.LinkCount / LinksForFullTrust, 0.5f, 1),
            Floats.Ratio(graph.Strengths.Sum(), graph.Neighbours.Length)
        );

    /// <summary>What is added to the prior's log-odds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sixteen Temper(Sixteen learnt, ReadOnlySpan<Sixteen> features)
    {
        if (Trust == 1 || MeanWeight == 0)
        {
            return learnt * Trust;
        }

        Sixteen reliable = features[features.Length - DetailFeatures.Count + Rwra] / MeanWeight,
            plain = MemoryMarshal.Cast<Sixteen, ScreenFeatures>(features)[0].RA,
            least = Vector512.Create(Least);
        return (learnt * Trust) + (Floats.RoughLog((reliable + least) / (plain + least)) * (2 * (1 - Trust)));
    }
}
