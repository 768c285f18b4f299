using System.Collections.Immutable;

namespace ClusterLinkPredict.Indices.Overlaps;

/// <summary>
/// An index that divides a pair's number of common neighbours, CN, by a function of CN and the two degrees.
/// </summary>
/// <param name="Score">
/// It takes CN, which is at least 1, and the two degrees. A pair with no common neighbour scores 0.
/// </param>
internal sealed record OverlapIndex(string Name, Func<double, double, double, double> Score)
{
    public static ImmutableArray<OverlapIndex> All { get; } =
    [
        new("Jaccard", (cn, kx, ky) => cn / (kx + ky - cn)),
        new("Salton", (cn, kx, ky) => cn / Math.Sqrt(kx * ky)),
        new("Sorensen", (cn, kx, ky) => 2 * cn / (kx + ky)),
        new("HPI", (cn, kx, ky) => cn / double.MinNative(kx, ky)),
        new("HDI", (cn, kx, ky) => cn / double.MaxNative(kx, ky)),
        new("LHN", (cn, kx, ky) => cn / (kx * ky)),
    ];
}
