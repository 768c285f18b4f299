using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Metrics;

internal enum Better
{
    Higher,
    Lower,
    Neither,
}

/// <summary>A figure that follows from an index's tally, and the list of them all.</summary>
/// <param name="Name">JSON and CSV use it.</param>
/// <param name="Formula">It takes a tally that covers every candidate. Null is undefined.</param>
internal sealed record Metric(string Name, Better Better, Func<IndexTally, double?> Formula)
{
    public static Metric Precision { get; } = new("precision", Better.Higher, RankQuality.Precision);

    public static Metric PearsonAll { get; } = new("pearson_all", Better.Higher, WeightFit.PearsonAll);

    public static Metric PearsonTest { get; } = new("pearson_test", Better.Higher, WeightFit.PearsonTest);

    public static Metric Lambda { get; } = new("lambda", Better.Neither, WeightFit.Lambda);

    public static Metric Rmse { get; } = new("rmse", Better.Lower, WeightFit.Rmse);

    public static Metric RmseMeanWeight { get; } =
        new("rmse_mean_weight", Better.Neither, tally => tally.Test.RmseMeanWeight);

    public static Metric Auc { get; } = new("auc", Better.Higher, RankQuality.AreaUnderRoc);

    public static Metric Aupr { get; } = new("aupr", Better.Higher, RankQuality.AveragePrecision);

    public static Metric Ndcg { get; } = new("ndcg", Better.Higher, RankQuality.DiscountedGain);

    /// <summary>These five have no formula of their own: <see cref="WeightErrors"/> states them together.</summary>
    public static Metric WeightRmse { get; } = new("weight_rmse", Better.Lower, _ => null);

    public static Metric WeightMae { get; } = new("weight_mae", Better.Lower, _ => null);

    public static Metric WeightPearson { get; } = new("weight_pearson", Better.Higher, _ => null);

    public static Metric WeightRmseMean { get; } = new("weight_rmse_mean", Better.Neither, _ => null);

    public static Metric SignAuc { get; } = new("sign_auc", Better.Higher, _ => null);

    /// <summary>These judge predicted weights in the file's own units.</summary>
    public static ImmutableArray<Metric> OfWeights { get; } = [WeightRmse, WeightMae, WeightPearson, WeightRmseMean];

    public static ImmutableArray<Metric> Always { get; } =
    [Precision, PearsonAll, PearsonTest, Lambda, Rmse, RmseMeanWeight];

    /// <summary>These need the rank of every test link, so they are computed on request.</summary>
    public static ImmutableArray<Metric> Ranking { get; } =
    [Auc, Aupr, Ndcg, new("mrr", Better.Higher, RankQuality.ReciprocalRank)];

    public static Metric PrecisionAt(int places) =>
        new($"precision_at_{places}", Better.Higher, tally => RankQuality.PrecisionAt(tally, places));

    public static Metric HitsAt(int places) =>
        new($"hits_at_{places}", Better.Higher, tally => RankQuality.HitsAt(tally, places));

    /// <summary>These three have no formula of their own: <see cref="NodeQuality"/> states them together.</summary>
    public static Metric NodePrecisionAt(int places) => new($"node_precision_at_{places}", Better.Higher, _ => null);

    public static Metric NodeRecallAt(int places) => new($"node_recall_at_{places}", Better.Higher, _ => null);

    public static Metric NodeNdcgAt(int places) => new($"node_ndcg_at_{places}", Better.Higher, _ => null);

    /// <summary>These judge each node's own list of so many places. Without such lists there are none.</summary>
    public static ImmutableArray<Metric> PerNode(int? places) =>
        places is { } length ? [NodePrecisionAt(length), NodeRecallAt(length), NodeNdcgAt(length)] : [];

    public static ImmutableArray<Metric> For(MetricChoice asked) =>
        [
            .. asked.WeightsOnly ? [] : Always,
            .. asked.Ranking ? Ranking : [],
            .. asked.At.SelectMany(places => new[] { PrecisionAt(places), HitsAt(places) }),
            .. PerNode(asked.PerNode),
            .. OfWeights,
            .. asked.Signs ? [SignAuc] : ImmutableArray<Metric>.Empty,
        ];

    /// <summary>The Pearson that a protocol reports as weight accuracy.</summary>
    public static Metric WeightAccuracy(Protocol protocol) => protocol == Protocol.Published ? PearsonAll : PearsonTest;

    public double? Of(IndexFigures figures) => figures[this];

    public bool Equals(Metric? other) => Name == other?.Name;

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);
}

/// <summary>How well the scores S predict the weights W, where W is 0 for a pair that is no test link.</summary>
internal static class WeightFit
{
    public static double? PearsonAll(IndexTally tally) =>
        tally.Test.Pearson(tally.Candidates, tally.Sum.ToDouble() + tally.Test.Scores, Squares(tally));

    public static double? PearsonTest(IndexTally tally) =>
        tally.Test.Pearson(tally.Test.Count, tally.Test.Scores, tally.Test.ScoreSquares);

    /// <summary>λ = min(ΣSW ÷ ΣS², max W ÷ max S).</summary>
    public static double? Lambda(IndexTally tally)
    {
        (TestSums test, double squares) = (tally.Test, Squares(tally));
        double largest = Math.Max(tally.Largest, test.LargestScore);
        return test.Products > 0 && largest > 0 && squares > 0
            ? Math.Min(test.Products / squares, test.LargestWeight / largest)
            : null;
    }

    public static double? Rmse(IndexTally tally) => Lambda(tally) is { } lambda ? tally.Test.Rmse(lambda) : null;

    private static double Squares(IndexTally tally) => tally.Squares.ToDouble() + tally.Test.ScoreSquares;
}
