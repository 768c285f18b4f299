using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// Chooses a report's charts, for its page and its folder alike. Their number is bounded, so that a page opens at once
/// however large its batch.
/// </summary>
internal sealed class ReportFigures(Report report)
{
    private const int MostSweeps = 24;
    private const int MostOfAKind = 8;

    /// <summary>The sweeps that have charts of their own.</summary>
    public IEnumerable<ReportEntry> Sweeps => report.Sweeps.Take(MostSweeps);

    public bool HasEverySweep => report.Sweeps.Length <= MostSweeps;

    /// <summary>Each array is one figure.</summary>
    public IEnumerable<Trend[]> AllTrends =>
        from trend in report.Trends
        group trend by (trend.Subject, trend.AcrossNetworks ? "" : trend.Axis) into figure
        select figure.ToArray();

    public IEnumerable<Trend[]> Trends =>
        AllTrends.GroupBy(figure => figure[0].Axis).SelectMany(kind => kind.Take(MostOfAKind));

    public IEnumerable<Trend[]> ByDegree =>
        Sweeps.Select(sweep => sweep.ByDegree.ToArray()).Where(figure => figure.Length > 0);

    public IEnumerable<ClusteringGroup> Clustering => report.Clustering.Take(MostOfAKind);

    public IEnumerable<Figure> All =>
        Trends.Concat(ByDegree).Select(Of)
            .Prepend(RankDiagram.Of(report.Verdicts))
            .Concat(Sweeps.SelectMany(sweep => CurveSection.FiguresOf(sweep, apart: HasEverySweep)))
            .Concat(Sweeps.SelectMany(SpreadChart.Of).Select(chart => chart.ToFigure()))
            .Concat(Clustering.Select(ClusteringChart.Of));

    public Figure Of(Trend[] trends) => TrendChart.Of(trends, name => report.Sweeps.Any(one => one.IsOutside(name)));
}
