using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// Every pair of its rows. Each row has a lane, and a group is one column, whose node is the group's number. Terms are
/// added by rising node, and other rows add only zeros.
/// </summary>
internal sealed class WalkBlock : PairBlock
{
    private const int Sums = 3;

    private readonly Graph graph;
    private readonly RandomWalks walks;

    /// <summary>A table by node for each <see cref="RouteSum"/>, in that order.</summary>
    private readonly AlignedArray<Sixteen> twoSteps;
    private readonly int[] entries,
        room;
    private readonly ushort[] linked;
    private readonly ReachedNodes middles;
    private Vector512<int> selves,
        firstPartners,
        partnerEnds,
        components;
    private long routes;
    private bool isComplete;

    public WalkBlock(PreparedGraph prepared)
        : base(prepared)
    {
        graph = prepared.Graph;
        int n = graph.NodeCount;
        (twoSteps, walks) = (new(n * Sums), new(graph, prepared.Reach.Steps));
        (entries, room, linked, middles) = (new int[n * Floats.Lanes], new int[n], new ushort[n], new(n));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override uint Begin(int group)
    {
        int y = group;
        ref ScreenFeatures f = ref Named;
        (f.CN, f.RA, f.L3) = (Table(RouteSum.Count)[y], Table(RouteSum.Shares)[y], ThreeSteps(y));
        Sixteen prior = SetPrior(ref f);
        foreach ((EvidenceBlock block, int start) in Evidence)
        {
            prior += Features[start] = block.Prior(y);
        }

        Prior = prior;
        var column = Vector512.Create(y);
        Vector512<int> barred = Vector512.GreaterThan(firstPartners, column) | Vector512.Equals(selves, column);
        ulong open = Vector512.AndNot(Vector512.GreaterThan(partnerEnds, column), barred).ExtractMostSignificantBits();
        return (uint)open & ~(uint)linked[y];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Finish(int group)
    {
        ref ScreenFeatures f = ref Named;
        walks.Describe(group, ref f);
        f.SameComponent =
            Sixteen.One & Vector512.Equals(components, Vector512.Create(Prepared.Nodes.Component[group])).AsSingle();
        Floats.SetLanes(ref f.Y, ref Prepared.Nodes.Basics[group]);
        foreach ((EvidenceBlock block, int start) in Evidence)
        {
            block.Describe(group, Features[(start + 1)..]);
        }

        isComplete = false;
    }

    public override (int Place, int Column) PairAt(int group, int lane) => (lane, group);

    public override uint Marked(int group, ushort[] marks) => marks[group];

    public override Sixteen ByLane(int group, Sixteen byRow) => byRow;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override NodeRange Walk()
    {
        Clear();
        var partners = new NodeRange(graph.NodeCount, 0);
        for (int lane = 0; lane < Rows.Length; lane++)
        {
            int x = Rows[lane];
            (int first, int end) = Prepared.Partners(x);
            selves = selves.WithElement(lane, graph.Twin(x));
            (firstPartners, partnerEnds) = (firstPartners.WithElement(lane, first), partnerEnds.WithElement(lane, end));
            partners = new NodeRange(Math.Min(partners.First, first), Math.Max(partners.End, end));
            components = components.WithElement(lane, Prepared.Nodes.Component[x]);
            Floats.SetLane(ref Named.X, lane, Prepared.Nodes.Basics[x]);
            for (int entry = graph.Starts[x]; entry < graph.Starts[x + 1]; entry++)
            {
                int z = graph.Neighbours[entry];
                middles.Add(z);
                linked[z] |= (ushort)(1 << lane);
                entries[(z * Floats.Lanes) + lane] = entry;
            }
        }

        TakeTwoSteps();
        walks.Take(Table(RouteSum.Shares), partners.End);
        return partners;
    }

    protected override RowSums Complete(int group, int lane)
    {
        foreach ((EvidenceBlock block, int start) in isComplete ? [] : Evidence)
        {
            block.Complete(group, Features[(start + 1)..]);
        }

        isComplete = true;
        return new RowSums
        {
            Node = Rows[lane],
            Sums = Floats.Numbers(twoSteps.Span)[lane..],
            Strides = (Floats.Lanes, graph.NodeCount * Floats.Lanes),
            Linked = linked,
            Bit = lane,
            Entries = entries.AsSpan(lane),
            EntryStride = Floats.Lanes,
            Room = room,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Sixteen> Table(RouteSum sum) => twoSteps.Span.Slice((int)sum * graph.NodeCount, graph.NodeCount);

    /// <summary>It is apart, since the compiler would keep its sum in memory where calls follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Sixteen ThreeSteps(int y)
    {
        ReadOnlySpan<Sixteen> sums = Table(RouteSum.Roots);
        (float[] roots, Sixteen sum) = (Prepared.Nodes.Roots, default);
        foreach (int z in graph.NeighboursOf(y))
        {
            sum = Floats.MultiplyAdd(roots[z], sums[z], sum);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Clear()
    {
        bool isSparse = 2 * routes < graph.NodeCount;
        twoSteps.Span[..(isSparse ? 0 : Sums * graph.NodeCount)].Clear();
        foreach (int z in middles.Members)
        {
            linked[z] = 0;
            foreach (int y in isSparse ? Prepared.Followed(z) : [])
            {
                Table(RouteSum.Count)[y] = Table(RouteSum.Shares)[y] = Table(RouteSum.Roots)[y] = default;
            }
        }

        middles.Clear();
        (partnerEnds, routes) = (default, 0);
    }

    /// <summary>Spreads from the rows' neighbours, so that the time follows the routes and not the network.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeTwoSteps()
    {
        Span<Sixteen> counts = Table(RouteSum.Count),
            shares = Table(RouteSum.Shares),
            roots = Table(RouteSum.Roots);
        foreach (int z in middles.Sorted())
        {
            Sixteen one = Sixteen.One & Floats.LanesOf(linked[z]),
                share = one * (1f / graph.Degree(z)),
                root = one * Prepared.Nodes.Roots[z];
            ReadOnlySpan<int> onward = Prepared.Followed(z);
            routes += onward.Length;
            foreach (int y in onward)
            {
                counts[y] += one;
                shares[y] += share;
                roots[y] += root;
            }
        }
    }
}
