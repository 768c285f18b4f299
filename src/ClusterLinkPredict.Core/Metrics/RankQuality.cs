using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>How high the test links rank. Each figure is a sum over the levels of their scores.</summary>
internal static class RankQuality
{
    /// <summary>The latest is kept, since every index and repetition of a sweep asks for the same.</summary>
    private static Ideal? latest;

    /// <summary>The paper's precision is the share of test links among the top L.</summary>
    public static double? Precision(IndexTally tally) => PrecisionAt(tally, tally.Test.Count);

    /// <summary>This is the share of test links among the top K. Ties count at their expected value.</summary>
    public static double? PrecisionAt(IndexTally tally, int places) =>
        places > tally.Candidates ? null : tally.Levels.HitsWithin(places)[0] / places;

    /// <summary>This is the share of test links under fewer than K non-links: without ties, OGB's Hits@K.</summary>
    public static double? HitsAt(IndexTally tally, int places) =>
        Mean(tally, rank => rank.Hits * Math.Clamp((places - rank.NonLinksAbove) / (rank.NonLinksTied + 1.0), 0, 1));

    /// <summary>AUC is the chance that a test link outscores a non-link. Ties count half.</summary>
    public static double? AreaUnderRoc(IndexTally tally)
    {
        double Beaten(LevelRank rank) => rank.Hits * (tally.NonLinks - rank.NonLinksAbove - (rank.NonLinksTied / 2.0));
        return tally.NonLinks == 0 ? null : Mean(tally, Beaten) / tally.NonLinks;
    }

    /// <summary>AUPR is the mean precision at each test link, without interpolation.</summary>
    public static double? AveragePrecision(IndexTally tally) =>
        Mean(tally, rank => (double)rank.Hits * (rank.HitsAbove + rank.Hits) / (rank.Above + rank.At));

    /// <summary>MRR is the mean of 1 ÷ a test link's rank among the non-links. A tie stands at its middle.</summary>
    public static double? ReciprocalRank(IndexTally tally) =>
        Mean(tally, rank => rank.Hits / (1 + rank.NonLinksAbove + (rank.NonLinksTied / 2.0)));

    /// <summary>In NDCG, ties stand at their middle rank.</summary>
    public static double? DiscountedGain(IndexTally tally)
    {
        int links = tally.Test.Count;
        Ideal ideal = latest is { } kept && kept.TestLinks == links ? kept : latest = new Ideal(links);
        return Sum(tally, rank => rank.Hits / PortableMath.Log(1 + rank.Above + ((rank.At + 1) / 2.0))) / ideal.Gain;
    }

    private static double Sum(IndexTally tally, Func<LevelRank, double> term) => tally.Levels.Ranks().Sum(term);

    private static double Mean(IndexTally tally, Func<LevelRank, double> term) => Sum(tally, term) / tally.Test.Count;

    private sealed record Ideal(int TestLinks)
    {
        public double Gain { get; } = Enumerable.Range(1, TestLinks).Sum(place => 1 / PortableMath.Log(1 + place));
    }
}
