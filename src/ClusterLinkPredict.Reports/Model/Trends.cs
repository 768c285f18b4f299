using System.Globalization;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>Finds what a report's sweeps vary, and makes an axis of each.</summary>
internal static class Trends
{
    private static readonly (string Axis, Func<Topology, double?> Value)[] Statistics =
    [
        ("nodes", network => network.Nodes),
        ("mean_degree", network => network.MeanDegree),
        ("clustering", network => network.Clustering),
        ("barrat_clustering", network => network.BarratClustering),
    ];

    public static IEnumerable<Trend> Of(IReadOnlyList<ReportEntry> sweeps) =>
        [
            .. OfShares(sweeps),
            .. ReadingOptions.All.Where(one => one.Kind == OptionKind.Number).SelectMany(one => OfFlag(sweeps, one)),
            .. sweeps.GroupBy(sweep => sweep.Trial).SelectMany(OfParameters),
            .. OfStatistics(sweeps),
        ];

    /// <summary>Another cut in time gives another network, so then it is the file that must be the same.</summary>
    private static IEnumerable<Trend> OfShares(IEnumerable<ReportEntry> sweeps) =>
        sweeps
            .Where(sweep => sweep.Settings is { HasGivenTestLinks: false } or { Trial: Trial.Time })
            .GroupBy(sweep =>
                (
                    sweep.Settings.Trial == Trial.Time ? sweep.Name + sweep.Origin.FileHash : sweep.Status.Network.Hash,
                    sweep.Settings.Trial,
                    sweep.Settings.Protocol,
                    Words.Candidates(sweep.Settings),
                    sweep.Settings.Hide,
                    sweep.Settings.Seed
                )
            )
            .SelectMany(alike => Along(Trend.Share, [.. alike], sweep => sweep.Settings.TestFraction));

    /// <summary>A reading option is in no sweep's settings, but it is in the command that repeats the sweep.</summary>
    private static IEnumerable<Trend> OfFlag(IEnumerable<ReportEntry> sweeps, JobOption option)
    {
        var flag = new Regex($@" --{option.Key}[ =](-?\d*\.?\d+([eE]-?\d+)?)(?= |$)", RegexOptions.ECMAScript);
        double ValueIn(ReportEntry sweep) =>
            double.Parse(flag.Match(Commands.ToRepeat(sweep)).Groups[1].Value, CultureInfo.InvariantCulture);
        return sweeps
            .Where(sweep => flag.IsMatch(Commands.ToRepeat(sweep)))
            .GroupBy(sweep => flag.Replace(Commands.ToRepeat(sweep), ""))
            .SelectMany(alike => Along(option.Field, [.. alike], ValueIn));
    }

    /// <summary>
    /// Precision is among the top L, which moves along such an axis. So it is taken at a fixed K: at those that were
    /// asked for, or else at the last point up to the least L that all the curves have.
    /// </summary>
    private static IEnumerable<Trend> Along(string axis, ReportEntry[] sweeps, Func<ReportEntry, double> x)
    {
        if (sweeps.DistinctBy(x).Count() < 2)
        {
            return [];
        }

        IndexCurve[] curves = [.. sweeps.SelectMany(sweep => sweep.Curves)];
        int? least = sweeps.Min(sweep => sweep.TestLinks);
        var places = curves.SelectMany(curve => curve.Points).CountBy(point => point.Places);
        long k = places.Where(one => one.Key <= least && one.Value == curves.Length).Max(one => (long?)one.Key) ?? 0;
        var atK =
            from sweep in sweeps.All(sweep => sweep.Settings.At.IsEmpty) ? sweeps : []
            from curve in sweep.Curves
            from hits in curve.Points.Where(point => point.Places == k)
            let summary = new Summary(hits.Precision, hits.Sd / k, sweep.Results!.Repetitions.Length)
            select new TrendPoint(sweep, curve.Index, Metric.PrecisionAt((int)k).Name, x(sweep), summary);
        var others = sweeps.SelectMany(sweep => PointsOf(sweep, x(sweep)));
        var points = atK.Concat(others.Where(point => point.Metric != Metric.Precision.Name));
        return Trend.Of(SubjectOf(sweeps), axis, points.DistinctBy(point => (point.Index, point.Metric, point.X)));
    }

    /// <summary>A series is an index with all its other parameters held.</summary>
    private static IEnumerable<Trend> OfParameters(IEnumerable<ReportEntry> sweeps) =>
        from point in sweeps.Any(sweep => sweep.Settings.Indices.Any(index => index.Contains(':')))
            ? sweeps.SelectMany(sweep => PointsOf(sweep, 0)).DistinctBy(point => (point.Index, point.Metric))
            : []
        where !point.Sweep.IsOutside(point.Index)
        let spec = IndexCatalog.Spec(point.Index)
        from varied in spec.Kind.Parameters
        let held = spec.Kind.Parameters.Where(other => other != varied && spec[other.Name] != other.Default)
        let name = spec.Kind.Name + string.Concat(held.Select(other => $":{other.Name}={spec[other.Name]}"))
        group point with { Index = name, X = spec[varied.Name] } by varied.Name into points
        from trend in Trend.Of(SubjectOf([.. sweeps]), points.Key, points)
        select trend;

    /// <summary>It is of precision, under the settings that the most networks share.</summary>
    private static IEnumerable<Trend> OfStatistics(IEnumerable<ReportEntry> sweeps)
    {
        static string NetworkOf(ReportEntry sweep) => sweep.Status.Network.Hash;
        ReportEntry[] alike =
        [
            .. sweeps
                .GroupBy(one => (one.Settings.Protocol, Words.HeldOut(one.Settings), Words.Candidates(one.Settings)))
                .MaxBy(group => group.DistinctBy(NetworkOf).Count())
                ?.AsEnumerable() ?? [],
        ];
        int networks = alike.DistinctBy(NetworkOf).Count();
        return
            from statistic in networks < ClusteringGroup.FewestToCorrelate ? [] : Statistics
            let points =
                from sweep in alike
                let x = statistic.Value(sweep.Topology!)
                from point in x is null ? [] : PointsOf(sweep, x.Value)
                where point.Metric == Metric.Precision.Name
                select point
            let subject = $"{networks:N0} networks, {Words.HeldOut(alike[0].Settings)}"
            from trend in Trend.Of(subject, statistic.Axis, points.DistinctBy(one => (NetworkOf(one.Sweep), one.Index)))
            select trend with { AcrossNetworks = true };
    }

    private static IEnumerable<TrendPoint> PointsOf(ReportEntry sweep, double x) =>
        from standings in sweep.Telling
        from standing in standings.Indices
        select new TrendPoint(sweep, standing.Index, standings.Metric.Name, x, standing.Summary);

    private static string SubjectOf(ReportEntry[] sweeps)
    {
        var variants = sweeps.Select(sweep => sweep.Variant.Split(", "));
        string[] shared = variants.Aggregate((parts, others) => [.. parts.Intersect(others)]);
        return Variants.Label(sweeps[0].Name, string.Join(", ", shared));
    }
}
