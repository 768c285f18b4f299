using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// A second opinion, for a dense network that a few patterns explain. Links go missing from such a network in blocks.
/// Models that learn from links hidden one by one take those blocks for non-links, and learn to pass over them. This
/// has learnt nothing, so it only asks how far the patterns, and the nodes most like each end, would have the link.
/// </summary>
internal sealed class Consensus(Graph graph, Likeness likeness, Spectrum spectrum)
{
    private const float MostShare = 0.9f;

    /// <summary>As many links are missing as hidden, so this is the chance that a sure link is hidden.</summary>
    private const float Certain = 0.5f;

    /// <summary>So dense a network bears 64 patterns more. Folds never ask for them.</summary>
    private readonly Lazy<Spectrum> finer = new(() => new Spectrum(graph, spectrum, CancellationToken.None));

    /// <summary>
    /// How much of a pair's chance it decides. That rises from 0 as the patterns explain over half of the network, and
    /// as they have over two links for each of their numbers. With fewer they would fit the gaps too.
    /// </summary>
    public float Share { get; } =
        MostShare
        * Math.Clamp((spectrum.Explained - 0.5f) / 0.2f, 0, 1)
        * Math.Clamp(Floats.Ratio(graph.LinkCount, (float)graph.NodeCount * Subspace.Rank) - 2, 0, 1);

    public float Chance(int x, int y)
    {
        float rebuilt = spectrum.Rebuilt(x, y) + finer.Value.Rebuilt(x, y),
            agreed = Math.Clamp(((2 * rebuilt) + Vote(x, y) + Vote(y, x)) / 4, 0, 1);
        return Certain * agreed * agreed;
    }

    /// <summary>The share of the nodes like x that are linked to y. The very likest count for far more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Vote(int x, int y)
    {
        float linked = 0,
            all = 0;
        foreach ((int z, float like) in likeness.NodesLike(x))
        {
            float square = like * like,
                weight = square * square * (square * square);
            (linked, all) = (linked + (graph.AreLinked(y, z) ? weight : 0), all + weight);
        }

        return Floats.Ratio(linked, all);
    }
}
