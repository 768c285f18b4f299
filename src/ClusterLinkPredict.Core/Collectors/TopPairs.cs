using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>
/// Collects the best pairs. It holds no more than it is asked for, however many tie, and the order of arrival changes
/// nothing.
/// </summary>
internal sealed class TopPairs(int top, WholeNetwork whole) : NamingSink
{
    private readonly int[] places = whole.Places;

    /// <summary>The worst is first.</summary>
    private readonly PriorityQueue<bool, RankedPair> kept = new();

    /// <summary>What a pair must beat. Until the list is full, anything does.</summary>
    private RankedPair worst = new(double.NegativeInfinity, 0, 0);

    /// <summary>Rounding takes a logarithm, and ties come in runs.</summary>
    private (double Exact, double Rounded) last;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Take(ScoreChunk chunk)
    {
        for (int i = 0; i < chunk.Pairs.Length; i++)
        {
            if (chunk[i] >= Floor && chunk[i] != 0)
            {
                Offer(chunk.Pairs[i], chunk[i]);
            }
        }
    }

    /// <summary>Unlike <see cref="Take"/>, it also takes a score of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Offer(NodePair pair, double score)
    {
        last = score == last.Exact ? last : (score, Digits.OfScore(score));
        (int a, int b) = (places[pair.Source], places[pair.Target]);
        var ranked = new RankedPair(last.Rounded, Math.Min(a, b), Math.Max(a, b));
        if (ranked.CompareTo(worst) < 0)
        {
            return false;
        }

        if (kept.Count < top)
        {
            kept.Enqueue(default, ranked);
        }
        else
        {
            kept.DequeueEnqueue(default, ranked);
        }

        if (kept.Count == top && kept.TryPeek(out _, out worst))
        {
            // A little lower, for the scores that round up to it.
            Floor = worst.Score - (1e-10 * Math.Abs(worst.Score));
        }

        return true;
    }

    /// <summary>The best comes first.</summary>
    public ImmutableArray<RankedPair> Best()
    {
        RankedPair[] best = [.. kept.UnorderedItems.Select(item => item.Priority)];
        Array.Sort(best);
        Array.Reverse(best);
        return [.. best];
    }
}
