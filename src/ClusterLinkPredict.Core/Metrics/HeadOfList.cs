using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>How good the head of the ranking is. Ties count at their expected value.</summary>
internal static class HeadOfList
{
    /// <summary>The paper's precision: the share of test links among the top L.</summary>
    public static double? Precision(IndexTally tally) => PrecisionAt(tally, tally.Test.Count);

    public static double? PrecisionAt(IndexTally tally, int places) =>
        places > tally.Candidates ? null : tally.Levels.Ranks().Sum(rank => rank.HitsWithin(places)) / places;

    /// <summary>The share of test links with fewer than K non-links over them. Without ties, OGB's Hits@K.</summary>
    public static double? HitsAt(IndexTally tally, int places) =>
        tally
            .Levels.Ranks()
            .Sum(rank => rank.Hits * Math.Clamp((places - rank.NonLinksAbove) / (rank.NonLinksTied + 1.0), 0, 1))
        / tally.Test.Count;
}
