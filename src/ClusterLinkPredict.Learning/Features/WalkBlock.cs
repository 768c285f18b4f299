using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// The walks from sixteen rows at once, one to a lane, and from them the features that are cheap enough for every pair.
/// Terms are added by rising node, and other rows add only zeros, so a row's bits do not depend on its company.
/// </summary>
internal sealed class WalkBlock
{
    public const int Count = FirstNodeFeature + (2 * NodeFeatures.Screened);

    private const int FirstNodeFeature = 5 + RandomWalks.Count;

    /// <summary>Each node has three sums over its routes from a row: of 1, of 1 ÷ k, and of 1 ÷ √k.</summary>
    private const int Sums = 3;

    private readonly Graph graph;
    private readonly RandomWalks walks;
    private readonly AlignedVectors twoSteps,
        features = new(Count);
    private readonly int[] rows = new int[Floats.Lanes],
        entries,
        everyNode;
    private readonly ushort[] linked;
    private readonly ReachedNodes middles,
        reached,
        columns;
    private Vector512<int> partners,
        components;

    public WalkBlock(Survey survey)
    {
        (Survey, graph) = (survey, survey.Graph);
        int n = graph.NodeCount;
        (twoSteps, walks) = (new(n * Sums), new(graph, survey.Reach.Steps));
        (entries, linked, everyNode) = (new int[n * Floats.Lanes], new ushort[n], [.. Enumerable.Range(0, n)]);
        (middles, reached, columns) = (new(n), new(n), new(n));
    }

    public Survey Survey { get; }

    /// <summary>Those of the last column that was described. The first is the prior.</summary>
    public Span<Sixteen> Features => features.Vectors;

    public int Row(int lane) => rows[lane];

    /// <summary>Where z stands in the list of a lane's row, or −1.</summary>
    public int Entry(int lane, int z) => (linked[z] >> lane & 1) == 0 ? -1 : entries[(z * Floats.Lanes) + lane];

    /// <summary>At <see cref="SumsAt"/>, how many common neighbours a row and a node have.</summary>
    public ReadOnlySpan<float> TwoStepSums => twoSteps.Numbers;

    public static int SumsAt(int lane, int z) => (z * Sums * Floats.Lanes) + lane;

    /// <param name="nodes">Up to sixteen.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<int> nodes)
    {
        Clear();
        Span<float> own = features.Numbers[(FirstNodeFeature * Floats.Lanes)..];
        for (int lane = 0; lane < nodes.Length; lane++)
        {
            int x = rows[lane] = nodes[lane];
            partners = partners.WithElement(lane, graph.Partners(x));
            components = components.WithElement(lane, Survey.Nodes.Component[x]);
            for (int i = 0; i < NodeFeatures.Screened; i++)
            {
                own[(i * Floats.Lanes) + lane] = Survey.Nodes.Of(x)[i];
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
        walks.Take(twoSteps.Vectors[1..], Sums);
    }

    /// <summary>The nodes that may make a pair with one of the rows, in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Columns()
    {
        int end = 0;
        for (int lane = 0; lane < Floats.Lanes; lane++)
        {
            end = Math.Max(end, partners[lane]);
        }

        if (Survey.Reach.EveryPair)
        {
            return everyNode.AsSpan(0, end);
        }

        columns.Clear();
        foreach (int z in reached.Members)
        {
            if (z < end)
            {
                columns.Add(z);
            }

            foreach (int y in Survey.Reach.Radius == 2 ? [] : graph.NeighboursOf(z))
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
        ReadOnlySpan<Sixteen> sums = twoSteps.Vectors;
        float[] roots = Survey.Nodes.Roots;
        Sixteen l3 = default;
        foreach (int z in graph.NeighboursOf(y))
        {
            l3 = Floats.MultiplyAdd(roots[z], sums[(z * Sums) + 2], l3);
        }

        (float uniform, float perRA, float perL3) = Survey.Mixture;
        Span<Sixteen> f = Features;
        (f[1], f[2], f[3]) = (sums[y * Sums], sums[(y * Sums) + 1], l3);
        f[0] = Floats.MultiplyAdd(perRA, f[2], Floats.MultiplyAdd(perL3, l3, Vector512.Create(uniform)));
        ulong open = Vector512.GreaterThan(partners, Vector512.Create(y)).ExtractMostSignificantBits();
        if (!Survey.Reach.EveryPair)
        {
            open &= Floats.Over(Survey.Reach.Radius == 2 ? f[1] : f[1] + l3, 0);
        }

        return (uint)open & ~(uint)linked[y];
    }

    /// <summary>Works out the rest, after <see cref="Begin"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(int y)
    {
        Span<Sixteen> f = Features;
        walks.Describe(y, f[1], f.Slice(4, RandomWalks.Count));
        f[FirstNodeFeature - 1] =
            Sixteen.One & Vector512.Equals(components, Vector512.Create(Survey.Nodes.Component[y])).AsSingle();
        ReadOnlySpan<float> own = Survey.Nodes.Of(y);
        for (int i = 0; i < NodeFeatures.Screened; i++)
        {
            f[FirstNodeFeature + NodeFeatures.Screened + i] = Vector512.Create(own[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Clear()
    {
        Span<Sixteen> sums = twoSteps.Vectors;
        foreach (int y in reached.Members)
        {
            sums[y * Sums] = sums[(y * Sums) + 1] = sums[(y * Sums) + 2] = default;
        }

        foreach (int z in middles.Members)
        {
            linked[z] = 0;
        }

        reached.Clear();
        middles.Clear();
        partners = default;
    }

    /// <summary>Spreads from the rows' neighbours, so that the time follows the routes and not the network.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeTwoSteps()
    {
        Span<Sixteen> sums = twoSteps.Vectors;
        foreach (int z in middles.Sorted())
        {
            Sixteen one = Sixteen.One & Floats.LanesOf(linked[z]),
                share = one * (1f / graph.Degree(z)),
                root = one * Survey.Nodes.Roots[z];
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
