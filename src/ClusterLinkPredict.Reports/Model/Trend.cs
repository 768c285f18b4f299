using System.Collections.Immutable;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>How one metric goes with one quantity. These are "trends" in results.json.</summary>
/// <param name="Subject">The network and the settings that stay the same.</param>
/// <param name="Axis">The quantity, such as test_fraction, alpha or mean_degree.</param>
internal sealed record Trend(string Subject, string Axis, string Metric, TrendLine[] Series)
{
    public const string Share = "test_fraction",
        Degree = "degree";

    /// <summary>Whether each place is another network, so that no line leads from one to the next.</summary>
    public bool AcrossNetworks { get; init; }

    /// <summary>Makes one for each metric on which a method has figures at two places or more.</summary>
    public static IEnumerable<Trend> Of(string subject, string axis, IEnumerable<TrendPoint> points) =>
        from metric in points.Where(point => point.Summary.N > 0).GroupBy(point => point.Metric)
        let series = metric.GroupBy(point => point.Index).Where(all => all.Any(one => one.X != all.First().X))
        where series.Any()
        select new Trend(subject, axis, metric.Key, [.. series.Select(TrendLine.Of)]);

    public string AxisName() =>
        Axis switch
        {
            Share => "hidden share",
            Degree => "a node's degree",
            "clustering" => "clustering, C",
            "barrat_clustering" => "Barrat's clustering",
            _ => Words.Spaced(Axis),
        };

    /// <summary>A place on its axis in words. One of degree stands for those up to twice that.</summary>
    public string Label(double x) =>
        Axis switch
        {
            Share => $"{100 * x:G6}%",
            Degree when x > 1 => $"{x:N0}–{(2 * x) - 1:N0}",
            _ => $"{x:G6}",
        };
}

/// <summary>A method's figure at one place.</summary>
/// <param name="Sweep">The sweep that it is from.</param>
internal sealed record TrendPoint(ReportEntry Sweep, string Index, string Metric, double X, Summary Summary);

/// <summary>A method's means by rising X, with their 95% intervals, which one repetition does not have.</summary>
internal sealed record TrendLine(
    string Index,
    ImmutableArray<double?> X,
    ImmutableArray<double?> Mean,
    ImmutableArray<double?> CiLow,
    ImmutableArray<double?> CiHigh
)
{
    public static TrendLine Of(IGrouping<string, TrendPoint> all)
    {
        TrendPoint[] points = [.. all.OrderBy(point => point.X)];
        var intervals = Array.ConvertAll(points, one => CorrectedT.Interval(one.Summary, one.Sweep.TestToTraining));

        // Where most links are hidden, an interval can pass what the metric can be.
        double least = points[0].Metric.StartsWith("pearson", StringComparison.Ordinal) ? -1 : 0;
        double most = points.All(point => point.Summary.Mean <= 1) ? 1 : double.MaxValue;
        double? Held(double? end) => end is { } value ? Math.Clamp(value, least, most) : null;
        return new TrendLine(
            all.Key,
            [.. points.Select(point => (double?)point.X)],
            [.. points.Select(point => point.Summary.Mean)],
            [.. intervals.Select(interval => Held(interval?.Low))],
            [.. intervals.Select(interval => Held(interval?.High))]
        );
    }

    public IEnumerable<(double X, double Mean, Interval? Interval)> Points() =>
        X.Select((x, i) => (x ?? 0, Mean[i] ?? 0, CiLow[i] is { } low ? new Interval(low, CiHigh[i] ?? low) : null));
}
