using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// Scores nodes' lists, sixteen at a time. The screen gives each row finalists of its own among the pairs that it may
/// list, however low their scores are beside those of other rows. The second stage scores those.
/// </summary>
/// <param name="sink">It takes rows of the network that the graph was made from.</param>
internal sealed class RowScan(LinkModel model, PreparedGraph prepared, RowSink sink)
{
    private readonly Screening screening = new(model.Screen, prepared.NewBlock(sink));
    private readonly SecondStage second = new(model, prepared.Width);
    private readonly int[] parents = prepared.Graph.Parents;
    private readonly int length = FinalistsFor(sink.Length, prepared.Reach.EveryPair, prepared.Graph.LinkCount);

    /// <summary>By row, pairs and their log-odds, with the lowest first. A pair is 16 × group + lane.</summary>
    private readonly PriorityQueue<int, float>[] finalists =
    [
        .. Enumerable.Range(0, Floats.Lanes).Select(_ => new PriorityQueue<int, float>()),
    ];

    /// <summary>It marks every pair of a column that some list may have.</summary>
    private readonly ushort[] targets =
        Array.ConvertAll(prepared.Graph.Parents, node => sink.IsTarget(node) ? ushort.MaxValue : default);

    public RowSink Sink => sink;

    /// <summary>
    /// Lists of up to 100 places have the same finalists, so the shorter is the start of the longer. Where a network is
    /// too wide for every pair, that holds for fewer places.
    /// </summary>
    public static int FinalistsFor(int places, bool everyPair, int links) =>
        (int)Math.Clamp(3.0 * places, everyPair ? 300 : 80 * Shortlist.EffortOfLists(links), int.MaxValue);

    /// <param name="sources">There are up to sixteen nodes of the network.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(int[] sources)
    {
        PairBlock block = screening.Block;
        screening.Load(Array.ConvertAll(sources, source => prepared.Graph.Numbers[source]));
        Screen();
        int[] chosen = [.. finalists.SelectMany(ofRow => ofRow.UnorderedItems).Select(item => item.Element)];
        Array.Sort(chosen);
        int described = -1;
        foreach (int pair in chosen)
        {
            if (pair / Floats.Lanes != described)
            {
                block.Begin(described = pair / Floats.Lanes);
                block.Finish(described);
            }

            second.Add(block, described, pair % Floats.Lanes);
        }

        Give(sources, chosen, second.TakeChances());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Screen()
    {
        (PairBlock block, Sixteen floors) = (screening.Block, Vector512.Create(float.NegativeInfinity));
        Array.ForEach(finalists, ofRow => ofRow.Clear());

        // Among every pair, hubs come last, and their high scores raise the floors soonest.
        for (int group = block.Groups.End - 1; group >= block.Groups.First; group--)
        {
            uint open = block.Marked(group, targets) == 0 ? 0 : block.Begin(group);
            if (open == 0)
            {
                continue;
            }

            Sixteen logOdds = screening.LogOdds(group);
            open &= (uint)Vector512.GreaterThan(logOdds, block.ByLane(group, floors)).ExtractMostSignificantBits();
            for (; open != 0; open &= open - 1)
            {
                int lane = BitOperations.TrailingZeroCount(open);
                (int place, int y) = block.PairAt(group, lane);
                if (!sink.HasLimits || sink.MayList(parents[block.Rows[place]], parents[y]))
                {
                    float floor = Keep(finalists[place], (group * Floats.Lanes) + lane, logOdds[lane]);
                    floors = floors.WithElement(place, floor);
                }
            }
        }
    }

    /// <returns>The log-odds that the row's next pair must be over.</returns>
    private float Keep(PriorityQueue<int, float> ofRow, int pair, float logOdds)
    {
        if (ofRow.Count < length)
        {
            ofRow.Enqueue(pair, logOdds);
            return float.NegativeInfinity;
        }

        ofRow.EnqueueDequeue(pair, logOdds);
        ofRow.TryPeek(out _, out float lowest);
        return lowest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Give(int[] sources, int[] chosen, float[] chances)
    {
        (int[] Columns, double[] Scores)[] lists =
            Array.ConvertAll(finalists, ofRow => (new int[ofRow.Count], new double[ofRow.Count]));
        Span<int> counts = stackalloc int[Floats.Lanes];
        for (int i = 0; i < chosen.Length; i++)
        {
            (int place, int y) = screening.Block.PairAt(chosen[i] / Floats.Lanes, chosen[i] % Floats.Lanes);
            (lists[place].Columns[counts[place]], lists[place].Scores[counts[place]++]) = (parents[y], chances[i]);
        }

        foreach ((int place, int source) in sources.Index())
        {
            sink.Take(source, lists[place].Columns, lists[place].Scores);
        }
    }
}
