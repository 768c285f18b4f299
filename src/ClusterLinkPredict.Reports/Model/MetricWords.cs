using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>Which metrics a reader cares about, and what they are called.</summary>
internal static class MetricWords
{
    /// <summary>
    /// λS is no weight to use, and its error often grows as the ranking improves. So that error does not matter, and
    /// nor does the Pearson of the other protocol.
    /// </summary>
    public static bool Matters(Metric metric, Protocol protocol) =>
        !Metric.Always.Contains(metric) || metric == Metric.Precision || metric == Metric.WeightAccuracy(protocol);

    /// <summary>Its name within a sentence, as "node recall at 20".</summary>
    public static string Name(string metric) =>
        metric == Metric.PearsonTest.Name ? "Pearson correlation"
        : metric == Metric.PearsonAll.Name ? "Pearson over all pairs"
        : string.Join(' ', metric.Split('_').Select(word => IsInitials(word) ? word.ToUpperInvariant() : word));

    public static string Title(string metric) => Words.Capital(Name(metric));

    private static bool IsInitials(string word) => Metric.Ranking.Any(metric => metric.Name == word);
}
