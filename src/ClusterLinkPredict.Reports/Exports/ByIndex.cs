using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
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

    /// <summary>What each kind of evidence added, for the indices that had any.</summary>
    public static Dictionary<string, Dictionary<string, Summary>> Contributions(SweepResults results) =>
        results
            .Settings.Indices.Where(index => results.ContributionsOf(index).Count > 0)
            .ToDictionary(index => index, index => results.ContributionsOf(index).ToDictionary());

    /// <summary>What must be shown with an index's figures, for those that have any.</summary>
    public static Dictionary<string, string[]> Notes(SweepResults results) =>
        results
            .Settings.Compared.Where(index => results.Notes(index).Any())
            .ToDictionary(index => index, index => results.Notes(index).ToArray());
}
