using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>A prediction's best pairs to and from stored.proto.</summary>
internal static class RankingForms
{
    public static StoredRanking ToStored(this Ranking ranking)
    {
        var stored = new StoredRanking
        {
            Top = ranking.Top,
            Scores = { ranking.Pairs.Select(pair => pair.Score) },
            Earlier = { ranking.Pairs.Select(pair => pair.Earlier) },
            Later = { ranking.Pairs.Select(pair => pair.Later) },
        };
        if (ranking.Shortlist is { } shortlist)
        {
            stored.Shortlist = shortlist;
        }

        return stored;
    }

    public static Ranking ToRanking(this StoredRanking stored) =>
        new(
            stored.Top,
            [
                .. stored.Scores.Select(
                    (score, place) => new RankedPair(score, stored.Earlier[place], stored.Later[place])
                ),
            ],
            stored.HasShortlist ? stored.Shortlist : null
        );
}
