using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Evaluation;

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
    private static Gain? idealGain;

    public int Count => Hits.Length;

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
    public LevelCounts WithinTop(int places)
    {
        int count = Ranks().TakeWhile(rank => rank.Above < places).Count();
        return new LevelCounts(Hits[..count], Over[..count], Tied[..count]);
    }

    /// <summary>A tie across the cut counts at its expected value.</summary>
    public double Precision(int testLinks) =>
        Ranks().Sum(rank => (double)rank.Hits * Math.Clamp(testLinks - rank.Above, 0, rank.At) / rank.At) / testLinks;

    /// <summary>Ties count half.</summary>
    public double? Auc(int testLinks, long nonLinks) =>
        nonLinks == 0
            ? null
            : Ranks()
                .Sum(rank => rank.Hits * (nonLinks - (rank.Above - rank.HitsAbove) - ((rank.At - rank.Hits) / 2.0)))
                / testLinks
                / nonLinks;

    /// <summary>Average precision, without interpolation.</summary>
    public double Aupr(int testLinks) =>
        Ranks().Sum(rank => (double)rank.Hits * (rank.HitsAbove + rank.Hits) / (rank.Above + rank.At)) / testLinks;

    /// <summary>Ties stand at their middle rank.</summary>
    public double Ndcg(int testLinks) =>
        Ranks().Sum(rank => rank.Hits / PortableMath.Log(1 + rank.Above + ((rank.At + 1) / 2.0)))
        / IdealGain(testLinks);

    /// <summary>The latest is kept, since every index and repetition of a sweep asks for the same.</summary>
    private static double IdealGain(int testLinks)
    {
        Gain? latest = idealGain;
        return latest?.TestLinks == testLinks
            ? latest.Value
            : (
                idealGain = new(testLinks, Enumerable.Range(1, testLinks).Sum(place => 1 / PortableMath.Log(1 + place)))
            ).Value;
    }

    /// <summary>By level: its test links, the test links above it, and the candidates above it and at it.</summary>
    private IEnumerable<(int Hits, long HitsAbove, long Above, long At)> Ranks()
    {
        long hitsAbove = 0,
            above = 0;
        for (int level = 0; level < Count; level++)
        {
            above += Over[level];
            yield return (Hits[level], hitsAbove, above, Tied[level] + Hits[level]);
            (hitsAbove, above) = (hitsAbove + Hits[level], above + Tied[level] + Hits[level]);
        }
    }

    private sealed record Gain(int TestLinks, double Value);
}
