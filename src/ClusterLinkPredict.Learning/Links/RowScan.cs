using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// Scores nodes' lists, sixteen at a time. The screen gives each row a shortlist of its own among the pairs that it may
/// list, however low their scores are beside those of other rows. The second stage scores that.
/// </summary>
/// <param name="sink">It takes rows of the network that the graph was made from.</param>
internal sealed class RowScan(LinkModel model, PreparedGraph prepared, RowSink sink)
{
    private readonly WalkBlock block = new(prepared);
    private readonly SecondStage second = new(model, prepared.Width);
    private readonly int[] parents = prepared.Graph.Parents;
    private readonly int length = ShortlistFor(sink.Length);

    /// <summary>By lane, columns and their log-odds, with the lowest first.</summary>
    private readonly PriorityQueue<int, float>[] shortlists =
    [
        .. Enumerable.Range(0, Floats.Lanes).Select(_ => new PriorityQueue<int, float>()),
    ];

    /// <summary>The columns that some list may have, rising.</summary>
    private readonly int[] targets =
    [
        .. Enumerable.Range(0, prepared.Graph.NodeCount).Where(y => sink.IsTarget(prepared.Graph.Parents[y])),
    ];

    public RowSink Sink => sink;

    /// <summary>Lists of up to 100 places have the same shortlist, so the shorter is the start of the longer.</summary>
    public static int ShortlistFor(int places) => (int)Math.Clamp(3L * places, 300, int.MaxValue);

    /// <param name="sources">There are up to sixteen nodes of the network.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(int[] sources)
    {
        block.Load(Array.ConvertAll(sources, source => prepared.Graph.Numbers[source]));
        Screen();
        (int Column, int Lane)[] chosen =
        [
            .. Enumerable.Range(0, sources.Length).SelectMany(lane => TakeShortlist(lane).Select(y => (y, lane))),
        ];
        Array.Sort(Array.ConvertAll(chosen, pair => pair.Column), chosen);
        int described = -1;
        foreach ((int y, int lane) in chosen)
        {
            if (y != described)
            {
                block.Begin(described = y);
                block.Finish(y);
            }

            second.Add(block, lane, y);
        }

        float[] chances = second.TakeChances();
        ILookup<int, int> places = Enumerable.Range(0, chosen.Length).ToLookup(place => chosen[place].Lane);
        for (int lane = 0; lane < sources.Length; lane++)
        {
            int[] listed = [.. places[lane].Select(place => parents[chosen[place].Column])];
            sink.Take(sources[lane], listed, [.. places[lane].Select(place => (double)chances[place])]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Screen()
    {
        var floors = Vector512.Create(float.NegativeInfinity);
        ReadOnlySpan<int> columns = block.Columns();

        // Hubs come first, since their high scores raise the floors soonest.
        for (int place = columns.Length - 1; place >= 0; place--)
        {
            int y = columns[place];
            uint open = sink.IsTarget(parents[y]) ? block.Begin(y) : 0;
            if (open == 0)
            {
                continue;
            }

            block.Finish(y);
            Sixteen logOdds = model.Screen.LogOdds(block.Features);
            open &= (uint)Vector512.GreaterThan(logOdds, floors).ExtractMostSignificantBits();
            for (; open != 0; open &= open - 1)
            {
                int lane = BitOperations.TrailingZeroCount(open);
                if (MayList(lane, y))
                {
                    floors = floors.WithElement(lane, Keep(shortlists[lane], y, logOdds[lane]));
                }
            }
        }
    }

    /// <returns>The log-odds that the next column must be over.</returns>
    private float Keep(PriorityQueue<int, float> shortlist, int y, float logOdds)
    {
        if (shortlist.Count < length)
        {
            shortlist.Enqueue(y, logOdds);
            return float.NegativeInfinity;
        }

        shortlist.EnqueueDequeue(y, logOdds);
        shortlist.TryPeek(out _, out float lowest);
        return lowest;
    }

    /// <summary>Where too few pairs are within reach to fill a list, the best-linked nodes beyond it follow.</summary>
    private HashSet<int> TakeShortlist(int lane)
    {
        HashSet<int> columns = [.. shortlists[lane].UnorderedItems.Select(item => item.Element)];
        shortlists[lane].Clear();
        NodeRange partners = prepared.Partners(block.Row(lane));
        int end = Array.BinarySearch(targets, partners.End);
        for (int place = (end < 0 ? ~end : end) - 1; place >= 0 && columns.Count < sink.Length; place--)
        {
            if (targets[place] < partners.First)
            {
                break;
            }

            if (MayList(lane, targets[place]))
            {
                columns.Add(targets[place]);
            }
        }

        return columns;
    }

    private bool MayList(int lane, int y) => sink.MayList(parents[block.Row(lane)], parents[y]);
}
