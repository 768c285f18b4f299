using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Networks;

/// <summary>The pairs that a user can act on: those from some nodes to some others, less any excluded.</summary>
internal sealed class PairLimits
{
    private readonly bool[]? isSource;
    private readonly bool[]? isTarget;
    private readonly Buckets excluded;

    /// <param name="sources">Null leaves them open, and likewise the targets.</param>
    /// <param name="excluded">Each pair is excluded from the lists of both its ends.</param>
    public PairLimits(int nodes, int[]? sources, int[]? targets, NodePair[] excluded)
    {
        (isSource, isTarget) = (Marks(nodes, sources), Marks(nodes, targets));
        int[] lower = Array.ConvertAll(excluded, pair => pair.Source);
        int[] upper = Array.ConvertAll(excluded, pair => pair.Target);
        this.excluded = new Buckets(nodes, [.. upper, .. lower], [.. lower, .. upper]).Sorted();
    }

    public bool HasSets => isSource is not null || isTarget is not null;

    /// <summary>It is null where the sources are left open.</summary>
    public bool? IsSource(int node) => isSource?[node];

    public bool IsTarget(int node) => isTarget?[node] ?? true;

    /// <summary>The nodes rise.</summary>
    public ReadOnlySpan<int> ExcludedFrom(int source) => excluded[source];

    public bool Allows(int source, int target) => IsTarget(target) && excluded[source].BinarySearch(target) < 0;

    private static bool[]? Marks(int nodes, int[]? marked)
    {
        bool[]? marks = marked is null ? null : new bool[nodes];
        foreach (int node in marked ?? [])
        {
            marks![node] = true;
        }

        return marks;
    }
}
