using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Collectors;

internal readonly record struct ScoredPair(NodePair Pair, double Score);

/// <summary>
/// A pair as lists order it: by its rounded score, and among equals by the earlier of its names and then the later.
/// Its nodes are given by their <see cref="Network.Places"/>, so that lists merge without the network.
/// </summary>
internal readonly record struct RankedPair(double Score, int Earlier, int Later) : IComparable<RankedPair>
{
    /// <summary>The better pair is the greater.</summary>
    public int CompareTo(RankedPair other) =>
        Score != other.Score ? Score.CompareTo(other.Score)
        : Earlier != other.Earlier ? other.Earlier.CompareTo(Earlier)
        : other.Later.CompareTo(Later);
}

/// <summary>
/// The best pairs of some partitions. No two pairs are equal, so rankings merge exactly, in any order.
/// </summary>
/// <param name="Top">The most pairs that it keeps.</param>
/// <param name="Pairs">The best comes first.</param>
/// <param name="Shortlist">How many pairs were scored, where the index ranked only a shortlist.</param>
/// <param name="IsPerNode">
/// Whether it keeps that many for each node. The node is then its pairs' earlier end, and the lists follow by node.
/// </param>
internal sealed record Ranking(int Top, ImmutableArray<RankedPair> Pairs, int? Shortlist = null, bool IsPerNode = false)
{
    public bool Equals(Ranking? other) =>
        (Top, Shortlist, IsPerNode) == (other?.Top, other?.Shortlist, other?.IsPerNode)
        && Pairs.SequenceEqual(other!.Pairs);

    public override int GetHashCode() => HashCode.Combine(Top, Pairs.Length);

    public Ranking Merge(Ranking other)
    {
        var merged = new List<RankedPair>(Math.Max(Pairs.Length, other.Pairs.Length));
        for (int mine = 0, theirs = 0; mine < Pairs.Length || theirs < other.Pairs.Length;)
        {
            bool mineIsNext =
                theirs == other.Pairs.Length || (mine < Pairs.Length && Precedes(Pairs[mine], other.Pairs[theirs]));
            RankedPair next = mineIsNext ? Pairs[mine++] : other.Pairs[theirs++];
            if (merged.Count < Top || ListOf(merged[^Top]) != ListOf(next))
            {
                merged.Add(next);
            }
        }

        return this with
        {
            Pairs = [.. merged],
            Shortlist = Shortlist is { } own ? int.CreateSaturating(own + (other.Shortlist ?? 0L)) : other.Shortlist,
        };
    }

    private int ListOf(RankedPair pair) => IsPerNode ? pair.Earlier : 0;

    private bool Precedes(RankedPair a, RankedPair b) =>
        ListOf(a) != ListOf(b) ? ListOf(a) < ListOf(b) : a.CompareTo(b) > 0;
}

/// <summary>
/// Collects the best pairs. It holds no more than it is asked for, however many tie, and the order of arrival changes
/// nothing.
/// </summary>
/// <param name="limited">Where there are some, a pair must be one that they may list, from either end.</param>
internal sealed class TopPairs(int top, Network network, Candidates? limited = null) : NamingSink
{
    private readonly int[] places = network.Places;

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

        if (limited?.MayList(pair.Source, pair.Target) == false && !limited.MayList(pair.Target, pair.Source))
        {
            return true;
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
