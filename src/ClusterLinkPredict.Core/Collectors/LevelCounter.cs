using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>
/// Counts one index's non-links against the test links' levels. Nothing is selected or sorted: once L candidates lie
/// over a level, that level cannot count for precision, and the floor rises past it. Ranking metrics need every level.
/// </summary>
/// <param name="isOneOfMany">Whether it shares the memory with those of a whole group of repetitions.</param>
internal sealed class LevelCounter(string index, MetricChoice asked, bool isOneOfMany = false)
    : IndexCounter(index, asked)
{
    private readonly ScoreLevels levels = new();
    private LevelBuckets? buckets;
    private long[] slots = [];
    private float[] pending = [];
    private int pendingCount,
        lowestNeeded;
    private long counted,
        countedAtLastRaise;

    protected override void LoadLevels(ReadOnlySpan<double> testScores)
    {
        levels.Load(testScores);
        (buckets ??= new(levels, perLevel: Asked.Ranking ? 3 : 1)).Load();
        if (slots.Length <= 2 * levels.Count)
        {
            slots = new long[(2 * Math.Min(Test.Count, levels.Count + (levels.Count / 8))) + 1];
        }

        // Scores wait until there are enough to repay bringing this index's levels into the cache.
        int waiting = Asked.Ranking ? Math.Min(levels.Count, 1 << 18) * (isOneOfMany ? 5 : 12) : Test.Count / 4;
        if (pending.Length < Math.Max(waiting * 7 / 8, 256))
        {
            pending = new float[Math.Max(waiting, 256)];
        }
    }

    public override void Begin(int? levelsNeeded)
    {
        base.Begin(levelsNeeded);
        Array.Clear(slots);
        (pendingCount, counted, countedAtLastRaise) = (0, 0, 0);
        Need(Asked.Ranking ? 0 : Math.Max(0, levels.Count - (levelsNeeded ?? levels.Count)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Take(ScoreChunk chunk)
    {
        for (int next = 0; next < chunk.Pairs.Length;)
        {
            int count = Math.Min(chunk.Pairs.Length - next, pending.Length - pendingCount);
            Span<float> room = pending.AsSpan(pendingCount, count);
            pendingCount += Keep(chunk.Scores[(next * chunk.Stride)..], chunk.Stride, room);
            next += count;
            if (pendingCount > pending.Length - (pending.Length / 8))
            {
                Drain();
            }
        }
    }

    /// <summary>Takes a whole tie at once. A negative count takes back pairs that a tie wrongly includes.</summary>
    public void TakeTie(double score, long count)
    {
        if (score != 0 && score >= Floor)
        {
            slots[levels.Slot(ScoreKeys.Of(score))] += count;
            counted += count;
        }
    }

    /// <summary>Takes the best score among those ties, which cannot be told once pairs are taken back.</summary>
    public void TakeLargest(double score) => Largest = Math.Max(Largest, score);

    protected override LevelCounts Counts(long nonLinks, LevelCounts? room)
    {
        Drain();
        if (double.IsNegativeInfinity(Floor))
        {
            slots[levels.Slot(0)] += nonLinks - counted;
        }

        RaiseFloor(lowestNeeded);
        int count = levels.Count - lowestNeeded;
        var counts = LevelCounts.ToFill(count, room);
        for (int i = 0, level = levels.Count - 1; i < count; i++, level--)
        {
            counts.Hits[i] = levels.Hits[level];
            (counts.Over[i], counts.Tied[i]) = (slots[(2 * level) + 2], slots[(2 * level) + 1]);
        }

        return counts;
    }

    /// <summary>
    /// Rounds scores into the room, four at a time, and returns how many. Zeros and scores under the floor go along
    /// with their neighbours: a zero counts the same now as at the end, and nothing under the floor is read. No more
    /// are read than the room holds, and the caller's slice of the chunk has as many.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private unsafe int Keep(ReadOnlySpan<double> scores, nint stride, Span<float> room)
    {
        Debug.Assert(room.IsEmpty || (room.Length - 1) * stride < scores.Length, "A score is read for each place.");
        Vector128<double> best = Vector128.Create(Largest),
            floor = Vector128.Create(Floor);
        fixed (double* first = scores)
        fixed (float* start = room)
        {
            double* next = first;
            float* kept = start;
            for (nint fours = room.Length / 4; fours > 0; fours--, next += 4 * stride)
            {
                Vector128<double> low = Vector128.Create(next[0], next[stride]),
                    high = Vector128.Create(next[2 * stride], next[3 * stride]);
                Vector128<double> most = Vector128.MaxNative(low, high);
                Vector128.Narrow(low, high).Store(kept);
                Cache.Prefetch(kept + 512);
                best = Vector128.MaxNative(best, most);
                kept += (Vector128.GreaterThanOrEqual(most, floor).ExtractMostSignificantBits() + 3) & 4;
            }

            Largest = double.MaxNative(best[0], best[1]);
            for (int rest = room.Length % 4; rest > 0; rest--, next += stride)
            {
                (*kept++, Largest) = ((float)*next, double.MaxNative(Largest, *next));
            }

            return (int)(kept - start);
        }
    }

    private void Drain()
    {
        buckets!.Tally(pending.AsSpan(0, pendingCount), slots);
        (counted, pendingCount) = (counted + pendingCount, 0);
        if (counted - countedAtLastRaise > Test.Count / 8)
        {
            // A kernel may hand over more zeros than there are pairs, and only End puts their number right.
            RaiseFloor(Math.Max(lowestNeeded, (levels.Slot(0) + 1) / 2));
        }
    }

    /// <summary>Gives up a level from <paramref name="lowest"/> on that is out of reach, and all under it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RaiseFloor(int lowest)
    {
        if (Asked.Ranking)
        {
            return;
        }

        int level = levels.Count - 1;
        long places = Asked.Places(Test.Count);
        for (long above = 0; level >= lowest && (above += slots[(2 * level) + 2]) < places; level--)
        {
            above += slots[(2 * level) + 1] + levels.Hits[level];
        }

        countedAtLastRaise = counted;
        Need(level >= lowest ? level + 1 : lowestNeeded);
    }

    /// <summary>The floor never passes the top level, so the largest score is always seen.</summary>
    private void Need(int level) =>
        (lowestNeeded, Floor) = (level, ScoreKeys.FloorUnder(levels.Keys[Math.Min(level, levels.Count - 1)]));
}
