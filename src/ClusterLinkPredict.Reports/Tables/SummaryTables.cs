using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Tables;

/// <summary>The tables that look across a report's sweeps.</summary>
internal static class SummaryTables
{
    private const int MostNamed = 8;

    public static ReportTable Winners(Report report)
    {
        static object?[] Winner(Standings standings) =>
            [
                new Cell(standings.Winner?.Index ?? Figures.None, IsBest: true),
                Figures.Number(standings.Winner?.Summary.Mean),
                Finding.Of(standings).Verdict.ToLowerInvariant(),
            ];

        // A column holds one metric, so lists decide only where every sweep judges them alike.
        Metric[] deciding = [.. report.Sweeps.Select(sweep => sweep.Deciding.Metric).DistinctBy(each => each.Name)];
        Metric metric = deciding is [var shared] ? shared : Metric.Precision;
        string name = MetricWords.Name(metric.Name);
        Cell[] headings = ["network", "best for links", name, "", "best for weights", "Pearson", ""];
        object?[] Row(ReportEntry sweep) => [sweep.Label, .. Winner(sweep[metric]!), .. Winner(sweep.Pearson)];
        return new ReportTable(headings, report.Sweeps.Select(Row)) { Id = "winners", Title = "Each sweep's winners" };
    }

    /// <summary>Gives null where the report has no verdict.</summary>
    public static ReportTable? Ranks(Report report)
    {
        IReadOnlyList<Verdict> verdicts = report.Verdicts;
        static Cell Rank(RankedMethod? method) =>
            method is null ? Cell.Empty : new($"{method.MeanRank:F2}", "", method.Best);
        object?[] RowOf(string index) =>
            [index, .. verdicts.Select(verdict => Rank(Array.Find(verdict.Methods, method => method.Index == index)))];
        object?[][] rows =
        [
            .. verdicts.SelectMany(verdict => verdict.Methods, (_, method) => method.Index).Distinct().Select(RowOf),
            [new Cell("Networks") { StandsApart = true }, .. verdicts.Select(each => $"{each.Networks.Length:N0}")],
            ["Friedman's p", .. verdicts.Select(verdict => Figures.PValue(verdict.FriedmanP))],
            ["Critical difference", .. verdicts.Select(verdict => $"{verdict.CriticalDifference:F2}")],
        ];
        var notes =
            from verdict in verdicts
            where verdict.LeftOut.Length > 0
            group MetricWords.Name(verdict.Metric) by Words.List(verdict.LeftOut, MostNamed) into metrics
            select $"The ranks by {Words.List(metrics)} leave out {metrics.Key}, where a method has no figure.";
        Cell[] headings = ["Index", .. verdicts.Select(verdict => new Cell(MetricWords.Title(verdict.Metric)))];
        return verdicts.Count == 0 ? null : new ReportTable(headings, rows)
        {
            Id = "ranks",
            Title = "Mean rank across networks",
            Caption = "1 is the best. A network counts once, by the mean of its sweeps. Bold: the first, and every "
                + "method that Friedman's and Nemenyi's tests cannot tell from it, at the 5% level.",
            Notes = [.. notes],
        };
    }

    /// <param name="number">It tells the table from the report's other trends.</param>
    public static ReportTable Of(Trend trend, int number)
    {
        double[] places = [.. trend.Series.SelectMany(series => series.X).OfType<double>().Distinct().Order()];
        static Cell At(TrendLine series, double x) =>
            series.Points().Where(point => point.X == x).ToArray() is [var (_, mean, interval), ..]
                ? new Cell(Figures.Number(mean), interval is null ? "" : Figures.Range(interval))
                : Cell.Empty;
        object?[] RowOf(TrendLine series) => [series.Index, .. places.Select(x => At(series, x))];
        bool hasSpread = trend.Series.Any(series => series.CiLow.Any(low => low is not null));
        return new ReportTable(["Index", .. places.Select(trend.Label)], trend.Series.Select(RowOf))
        {
            Id = $"trend-{number}",
            Title = $"{trend.Subject}: {MetricWords.Name(trend.Metric)} by {trend.AxisName()}",
            Caption = hasSpread ? "The mean, and its 95% interval." : "",
        };
    }
}
