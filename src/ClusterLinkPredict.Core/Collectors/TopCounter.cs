using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernels;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>
/// Gives the tally that <see cref="LevelCounter"/> gives without ranking metrics, in an eighth of its memory, since a
/// group has a counter for each index and repetition. It keeps only the keys that can still reach the head of the list.
/// </summary>
internal sealed class TopCounter(string index, MetricChoice asked) : IndexCounter(index, asked)
{
    /// <summary>
    /// The test links' keys over the cut, and then the non-links' without zeros. Each are in any order.
    /// </summary>
    private int[] keys = [];

    private int tests,
        count,
        places;

    /// <summary>No key under it can count for a metric. It only rises.</summary>
    private int cut;

    private int testsAtCut;
    private long nonLinksAtCut,
        nonZero;

    /// <summary>A cut that frees a little less than all the spare room is far quicker to find.</summary>
    private int Leeway => (keys.Length - places) / 6;

    /// <summary>Whether the head of the list is short enough to keep.</summary>
    public static bool Suits(MetricChoice asked, int testLinks) => asked.Places(testLinks) <= (4L * testLinks) + 10_000;

    public static long Bytes(MetricChoice asked, int testLinks) => sizeof(int) * Capacity(asked.Places(testLinks));

    protected override void LoadLevels(ReadOnlySpan<double> testScores)
    {
        (places, tests, cut, testsAtCut) = ((int)Asked.Places(Test.Count), Test.Count, int.MinValue, 0);
        keys = keys.Length == Capacity(places) ? keys : new int[Capacity(places)];
        ScoreKeys.Of(testScores, keys);
        Floor = double.NegativeInfinity;
    }

    /// <summary>The cut stays, since what other partitions hold over it is still there.</summary>
    public override void Begin(int? levelsNeeded)
    {
        base.Begin(levelsNeeded);
        (count, nonLinksAtCut, nonZero) = (tests, 0, 0);
        if (levelsNeeded is null)
        {
            return;
        }

        SortTests();
        for (int i = 0, levels = 0; i < tests; i++)
        {
            if ((i == 0 || keys[i] != keys[i - 1]) && ++levels >= levelsNeeded)
            {
                RaiseCut(keys[i]);
                break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Take(ScoreChunk chunk)
    {
        for (int next = 0; next < chunk.Pairs.Length;)
        {
            int end = Math.Min(chunk.Pairs.Length, next + keys.Length - count);
            Keep(chunk.Scores[(next * chunk.Stride)..(((end - 1) * chunk.Stride) + 1)], chunk.Stride);
            next = end;
            if (count > keys.Length - Leeway)
            {
                RaiseCut(ScoreKeys.NearPlace(keys.AsSpan(0, count), places, Leeway));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override LevelCounts Counts(long nonLinks, LevelCounts? room)
    {
        if (count > places + Leeway)
        {
            RaiseCut(ScoreKeys.NearPlace(keys.AsSpan(0, count), places, Leeway));
        }

        SortTests();
        Span<int> others = keys.AsSpan(tests..count);
        ScoreKeys.Sort(others);
        int most = Math.Sign(testsAtCut);
        for (int i = 0; i < tests; i++)
        {
            most += i == 0 || keys[i] != keys[i - 1] ? 1 : 0;
        }

        var levels = LevelCounts.ToFill(most, room);
        (int[] hits, long[] over, long[] tied) = levels;

        // Zeros can matter only where the cut was never over 0, and then every other score was seen.
        long zeros = nonLinks - nonZero;
        for (int level = 0, next = 0, other = others.Length - 1; level < most; level++)
        {
            (int key, int first, int firstOther) = (next < tests ? keys[next] : cut, next, other);
            while (++next < tests && keys[next] == key) { }
            while (other >= 0 && others[other] > key)
            {
                other--;
            }

            int firstTied = other;
            while (other >= 0 && others[other] == key)
            {
                other--;
            }

            hits[level] = key == cut ? testsAtCut : next - first;
            over[level] = firstOther - firstTied + (key < 0 ? zeros : 0);
            tied[level] = firstTied - other + (key == 0 ? zeros : 0) + (key == cut ? nonLinksAtCut : 0);
            zeros = key <= 0 ? 0 : zeros;
        }

        return levels;
    }

    private static long Capacity(long places) => places + (places / 3) + 64;

    /// <summary>The best comes first.</summary>
    private void SortTests()
    {
        ScoreKeys.Sort(keys.AsSpan(0, tests));
        keys.AsSpan(0, tests).Reverse();
    }

    /// <summary>It has no branch to mispredict. There must be room for all the scores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Keep(ReadOnlySpan<double> scores, int stride)
    {
        (int[] kept, int next, int least, int atCut, int seen, double best) = (keys, count, cut, 0, 0, Largest);
        for (int i = 0; (uint)i < (uint)scores.Length; i += stride)
        {
            int key = kept[next] = ScoreKeys.Of(scores[i]),
                isSeen = key != 0 ? 1 : 0;
            next += (key > least ? 1 : 0) & isSeen;
            atCut += (key == least ? 1 : 0) & isSeen;
            (seen, best) = (seen + isSeen, double.MaxNative(best, scores[i]));
        }

        (count, nonLinksAtCut, nonZero, Largest) = (next, nonLinksAtCut + atCut, nonZero + seen, best);
    }

    /// <param name="key">It is over the cut, and no higher than some key that is kept.</param>
    private void RaiseCut(int key)
    {
        Span<int> ofTests = keys.AsSpan(0, tests),
            others = keys.AsSpan(tests..count);
        (testsAtCut, nonLinksAtCut) = (ofTests.Count(key), others.Count(key));
        tests = ScoreKeys.Over(key, ofTests, keys);
        count = tests + ScoreKeys.Over(key, others, keys.AsSpan(tests));
        (cut, Floor) = (key, ScoreKeys.FloorUnder(key));
    }
}
