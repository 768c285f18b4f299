using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// Which end of each pair is its row, where its walks start; the other is its column. On one side the row is the higher
/// node: the last step reads the lists of a row's columns, and nodes are numbered by rising degree, so the lists below
/// a node are on average far shorter than those above it. On two sides the row is of the first.
/// </summary>
internal sealed class RowPairs(TrainingNetwork training)
{
    private readonly Network network = training.Network;
    private (int[] Starts, int[] Sources)? linksByTarget;

    /// <summary>The nodes from this one on are no rows.</summary>
    public int RowsEnd => network.IsTwoSided ? network.FirstSideCount : network.NodeCount;

    public (int First, int End) Columns(int row) =>
        network.IsTwoSided ? (network.FirstSideCount, network.NodeCount) : (0, row);

    /// <summary>Null for two nodes of the same side.</summary>
    public (int Row, int Column)? Of(NodePair pair) =>
        !network.IsTwoSided ? (pair.Target, pair.Source)
        : pair.Source < RowsEnd && pair.Target >= RowsEnd ? (pair.Source, pair.Target)
        : null;

    /// <summary>Rising nodes, among them all the row's columns that do not make one of these pairs with it.</summary>
    public ReadOnlySpan<int> Linked(int row, Pairs pairs) =>
        network.IsTwoSided ? training.LinkedAbove(row, pairs)
        : pairs == Pairs.Candidates ? training.NeighboursOf(row)
        : LinkedBelow(row);

    /// <summary>How many more non-links these rows have than there are with their source among them.</summary>
    public long MoreNonLinks(RowBlock rows) =>
        network.IsTwoSided
            ? 0
            : Enumerable.Range(rows.First, rows.End - rows.First).Sum(row => (long)row - LinkedBelow(row).Length)
                - rows.NonLinks(network);

    private ReadOnlySpan<int> LinkedBelow(int node)
    {
        (int[] starts, int[] sources) = linksByTarget ??= ListByTarget();
        return sources.AsSpan(starts[node]..starts[node + 1]);
    }

    private (int[] Starts, int[] Sources) ListByTarget()
    {
        var starts = new int[network.NodeCount + 1];
        foreach (int target in network.Targets)
        {
            starts[target + 1]++;
        }

        for (int node = 0; node < network.NodeCount; node++)
        {
            starts[node + 1] += starts[node];
        }

        int[] free = [.. starts];
        var sources = new int[network.LinkCount];
        foreach (Link link in network.Links())
        {
            sources[free[link.Target]++] = link.Source;
        }

        return (starts, sources);
    }
}
