using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>Which metrics a reader cares about, and what they are called.</summary>
internal static class MetricWords
{
    /// <summary>
    /// λS is no weight to use, and its error often grows as the ranking improves. So that error does not matter, and
    /// nor does the Pearson of the other protocol. In the file's units it matters where weights are the task.
    /// </summary>
    public static bool Matters(Metric metric, SweepSettings settings) =>
        Metric.OfWeights.Contains(metric)
            ? metric == Metric.WeightRmse && settings.Hide == Hide.Weights
            : !Metric.Always.Contains(metric)
                || metric == Metric.Precision
                || metric == Metric.WeightAccuracy(settings.Protocol);

    /// <summary>Its name within a sentence, as "node recall at 20".</summary>
    public static string Name(string metric) =>
        metric == Metric.PearsonTest.Name ? "Pearson correlation"
        : metric == Metric.PearsonAll.Name ? "Pearson over all pairs"
        : metric == Metric.WeightPearson.Name ? "weight Pearson"
        : metric == Metric.Rmse.Name ? metric
        : string.Join(' ', metric.Split('_').Select(word => IsInitials(word) ? word.ToUpperInvariant() : word));

    public static string Title(string metric) => Words.Capital(Name(metric));

    private static bool IsInitials(string word) =>
        word is "rmse" or "mae" || Metric.Ranking.Any(metric => metric.Name == word);
}
