using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Learning.Prediction;

internal readonly record struct ScoredPair(NodePair Pair, double Score);

/// <summary>
/// The best pairs by score, and among equals by the earlier of their names and then the later (ordinal). It holds no
/// more than it is asked for, however many tie, and the order of arrival changes nothing.
/// </summary>
/// <param name="nameOrder">From <see cref="NameOrder"/>.</param>
internal sealed class TopPairs(int most, int[] nameOrder) : ScoreSink
{
    /// <summary>The worst is first. Names count down, so that a greater priority is a better pair.</summary>
    private readonly PriorityQueue<NodePair, (double Score, long Names)> kept = new();

    private (double Exact, double Rounded) last;

    /// <summary>By node, its place when the names are sorted.</summary>
    public static int[] NameOrder(Network network)
    {
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)],
            places = new int[nodes.Length];
        Array.Sort([.. network.Names], nodes, StringComparer.Ordinal);
        for (int place = 0; place < nodes.Length; place++)
        {
            places[nodes[place]] = place;
        }

        return places;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Take(ScoreBatch batch)
    {
        for (int i = 0; i < batch.Pairs.Length; i++)
        {
            if (batch[i] >= Floor && batch[i] != 0)
            {
                Add(batch.Pairs[i], batch[i]);
            }
        }
    }

    /// <summary>Unlike <see cref="Take"/>, it also takes a score of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(NodePair pair, double score)
    {
        last = score == last.Exact ? last : (score, Digits.OfScore(score));
        (int a, int b) = (nameOrder[pair.Source], nameOrder[pair.Target]);
        (double, long) priority = (last.Rounded, -(((long)Math.Min(a, b) << 32) + Math.Max(a, b)));
        if (kept.Count < most)
        {
            kept.Enqueue(pair, priority);
            return;
        }

        kept.EnqueueDequeue(pair, priority);
        kept.TryPeek(out _, out (double Score, long) worst);

        // A little lower, for the scores that round up to it.
        Floor = worst.Score * (1 - 1e-10);
    }

    /// <summary>Best first. It is empty afterwards.</summary>
    public ScoredPair[] End()
    {
        var best = new ScoredPair[kept.Count];
        while (kept.TryDequeue(out NodePair pair, out (double Score, long) priority))
        {
            best[kept.Count] = new ScoredPair(pair, priority.Score);
        }

        return best;
    }
}
