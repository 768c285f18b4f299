using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>The shape of a sweep's figures in all JSON: by index in the sweep's order, and then by metric.</summary>
internal static class ByIndex
{
    public static Dictionary<string, Dictionary<string, T>> Of<T>(
        SweepResults results,
        IEnumerable<Metric> metrics,
        Func<string, Metric, T> figure
    ) =>
        results.Settings.Compared.ToDictionary(
            index => index,
            index => metrics.ToDictionary(metric => metric.Name, metric => figure(index, metric))
        );

    /// <summary>What must be shown with an index's figures, for those that have any.</summary>
    public static Dictionary<string, string[]> Notes(SweepResults results) =>
        results
            .Settings.Compared.Where(index => results.Notes(index).Any())
            .ToDictionary(index => index, index => results.Notes(index).ToArray());
}
