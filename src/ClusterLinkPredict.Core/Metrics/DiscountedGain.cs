using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>NDCG. Ties stand at their middle rank.</summary>
internal static class DiscountedGain
{
    private static Ideal? latest;

    public static double? Of(IndexTally tally) =>
        tally.Levels.Ranks().Sum(rank => rank.Hits / PortableMath.Log(1 + rank.Above + ((rank.At + 1) / 2.0)))
        / IdealGain(tally.Test.Count);

    /// <summary>The latest is kept, since every index and repetition of a sweep asks for the same.</summary>
    private static double IdealGain(int testLinks)
    {
        Ideal? ideal = latest;
        if (ideal?.TestLinks != testLinks)
        {
            ideal = new Ideal(testLinks, Enumerable.Range(1, testLinks).Sum(place => 1 / PortableMath.Log(1 + place)));
            latest = ideal;
        }

        return ideal.Gain;
    }

    private sealed record Ideal(int TestLinks, double Gain);
}
