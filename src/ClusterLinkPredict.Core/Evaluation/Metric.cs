using System.Collections.Immutable;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Core.Evaluation;

internal enum Better
{
    Higher,
    Lower,
    Neither,
}

/// <param name="Name">As in JSON and CSV.</param>
internal sealed record Metric(string Name, Better Better, Func<IndexFigures, double?> Of)
{
    public static Metric Precision { get; } = new("precision", Better.Higher, f => f.Precision);

    public static Metric PearsonAll { get; } = new("pearson_all", Better.Higher, f => f.PearsonAll);

    public static Metric PearsonTest { get; } = new("pearson_test", Better.Higher, f => f.PearsonTest);

    public static Metric Lambda { get; } = new("lambda", Better.Neither, f => f.Lambda);

    public static Metric Rmse { get; } = new("rmse", Better.Lower, f => f.Rmse);

    public static Metric RmseMeanWeight { get; } = new("rmse_mean_weight", Better.Neither, f => f.RmseMeanWeight);

    public static ImmutableArray<Metric> Always { get; } =
    [Precision, PearsonAll, PearsonTest, Lambda, Rmse, RmseMeanWeight];

    public static ImmutableArray<Metric> Ranking { get; } =
    [
        new("auc", Better.Higher, f => f.Auc),
        new("aupr", Better.Higher, f => f.Aupr),
        new("ndcg", Better.Higher, f => f.Ndcg),
    ];

    public static ImmutableArray<Metric> For(SweepSettings settings) =>
        settings.RankingMetrics ? [.. Always, .. Ranking] : Always;

    /// <summary>The Pearson that a protocol reports as weight accuracy.</summary>
    public static Metric WeightAccuracy(Protocol protocol) => protocol == Protocol.Published ? PearsonAll : PearsonTest;
}
