using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// Which end of each pair is its row, where its walks start; the other is its column. Where either will do, the row is
/// the target: the last step reads the lists of a row's columns, and nodes are numbered by rising degree, so the lists
/// below a node are on average far shorter than those above it.
/// </summary>
internal sealed class RowPairs(TrainingNetwork training)
{
    private readonly Network network = training.Network;
    private readonly Candidates candidates = training.Candidates;
    private readonly bool fromTargets = training.Candidates.IsSymmetric;
    private (int[] Starts, int[] Sources)? linksByTarget;

    /// <summary>The nodes from this one on are no rows.</summary>
    public int RowsEnd => candidates.Sources.End;

    public NodeRange Columns(int row) => fromTargets ? candidates.SourcesOf(row) : candidates.TargetsOf(row);

    /// <summary>It is null for a pair that could not be a link.</summary>
    public (int Row, int Column)? Of(NodePair pair) =>
        !candidates.CouldLink(pair) ? null
        : fromTargets ? (pair.Target, pair.Source)
        : (pair.Source, pair.Target);

    /// <summary>Rising nodes, among them all the row's columns that do not make one of these pairs with it.</summary>
    public ReadOnlySpan<int> Linked(int row, Pairs pairs) =>
        !fromTargets ? training.LinkedAbove(row, pairs)
        : pairs == Pairs.Candidates ? training.NeighboursOf(row)
        : LinkedBelow(row);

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
