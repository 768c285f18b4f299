using System.Globalization;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Comparing;

/// <summary>Which figures a comparison judges, and how far one may worsen.</summary>
/// <param name="Metrics">Where it is empty, those that matter are judged.</param>
/// <param name="IsRelative">Whether the tolerance is a share of the earlier figure, and not in its units.</param>
internal sealed record Criteria(string[] Metrics, double Tolerance = 0, bool IsRelative = false)
{
    private const string All = "all";

    public static Criteria Default { get; } = new([]);

    /// <exception cref="InputException">There is no metric, or the tolerance is no number from 0 up.</exception>
    public static Criteria Parse(string? metrics, string? tolerance)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] names = metrics?.ToLowerInvariant().Replace('-', '_').Split(',', Tidy) ?? [];
        if (metrics is not null && names.Length == 0)
        {
            throw new InputException("--metrics takes one or more names, such as precision,auc.");
        }

        bool isRelative = tolerance?.EndsWith('%') == true;
        string number = isRelative ? tolerance![..^1] : tolerance ?? "0";
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double size)
            && size is >= 0 and < double.PositiveInfinity
            ? new Criteria(names, isRelative ? size / 100 : size, isRelative)
            : throw new InputException($"--tolerance takes a number from 0 up, as in 0.01 or 2%, not '{tolerance}'.");
    }

    public bool Judges(Metric metric, SweepSettings settings) =>
        Metrics is [] ? MetricWords.Matters(metric, settings) : Metrics.Contains(metric.Name) || Metrics.Contains(All);

    public double ToleranceAt(double? before) => IsRelative ? Tolerance * Math.Abs(before ?? 0) : Tolerance;

    /// <exception cref="InputException">A metric that was named is not among those compared.</exception>
    public void RequireAmong(IEnumerable<Metric> compared)
    {
        string[] known = [.. compared.Select(metric => metric.Name).Distinct()];
        if (known.Length > 0 && Metrics.Except([.. known, All]).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"The runs have no '{unknown}' to judge. Both have {Words.List(known)}.");
        }
    }
}
