using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>
/// Where the non-links rank among the test links. A level is a distinct float32 score of a test link, best first. Every
/// partition derives the same levels, so counts add; a tie of a billion pairs is one number. Levels at the end may be
/// cut off.
/// </summary>
/// <param name="Hits">Test links at each level.</param>
/// <param name="Over">Non-links that score over each level and under the one before it.</param>
/// <param name="Tied">Non-links at each level.</param>
internal sealed record LevelCounts(int[] Hits, long[] Over, long[] Tied)
{
    /// <summary>
    /// It is under the arrays' length only in counts that are read at once, and are neither sent nor merged.
    /// </summary>
    public int Count { get; private init; } = Hits.Length;

    /// <param name="room">Counts that are no longer needed, and whose arrays are long enough to be used again.</param>
    public static LevelCounts ToFill(int count, LevelCounts? room = null) =>
        room is null ? new(new int[count], new long[count], new long[count]) : room with { Count = count };

    public LevelCounts Plus(LevelCounts other) =>
        new(
            Hits[..Math.Min(Count, other.Count)],
            [.. Over.Zip(other.Over, (a, b) => a + b)],
            [.. Tied.Zip(other.Tied, (a, b) => a + b)]
        );

    /// <summary>
    /// Without the levels that already have <paramref name="places"/> candidates over them: more partitions only add to
    /// those.
    /// </summary>
    public LevelCounts WithinTop(long places)
    {
        int count = Ranks().TakeWhile(rank => rank.Above < places).Count();
        return new LevelCounts(Hits[..count], Over[..count], Tied[..count]);
    }

    /// <summary>For each of some rising numbers of places, the test links expected among so many candidates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] HitsWithin(params ReadOnlySpan<long> places)
    {
        (var within, int level, long hits, long passed) = (new double[places.Length], 0, 0L, 0L);
        for (int i = 0; i < places.Length; i++)
        {
            for (; level < Count && passed + Over[level] + Tied[level] + Hits[level] <= places[i]; level++)
            {
                (hits, passed) = (hits + Hits[level], passed + Over[level] + Tied[level] + Hits[level]);
            }

            within[i] = hits + (level < Count ? Rank(level, hits, passed).HitsWithin(places[i]) : 0);
        }

        return within;
    }

    /// <summary>The best level comes first.</summary>
    public IEnumerable<LevelRank> Ranks()
    {
        LevelRank rank = default;
        for (int level = 0; level < Count; level++)
        {
            yield return rank = Rank(level, rank.HitsAbove + rank.Hits, rank.Above + rank.At);
        }
    }

    /// <param name="passed">The candidates at the levels before it, and over those.</param>
    private LevelRank Rank(int level, long hitsAbove, long passed) =>
        new(Hits[level], hitsAbove, passed + Over[level], Tied[level] + Hits[level]);
}

/// <summary>Where the test links of one level stand in the ranking.</summary>
/// <param name="Hits">The test links at the level.</param>
/// <param name="HitsAbove">The test links over it.</param>
/// <param name="Above">The candidates over it, test links included.</param>
/// <param name="At">The candidates at it, test links included.</param>
internal readonly record struct LevelRank(int Hits, long HitsAbove, long Above, long At)
{
    public long NonLinksAbove => Above - HitsAbove;

    public long NonLinksTied => At - Hits;

    /// <summary>Its test links among the best candidates. A tie across the cut counts at its expected value.</summary>
    public double HitsWithin(long places) => (double)Hits * Math.Clamp(places - Above, 0, At) / At;
}
