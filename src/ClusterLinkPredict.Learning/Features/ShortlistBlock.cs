using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// The pairs of its rows' shortlists, one row after another. On a wide network few rows share a column, so this fills
/// the lanes where a <see cref="WalkBlock"/> would leave nearly all of them empty.
/// </summary>
internal sealed class ShortlistBlock : PairBlock
{
    private readonly RowRoutes routes;
    private readonly Shortlist shortlist;

    /// <summary>Evidence describes one column for all the rows here, and one row's lane is kept.</summary>
    private readonly AlignedArray<Sixteen> ofColumn;

    /// <param name="lists">See <see cref="Shortlist"/>.</param>
    public ShortlistBlock(PreparedGraph prepared, RowSink? lists)
        : base(prepared)
    {
        (routes, ofColumn) = (new RowRoutes(prepared), new(prepared.BlockWidth));
        shortlist = new Shortlist(prepared, routes, lists);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override uint Begin(int group)
    {
        ref ScreenFeatures f = ref Named;
        ReadOnlySpan<ListedPair> pairs = PairsOf(group);
        Span<float> common = Floats.FieldsOf(ref f.CN),
            shares = Floats.FieldsOf(ref f.RA),
            threeSteps = Floats.FieldsOf(ref f.L3);
        uint outside = 0;
        for (int lane = 0; lane < pairs.Length; lane++)
        {
            (common[lane], shares[lane], threeSteps[lane]) = (pairs[lane].CN, pairs[lane].RA, pairs[lane].L3);
            outside |= (pairs[lane].IsOutside ? 1u : 0) << lane;
        }

        Sixteen prior = SetPrior(ref f);
        foreach ((EvidenceBlock block, int start) in Evidence)
        {
            Span<float> part = Floats.FieldsOf(ref Features[start]);
            for (int lane = 0; lane < pairs.Length; lane++)
            {
                block.Focus(pairs[lane].Place);
                part[lane] = block.Prior(pairs[lane].Column)[pairs[lane].Place];
            }

            prior += Features[start];
        }

        (Prior, Outside) = (prior, outside);
        return (1u << pairs.Length) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Finish(int group)
    {
        ref ScreenFeatures f = ref Named;
        (NodeFeatures nodes, int[] rows) = (Prepared.Nodes, Rows);
        ReadOnlySpan<ListedPair> pairs = PairsOf(group);
        Span<float> together = Floats.FieldsOf(ref f.SameComponent);
        for (int lane = 0; lane < pairs.Length; lane++)
        {
            (int x, int y) = (rows[pairs[lane].Place], pairs[lane].Column);
            Floats.SetLane(ref f.X, lane, nodes.Basics[x]);
            Floats.SetLane(ref f.Y, lane, nodes.Basics[y]);
            together[lane] = pairs[lane].CN + pairs[lane].L3 > 0 || nodes.Component[x] == nodes.Component[y] ? 1 : 0;
        }

        f.FailedWalks = Vector512.Create(4f) & Vector512.Equals(f.CN, Sixteen.Zero);
        for (int lane = 0; lane < pairs.Length && Evidence.Length > 0; lane++)
        {
            DescribeEvidence(pairs[lane], lane, isComplete: false);
        }
    }

    public override (int Place, int Column) PairAt(int group, int lane) =>
        (PairsOf(group)[lane].Place, PairsOf(group)[lane].Column);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override uint Marked(int group, ushort[] marks)
    {
        ReadOnlySpan<ListedPair> pairs = PairsOf(group);
        uint marked = 0;
        for (int lane = 0; lane < pairs.Length; lane++)
        {
            marked |= (uint)(marks[pairs[lane].Column] >> pairs[lane].Place & 1) << lane;
        }

        return marked;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Sixteen ByLane(int group, Sixteen byRow)
    {
        Sixteen byLane = default;
        ReadOnlySpan<ListedPair> pairs = PairsOf(group);
        for (int lane = 0; lane < pairs.Length; lane++)
        {
            Floats.FieldsOf(ref byLane)[lane] = byRow[pairs[lane].Place];
        }

        return byLane;
    }

    protected override NodeRange Walk()
    {
        shortlist.Pairs.Clear();
        foreach ((int place, int x) in Rows.Index())
        {
            shortlist.Add(x, place);
        }

        return new NodeRange(0, (shortlist.Pairs.Count + Floats.Lanes - 1) / Floats.Lanes);
    }

    /// <summary>A row's routes are followed again, which is cheaper than keeping those of sixteen rows.</summary>
    protected override RowSums Complete(int group, int lane)
    {
        ListedPair pair = PairsOf(group)[lane];
        DescribeEvidence(pair, lane, isComplete: true);
        return routes.SumsOf(Rows[pair.Place]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<ListedPair> PairsOf(int group)
    {
        Span<ListedPair> later = CollectionsMarshal.AsSpan(shortlist.Pairs)[(group * Floats.Lanes)..];
        return later[..Math.Min(later.Length, Floats.Lanes)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeEvidence(ListedPair pair, int lane, bool isComplete)
    {
        foreach ((EvidenceBlock block, int start) in Evidence)
        {
            block.Focus(pair.Place);
            ofColumn.Span[start] = block.Prior(pair.Column);
            block.Describe(pair.Column, ofColumn.Span[(start + 1)..]);
            if (isComplete)
            {
                block.Complete(pair.Column, ofColumn.Span[(start + 1)..]);
            }
        }

        Span<float> from = Floats.Numbers(ofColumn.Span),
            to = Floats.Numbers(Features);
        for (int first = ScreenFeatures.Count * Floats.Lanes; first < to.Length; first += Floats.Lanes)
        {
            to[first + lane] = from[first + pair.Place];
        }
    }
}
