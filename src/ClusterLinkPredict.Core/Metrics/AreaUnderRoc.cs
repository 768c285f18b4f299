using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>AUC: the chance that a test link outscores a non-link. Ties count half.</summary>
internal static class AreaUnderRoc
{
    public static double? Of(IndexTally tally) =>
        tally.NonLinks == 0
            ? null
            : tally
                .Levels.Ranks()
                .Sum(rank => rank.Hits * (tally.NonLinks - rank.NonLinksAbove - (rank.NonLinksTied / 2.0)))
                / tally.Test.Count
                / tally.NonLinks;
}
