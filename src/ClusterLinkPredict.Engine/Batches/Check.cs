using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>One of a batch's floors or ceilings, beside the figure that it bounds.</summary>
/// <param name="Mean">It is null where the figure is undefined, or its sweep has not completed.</param>
internal sealed record Check(string Network, string Index, string Metric, double? Min, double? Max, double? Mean)
{
    /// <summary>A mean that is on its limit on paper may be this far from it.</summary>
    private const double Rounding = 1e-12;

    public bool Met => Mean is not null && !(Mean < Min - Rounding || Mean > Max + Rounding);

    /// <param name="label">What tells the entry's sweep from the others of its batch.</param>
    public static IEnumerable<Check> Of(BatchEntry entry, string label, SweepResults? results) =>
        from required in entry.Require ?? []
        let min = required.IsCeiling ? (double?)null : required.Limit
        let max = required.IsCeiling ? required.Limit : (double?)null
        select new Check(label, required.Index, required.Metric, min, max, MeanOf(required, results));

    /// <summary>The figure has three decimals, or as many more as it takes to see on which side it lies.</summary>
    public override string ToString()
    {
        double limit = Min ?? Max ?? 0;
        double gap = Math.Abs(limit - (Mean ?? limit));
        int decimals = Enumerable.Range(3, 10).FirstOrDefault(count => gap >= Math.Pow(10, -count), 3);
        string figure = Mean?.ToString($"F{decimals}", null) ?? "missing";
        return $"{Network}: {Index}'s {Metric} is {figure}, and must be at {(Min is null ? "most" : "least")} {limit}.";
    }

    private static double? MeanOf(Requirement required, SweepResults? results) =>
        results is { Status.Phase: JobPhase.Completed, Settings: var settings }
        && settings.Compared.Contains(required.Index)
        && Core.Metrics.Metric.For(settings.Metrics).FirstOrDefault(one => one.Name == required.Metric) is { } metric
            ? results.Summarise(required.Index, metric).Mean
            : null;
}
