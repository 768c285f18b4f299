using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>What each node's list is judged against in one hold-out. It is the same for every index.</summary>
internal sealed class NodeTests
{
    public NodeTests(TrainingNetwork training)
    {
        (Training, int nodes) = (training, training.NodeCount);
        var ends = Ends(training.TestLinks.Select(link => link.Pair)).ToArray();
        int[] sources = Array.ConvertAll(ends, end => end.Source);
        Targets = new Buckets(nodes, sources, Array.ConvertAll(ends, end => end.Target)).Sorted();
        Links = new Buckets(nodes, sources, Array.ConvertAll(ends, end => end.Place));
        Judged = [.. Enumerable.Range(0, nodes).Where(node => !Targets[node].IsEmpty)];
        Sizes = new int[nodes];
        if (training.Candidates.GivenNonLinks is { } given)
        {
            foreach ((int source, _, _) in Ends(given).Concat(ends))
            {
                Sizes[source]++;
            }

            return;
        }

        var targetsOn = new Dictionary<NodeRange, int>();
        var setAside = Ends(training.HoldOut.SetAside.Select(link => link.Pair))
            .ToLookup(end => end.Source, end => end.Target);
        foreach (int source in Judged)
        {
            NodeRange side = training.Candidates.PartnersOf(source);
            targetsOn[side] = targetsOn.TryGetValue(side, out int known) ? known : side.Nodes.Count(IsTarget);
            ReadOnlySpan<int> excluded = Limits is null ? [] : Limits.ExcludedFrom(source);
            int[] closed = [training.Twin(source), .. training.NeighboursOf(source), .. excluded, .. setAside[source]];
            Sizes[source] = targetsOn[side] - closed.Distinct().Count(node => side.Contains(node) && IsTarget(node));
        }
    }

    public TrainingNetwork Training { get; }

    /// <summary>The nodes whose list could hold a test link, rising.</summary>
    public int[] Judged { get; }

    /// <summary>By node, the other ends of those test links, rising.</summary>
    public Buckets Targets { get; }

    /// <summary>By node, their places among the hold-out's test links.</summary>
    public Buckets Links { get; }

    /// <summary>By judged node, how many candidates its list is drawn from.</summary>
    public int[] Sizes { get; }

    private PairLimits? Limits => Training.Candidates.Limits;

    private bool IsTarget(int node) => Limits?.IsTarget(node) ?? true;

    private IEnumerable<(int Source, int Target, int Place)> Ends(IEnumerable<NodePair> pairs)
    {
        foreach ((int place, (int x, int y)) in pairs.Index())
        {
            if (Training.Candidates.MayList(x, y))
            {
                yield return (x, y, place);
            }

            if (Training.Candidates.MayList(y, x))
            {
                yield return (y, x, place);
            }
        }
    }
}
