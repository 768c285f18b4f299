using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>MRR: the mean of 1 ÷ a test link's rank among the non-links. A tie stands at its middle.</summary>
internal static class ReciprocalRank
{
    public static double? Of(IndexTally tally) =>
        tally.Levels.Ranks().Sum(rank => rank.Hits / (1 + rank.NonLinksAbove + (rank.NonLinksTied / 2.0)))
        / tally.Test.Count;
}
