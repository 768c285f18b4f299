using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>AUPR: the mean precision at each test link, without interpolation.</summary>
internal static class AveragePrecision
{
    public static double? Of(IndexTally tally) =>
        tally.Levels.Ranks().Sum(rank => (double)rank.Hits * (rank.HitsAbove + rank.Hits) / (rank.Above + rank.At))
        / tally.Test.Count;
}
