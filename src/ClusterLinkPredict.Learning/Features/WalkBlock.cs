using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>The sums over the routes from a row to a node: of 1, of 1 ÷ k, and of 1 ÷ √k.</summary>
internal enum RouteSum
{
    Count,
    Shares,
    Roots,
}

/// <summary>
/// The walks from sixteen rows at once, one to a lane, and from them the features that are cheap enough for every pair.
/// Terms are added by rising node, and other rows add only zeros, so a row's bits do not depend on its company.
/// </summary>
internal sealed class WalkBlock
{
    /// <summary>Each node has every <see cref="RouteSum"/>, in that order.</summary>
    private const int Sums = 3;

    private readonly Graph graph;
    private readonly RandomWalks walks;
    private readonly AlignedArray<Sixteen> twoSteps;
    private readonly AlignedArray<Sixteen> features;
    private readonly (EvidenceBlock Block, int Start)[] evidence;
    private readonly int[] rows = new int[Floats.Lanes],
        entries,
        everyNode;
    private readonly ushort[] linked,
        suggested;
    private readonly ReachedNodes middles,
        suggestions,
        reached,
        columns;
    private Vector512<int> selves,
        firstPartners,
        partnerEnds,
        components;

    /// <summary>It spans the partners of all the rows.</summary>
    private NodeRange partners;

    private bool isComplete;

    public WalkBlock(PreparedGraph prepared)
    {
        (Prepared, graph) = (prepared, prepared.Graph);
        int n = graph.NodeCount;
        (twoSteps, walks) = (new(n * Sums), new(graph, prepared.Reach.Steps));
        (entries, linked, everyNode) = (new int[n * Floats.Lanes], new ushort[n], [.. Enumerable.Range(0, n)]);
        (middles, reached, columns, suggestions, suggested) = (new(n), new(n), new(n), new(n), new ushort[n]);
        features = new(prepared.BlockWidth);
        evidence = [.. prepared.Evidence.Select((kind, i) => (kind.Open(), prepared.Start(i)))];
    }

    public PreparedGraph Prepared { get; }

    /// <summary>The features of the last column that was described.</summary>
    public ref ScreenFeatures Named => ref Floats.Named<ScreenFeatures>(features.Span);

    /// <summary>The same features and then the evidence's, as a model takes them.</summary>
    public Span<Sixteen> Features => features.Span;

    /// <summary>The sum of the prior's parts, for the last column that was begun.</summary>
    public Sixteen Prior { get; private set; }

    public int Row(int lane) => rows[lane];

    /// <summary>Where z stands in the list of a lane's row, or −1.</summary>
    public int Entry(int lane, int z) => (linked[z] >> lane & 1) == 0 ? -1 : entries[(z * Floats.Lanes) + lane];

    /// <summary>The sums over the routes, each at its <see cref="SumsAt"/>.</summary>
    public ReadOnlySpan<float> TwoStepSums => Floats.Numbers(twoSteps.Span);

    public static int SumsAt(int lane, int z, RouteSum sum) => (((z * Sums) + (int)sum) * Floats.Lanes) + lane;

    /// <param name="nodes">There are up to sixteen.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<int> nodes)
    {
        Clear();
        for (int lane = 0; lane < nodes.Length; lane++)
        {
            int x = rows[lane] = nodes[lane];
            (int first, int end) = Prepared.Partners(x);
            selves = selves.WithElement(lane, graph.Twin(x));
            (firstPartners, partnerEnds) = (firstPartners.WithElement(lane, first), partnerEnds.WithElement(lane, end));
            partners = new NodeRange(Math.Min(partners.First, first), Math.Max(partners.End, end));
            components = components.WithElement(lane, Prepared.Nodes.Component[x]);
            Floats.SetLane(ref Named.X, lane, Prepared.Nodes.Basics[x]);
            foreach (int y in Prepared.Reach.EveryPair ? [] : Prepared.Evidence.SelectMany(kind => kind.Suggestions(x)))
            {
                suggestions.Add(y);
                suggested[y] |= (ushort)(1 << lane);
            }

            for (int entry = graph.Starts[x]; entry < graph.Starts[x + 1]; entry++)
            {
                int z = graph.Neighbours[entry];
                middles.Add(z);
                linked[z] |= (ushort)(1 << lane);
                entries[(z * Floats.Lanes) + lane] = entry;
            }
        }

        TakeTwoSteps();
        walks.Take(twoSteps.Span[1..], Sums);
        foreach ((EvidenceBlock block, _) in evidence)
        {
            block.Load(nodes);
        }
    }

    /// <summary>The nodes that may make a pair with one of the rows, in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Columns()
    {
        int end = partners.End;
        if (Prepared.Reach.EveryPair)
        {
            return everyNode.AsSpan(partners.First..end);
        }

        columns.Clear();
        foreach (int y in suggestions.Members)
        {
            columns.Add(y);
        }

        foreach (int z in reached.Members)
        {
            if (z < end)
            {
                columns.Add(z);
            }

            foreach (int y in Prepared.Reach.Radius == 2 ? [] : graph.NeighboursOf(z))
            {
                if (y >= end)
                {
                    break;
                }

                columns.Add(y);
            }
        }

        return columns.Sorted();
    }

    /// <summary>Works out a column's first few features, the prior among them.</summary>
    /// <returns>A bit for each lane whose row makes an unlinked pair with it that is within reach.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Begin(int y)
    {
        ReadOnlySpan<Sixteen> sums = twoSteps.Span;
        float[] roots = Prepared.Nodes.Roots;
        Sixteen l3 = default;
        foreach (int z in graph.NeighboursOf(y))
        {
            l3 = Floats.MultiplyAdd(roots[z], sums[(z * Sums) + 2], l3);
        }

        (float uniform, float perRA, float perL3) = Prepared.Mixture;
        ref ScreenFeatures f = ref Named;
        (f.CN, f.RA, f.L3) = (sums[y * Sums], sums[(y * Sums) + 1], l3);
        f.Prior = Floats.MultiplyAdd(perRA, f.RA, Floats.MultiplyAdd(perL3, l3, Vector512.Create(uniform)));
        Sixteen prior = f.Prior;
        foreach ((EvidenceBlock block, int start) in evidence)
        {
            prior += Features[start] = block.Prior(y);
        }

        Prior = prior;
        var column = Vector512.Create(y);
        Vector512<int> barred = Vector512.GreaterThan(firstPartners, column) | Vector512.Equals(selves, column);
        ulong open = Vector512.AndNot(Vector512.GreaterThan(partnerEnds, column), barred).ExtractMostSignificantBits();
        if (!Prepared.Reach.EveryPair)
        {
            open &= Floats.Over(Prepared.Reach.Radius == 2 ? f.CN : f.CN + l3, 0) | suggested[y];
        }

        return (uint)open & ~(uint)linked[y];
    }

    /// <summary>Works out the rest, after <see cref="Begin"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(int y)
    {
        ref ScreenFeatures f = ref Named;
        walks.Describe(y, ref f);
        f.SameComponent =
            Sixteen.One & Vector512.Equals(components, Vector512.Create(Prepared.Nodes.Component[y])).AsSingle();
        Floats.SetLanes(ref f.Y, ref Prepared.Nodes.Basics[y]);
        foreach ((EvidenceBlock block, int start) in evidence)
        {
            block.Describe(y, Features[(start + 1)..]);
        }

        isComplete = false;
    }

    /// <summary>Works out the evidence that the screen goes without, after <see cref="Finish"/>.</summary>
    public void Complete(int y)
    {
        foreach ((EvidenceBlock block, int start) in isComplete ? [] : evidence)
        {
            block.Complete(y, Features[(start + 1)..]);
        }

        isComplete = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Clear()
    {
        Span<Sixteen> sums = twoSteps.Span;
        foreach (int y in reached.Members)
        {
            sums[y * Sums] = sums[(y * Sums) + 1] = sums[(y * Sums) + 2] = default;
        }

        foreach (int z in middles.Members)
        {
            linked[z] = 0;
        }

        foreach (int y in suggestions.Members)
        {
            suggested[y] = 0;
        }

        reached.Clear();
        middles.Clear();
        suggestions.Clear();
        (partnerEnds, partners) = (default, new NodeRange(graph.NodeCount, 0));
    }

    /// <summary>Spreads from the rows' neighbours, so that the time follows the routes and not the network.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeTwoSteps()
    {
        Span<Sixteen> sums = twoSteps.Span;
        foreach (int z in middles.Sorted())
        {
            Sixteen one = Sixteen.One & Floats.LanesOf(linked[z]),
                share = one * (1f / graph.Degree(z)),
                root = one * Prepared.Nodes.Roots[z];
            foreach (int y in graph.NeighboursOf(z))
            {
                reached.Add(y);
                Span<Sixteen> cell = sums.Slice(y * Sums, Sums);
                cell[0] += one;
                cell[1] += share;
                cell[2] += root;
            }
        }
    }
}
