using System.Diagnostics;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes.Groups;

/// <summary>
/// The paper's indices for a group of repetitions at once. Their training networks share most of their links, so the
/// paths of the whole network are grouped by pair once, and each vector of repetitions then sums the paths that it has.
/// </summary>
/// <remarks>
/// Every score and sum has the bits that <see cref="RouteKernel{T}"/> gives it. Pointers are unchecked, and rely on
/// what <see cref="TrainingNetwork"/> asserts of its lists.
/// </remarks>
internal sealed unsafe class RouteGroupKernel<T> : IGroupKernel
    where T : unmanaged, IRepetitionLanes<T>
{
    /// <summary>They take 768 KiB. Half as many or twice as many are about as fast.</summary>
    private const int PathsInChunk = 1 << 15;

    private readonly TrainingNetwork training;
    private readonly Protocol protocol;
    private readonly int[] formulas;
    private readonly RowLayout layout;
    private readonly GroupLinks links;
    private readonly PathChunk chunk;
    private readonly SpreadRowPaths spread;
    private readonly PackedRowPaths packed;
    private readonly List<GroupSlice<T>> slices = [];
    private int repetitions;

    public RouteGroupKernel(TrainingNetwork training, RouteIndex[] indices, Protocol protocol)
    {
        (this.training, this.protocol) = (training, protocol);
        formulas = [.. indices.Select(index => index.Formula)];

        // A one-sided network's last node has the largest degree, and is the lower node of no pair.
        int mostOfPair = training.Network.Degrees().SkipLast(1).Max();
        (layout, links) = (new RowLayout(training.Network), new GroupLinks(training));
        int capacity = (int)Math.Min(PathsInChunk, training.Network.TwoStepPaths());
        chunk = new PathChunk(Math.Max(capacity, mostOfPair), mostOfPair, Score);
        spread = new SpreadRowPaths(training.NodeCount, mostOfPair, chunk);
        packed = new PackedRowPaths(layout.MostPacked, chunk);
    }

    private static int Lanes => GroupSlice<T>.Lanes;

    private List<GroupSlice<T>> InUse => slices[..((repetitions + Lanes - 1) / Lanes)];

    public void Add(int lane)
    {
        Debug.Assert((lane == 0 || lane == repetitions) && !links.IsWhole, "Lanes take hold-outs, in order.");
        repetitions = lane + 1;
        links.Add(lane);
        if (slices.Count == lane / Lanes)
        {
            slices.Add(new GroupSlice<T>(training.NodeCount, firstRepetition: lane, formulas));
        }

        slices[lane / Lanes].Load(lane % Lanes, training, protocol);
    }

    public void ScoreRows(RowBlock rows, ScoreSink[][] sinks, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(sinks.Length, repetitions);
        if (!links.IsWhole)
        {
            links.LoadWhole(repetitions);
        }

        InUse.ForEach(slice => slice.Begin(sinks));
        Debug.Assert(rows.First >= 0 && rows.End <= training.NodeCount, "The rows are the network's.");
        Debug.Assert((long)SliceFactors<T>.Doubles * training.NodeCount <= int.MaxValue, "A path reaches any factors.");
        var lists = new WholeLists(training, links, SliceFactors<T>.Doubles);
        for (int x = Math.Min(rows.End, training.NodeCount - 1) - 1; x >= rows.First; x--)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> linked = training.LinkedAbove(x, Pairs.NonLinks);
            if (layout.IsPacked(x, out int paths))
            {
                packed.Add(x, paths, linked, lists);
            }
            else
            {
                spread.Add(x, linked, lists);
            }
        }

        chunk.Flush();
        InUse.ForEach(slice => slice.End());
    }

    private void Score(PathChunk full)
    {
        List<GroupSlice<T>> inUse = InUse;
        for (int pair = 0; pair < full.PairCount; pair += GroupSlice<T>.PairsAtOnce)
        {
            foreach (GroupSlice<T> slice in inUse)
            {
                slice.Score(full, pair, Math.Min(full.PairCount, pair + GroupSlice<T>.PairsAtOnce));
            }
        }
    }
}
