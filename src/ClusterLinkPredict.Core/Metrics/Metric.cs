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
    public static Metric Precision { get; } = new("precision", Better.Higher, HeadOfList.Precision);

    public static Metric PearsonAll { get; } = new("pearson_all", Better.Higher, WeightFit.PearsonAll);

    public static Metric PearsonTest { get; } = new("pearson_test", Better.Higher, WeightFit.PearsonTest);

    public static Metric Lambda { get; } = new("lambda", Better.Neither, WeightFit.Lambda);

    public static Metric Rmse { get; } = new("rmse", Better.Lower, WeightFit.Rmse);

    public static Metric RmseMeanWeight { get; } = new("rmse_mean_weight", Better.Neither, WeightFit.RmseMeanWeight);

    public static Metric Auc { get; } = new("auc", Better.Higher, AreaUnderRoc.Of);

    public static Metric Aupr { get; } = new("aupr", Better.Higher, AveragePrecision.Of);

    public static Metric Ndcg { get; } = new("ndcg", Better.Higher, DiscountedGain.Of);

    public static ImmutableArray<Metric> Always { get; } =
    [Precision, PearsonAll, PearsonTest, Lambda, Rmse, RmseMeanWeight];

    /// <summary>These need the rank of every test link, so they are computed on request.</summary>
    public static ImmutableArray<Metric> Ranking { get; } =
    [Auc, Aupr, Ndcg, new("mrr", Better.Higher, ReciprocalRank.Of)];

    public static Metric PrecisionAt(int places) =>
        new($"precision_at_{places}", Better.Higher, tally => HeadOfList.PrecisionAt(tally, places));

    public static Metric HitsAt(int places) =>
        new($"hits_at_{places}", Better.Higher, tally => HeadOfList.HitsAt(tally, places));

    public static ImmutableArray<Metric> For(MetricChoice asked) =>
        [
            .. Always,
            .. asked.Ranking ? Ranking : [],
            .. asked.At.SelectMany(places => new[] { PrecisionAt(places), HitsAt(places) }),
        ];

    /// <summary>The Pearson that a protocol reports as weight accuracy.</summary>
    public static Metric WeightAccuracy(Protocol protocol) => protocol == Protocol.Published ? PearsonAll : PearsonTest;

    public double? Of(IndexFigures figures) => figures[this];

    public bool Equals(Metric? other) => Name == other?.Name;

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);
}
