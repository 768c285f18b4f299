using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>Precision against K, and against recall, on axes that hold all the curves of one sweep.</summary>
internal sealed class CurveCharts
{
    private const int MostLabels = 6;

    private static readonly string[] Thousands = ["", "k", "M", "G", "T", "P"];

    private readonly Axis precision;
    private readonly Axis recall;
    private readonly int firstDecade;
    private readonly double decades;
    private readonly int testLinks;

    public CurveCharts(IReadOnlyList<IndexCurve> curves)
    {
        static double Most(MeanHits point) => Math.Max(point.Mean, point.MiddleHalf?.High ?? 0);

        // Among the first few places, precision leaps between 0 and 1, and would flatten the rest of a long curve.
        long last = curves.Min(curve => curve.Points[^1].Places);
        firstDecade = last >= 100 ? 1 : 0;
        MeanHits[] points = [.. curves.SelectMany(Drawn)];
        testLinks = curves[0].TestLinks;
        precision = Axis.Over([0, 0.001, Math.Min(1, points.Max(point => Most(point) / point.Places))]);
        recall = Axis.Over([0, 0.001, Math.Min(1, points.Max(Most) / testLinks)]);
        decades = Math.Max(1, Math.Log10(points.Max(point => point.Places)) - firstDecade);
    }

    /// <param name="series">They are drawn in this order, each with the classes that style it.</param>
    public Chart[] Panels(string subject, int height, (IndexCurve Curve, string Style)[] series)
    {
        var byPlaces = new Plot(height, "K, the length of the list", PlaceTicks(), precision);
        var byRecall = new Plot(height, "recall", recall.Ticks, precision);
        Html first = Lines(byPlaces, series, (places, _) => 100 * (Math.Log10(places) - firstDecade) / decades);
        Html second = Lines(byRecall, series, (_, hits) => recall.Percent(hits / testLinks));
        return
        [
            byPlaces.Around("Precision at K", $"Precision at K for {subject}", [first], subject),
            byRecall.Around("Precision and recall", $"Precision against recall for {subject}", [second], subject),
        ];
    }

    private Html Lines(Plot plot, (IndexCurve Curve, string Style)[] series, Func<long, double, double> across)
    {
        (double, double) At(MeanHits point, double hits) => (across(point.Places, hits), hits / point.Places);
        Html Band((IndexCurve Curve, string Style) each)
        {
            var low = Drawn(each.Curve).Select(point => At(point, point.MiddleHalf!.Value.Low));
            var high = Drawn(each.Curve).Select(point => At(point, point.MiddleHalf!.Value.High));
            return $"""<polygon class="band {each.Style}" points="{plot.Points(low.Concat(high.Reverse()))}"/>""";
        }

        Html Line(IndexCurve curve, string style)
        {
            // The last point comes again, so that a curve of one point shows as a dot.
            string path = plot.Points(Drawn(curve).Append(curve.Points[^1]).Select(mean => At(mean, mean.Mean)));
            return $"""<polyline class="curve {style}" points="{path}"><title>{curve.Index}</title></polyline>""";
        }

        var bands = series.Where(each => each.Curve.HasSpread && each.Style != Palette.Faint).Select(Band);
        return plot.Stretched($"{bands}{series.Select(each => Line(each.Curve, each.Style))}");
    }

    private IEnumerable<MeanHits> Drawn(IndexCurve curve) =>
        curve.Points.Where(point => point.Places >= Math.Pow(10, firstDecade));

    private IEnumerable<(double, string)> PlaceTicks()
    {
        static string Label(int power) => $"{Math.Pow(10, power % 3)}{Thousands[power / 3]}";
        int every = ((int)decades / MostLabels) + 1;
        var steps = Enumerable.Range(0, (int)decades + 1);
        return steps.Select(step => (100 * step / decades, step % every == 0 ? Label(firstDecade + step) : ""));
    }
}
