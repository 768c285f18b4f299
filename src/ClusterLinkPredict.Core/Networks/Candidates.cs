using System.Collections.Immutable;

namespace ClusterLinkPredict.Core.Networks;

/// <summary>Two nodes, with Source &lt; Target. Pairs rise by source and then by target.</summary>
internal readonly record struct NodePair(int Source, int Target) : IComparable<NodePair>
{
    public static NodePair Of(int a, int b) => new(Math.Min(a, b), Math.Max(a, b));

    public int CompareTo(NodePair other) =>
        Source != other.Source ? Source.CompareTo(other.Source) : Target.CompareTo(other.Target);
}

internal readonly record struct Link(int Number, int Source, int Target)
{
    public NodePair Pair => new(Source, Target);
}

/// <summary>The nodes from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal readonly record struct NodeRange(int First, int End)
{
    public int Count => Math.Max(0, End - First);

    public IEnumerable<int> Nodes => Enumerable.Range(First, Count);

    public bool Contains(int node) => node >= First && node < End;

    public NodeRange Within(NodeRange other) => new(Math.Max(First, other.First), Math.Min(End, other.End));
}

/// <summary>
/// Which pairs may be listed, unless they are linked in training: each source with each target above it. Kernels,
/// blocks and metrics ask this, and so need not know what kind of network they have.
/// </summary>
internal sealed record Candidates(NodeRange Sources, NodeRange Targets)
{
    /// <summary>Where there are some, they are the only non-links ranked. They are distinct and rising.</summary>
    public ImmutableArray<NodePair>? GivenNonLinks { get; init; }

    /// <summary>They narrow lists, and the metrics of each node's list. The collectors apply them.</summary>
    public PairLimits? Limits { get; init; }

    /// <summary>Whether the two sides are the same nodes: as sources of arrows, and then as their targets.</summary>
    public bool IsDirected { get; init; }

    /// <summary>By node, the same node on the other side. A directed network has them, but not its size.</summary>
    public int[]? Twins { get; init; }

    /// <summary>Whether a route through one node can join a pair, which it cannot across two kinds of node.</summary>
    public bool HasRoutes => IsSymmetric || IsDirected;

    /// <summary>The nodes that have a list of their own, rising.</summary>
    public IEnumerable<int> Owners => Enumerable.Range(0, Targets.End).Where(HasList);

    /// <summary>Whether each node can be either end of a pair, so that a kernel may start from either.</summary>
    public bool IsSymmetric => Sources == Targets;

    /// <summary>How many pairs could be links, with those that are.</summary>
    public long Count => CountFrom(Sources);

    /// <param name="firstSide">The number of nodes on the first of two sides, or 0 where there is one side.</param>
    public static Candidates Of(int nodes, int firstSide) =>
        new(new NodeRange(0, firstSide > 0 ? firstSide : nodes), new NodeRange(firstSide, nodes));

    /// <summary>The same node in its other role where the network is directed, and else the node itself.</summary>
    public int Twin(int node) => Twins is null ? node : Twins[node];

    /// <summary>In a directed network they hold the source's twin, which makes no pair with it.</summary>
    public NodeRange TargetsOf(int source) =>
        Targets.Within(new NodeRange(Sources.Contains(source) ? source + 1 : Targets.End, Targets.End));

    public NodeRange SourcesOf(int target) => Sources.Within(new NodeRange(0, Targets.Contains(target) ? target : 0));

    /// <summary>The side that a node's list is drawn from. Where there is one side, it holds the node too.</summary>
    public NodeRange PartnersOf(int node) => Sources.Contains(node) ? Targets : Sources;

    /// <summary>Of two sides only the first has lists, unless the limits name the sources.</summary>
    public bool HasList(int node) => Limits?.IsSource(node) ?? Sources.Contains(node);

    /// <summary>Whether the target may be in the source's list, unless the two are linked.</summary>
    public bool MayList(int source, int target) =>
        HasList(source)
        && Twin(source) != target
        && PartnersOf(source).Contains(target)
        && (Limits?.Allows(source, target) ?? true);

    public bool CouldLink(NodePair pair) =>
        TargetsOf(pair.Source).Contains(pair.Target) && Twin(pair.Source) != pair.Target;

    /// <summary>Whether a pair that the network does not link is ranked.</summary>
    public bool RanksNonLink(NodePair pair) =>
        GivenNonLinks is { } given ? given.AsSpan().BinarySearch(pair) >= 0 : CouldLink(pair);

    /// <summary>How many pairs that could be links have their source among these rows.</summary>
    public long CountFrom(NodeRange rows)
    {
        // From row to row, the number of targets stays the same or falls by one.
        rows = rows.Within(Sources);
        long pairs = rows.Count * ((long)TargetsOf(rows.First).Count + TargetsOf(rows.End - 1).Count) / 2;
        return IsDirected ? pairs - rows.Count : pairs;
    }

    /// <summary>Where the walks of so many steps from a node end, if they cross from side to side.</summary>
    public NodeRange EndsOfWalks(int from, int steps) => (steps % 2 == 1) == Sources.Contains(from) ? Targets : Sources;

    /// <summary>Whether such a walk of so many steps can join a pair.</summary>
    public bool CanJoinIn(int steps) => EndsOfWalks(Sources.First, steps) == Targets;
}
