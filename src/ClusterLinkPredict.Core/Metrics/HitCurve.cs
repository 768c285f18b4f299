using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>The test links expected among the top K candidates. Precision is Hits ÷ K, and recall Hits ÷ L.</summary>
/// <param name="Places">K.</param>
internal readonly record struct CurvePoint(long Places, float Hits);

/// <summary>
/// The points of a report's curves: K is 1, 2, 3, 5, 7, 10, 20 and so on, and L. It goes as far down the ranking as
/// the metrics were counted, so every repetition and index of a sweep has the same values of K.
/// </summary>
internal static class HitCurve
{
    private static readonly int[] Steps = [1, 2, 3, 5, 7];

    public static ImmutableArray<CurvePoint> Of(IndexTally tally)
    {
        var curve = ImmutableArray.CreateBuilder<CurvePoint>();
        using IEnumerator<LevelRank> ranks = tally.Levels.Ranks().GetEnumerator();
        LevelRank? reached = null;
        bool more = ranks.MoveNext();
        foreach (
            long places in Grid(tally.Test.Count, Math.Min(tally.Candidates, tally.Asked.Places(tally.Test.Count)))
        )
        {
            for (; more && ranks.Current.Above < places; more = ranks.MoveNext())
            {
                reached = ranks.Current;
            }

            curve.Add(
                new CurvePoint(places, reached is { } last ? (float)(last.HitsAbove + last.HitsWithin(places)) : 0)
            );
        }

        return curve.ToImmutable();
    }

    private static SortedSet<long> Grid(int testLinks, long last)
    {
        SortedSet<long> grid = [testLinks, last];
        for (long decade = 1; decade < last; decade *= 10)
        {
            grid.UnionWith(Steps.Select(step => step * decade).Where(places => places < last));
        }

        return grid;
    }
}
