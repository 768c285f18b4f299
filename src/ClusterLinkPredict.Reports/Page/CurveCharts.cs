using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>Precision against K, and against recall, on axes that hold all the curves of one sweep.</summary>
internal sealed class CurveCharts
{
    /// <summary>The width that curves are drawn to, before they are stretched to their frame.</summary>
    private const int Width = 1000;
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
        MeanHits[] points = [.. curves.SelectMany(curve => Drawn(curve).Points)];
        testLinks = curves[0].TestLinks;
        precision = Axis.Over([0, 0.001, Math.Min(1, points.Max(point => Most(point) / point.Places))]);
        recall = Axis.Over([0, 0.001, Math.Min(1, points.Max(Most) / testLinks)]);
        decades = Math.Max(1, Math.Log10(points.Max(point => point.Places)) - firstDecade);
    }

    /// <param name="series">In the order that they are drawn, each with the classes that style it.</param>
    public Html Panels(string subject, int height, IReadOnlyList<(IndexCurve Curve, string Style)> series)
    {
        var byPlaces = new Plot(height, "K, the length of the list", PlaceTicks(), precision);
        var byRecall = new Plot(height, "recall", Plot.Ticks(recall), precision);
        series = [.. series.Select(each => (Drawn(each.Curve), each.Style))];
        Html first = Lines(byPlaces, series, (places, _) => Percent(places));
        Html second = Lines(byRecall, series, (_, hits) => recall.Percent(hits / testLinks));
        return Html.Of(
            $"""
            <div class="panels">
            {byPlaces.Around("Precision at K", $"Precision at K for {subject}", [first])}
            {byRecall.Around("Precision and recall", $"Precision against recall for {subject}", [second])}
            </div>
            """
        );
    }

    private static Html Lines(
        Plot plot,
        IEnumerable<(IndexCurve Curve, string Style)> series,
        Func<long, double, double> across
    )
    {
        string Path(IEnumerable<(long Places, double Hits)> points) =>
            string.Join(
                ' ',
                points.Select(point =>
                    FormattableString.Invariant(
                        $"{across(point.Places, point.Hits) * Width / 100:0},{plot.Down(point.Hits / point.Places):0.#}"
                    )
                )
            );
        Html Band((IndexCurve Curve, string Style) each)
        {
            var low = each.Curve.Points.Select(point => (point.Places, point.MiddleHalf!.Value.Low));
            var high = each.Curve.Points.Select(point => (point.Places, point.MiddleHalf!.Value.High));
            return Html.Of($"""<polygon class="band {each.Style}" points="{Path(low.Concat(high.Reverse()))}"/>""");
        }

        Html Line((IndexCurve Curve, string Style) each)
        {
            // The last point again, so that a curve of one point shows as a dot.
            string path = Path(
                each.Curve.Points.Append(each.Curve.Points[^1]).Select(point => (point.Places, point.Mean))
            );
            return Html.Of(
                $"""<polyline class="curve {each.Style}" points="{path}"><title>{each.Curve.Index}</title></polyline>"""
            );
        }

        return Html.Of(
            $"""
            <svg viewBox="0 0 {Width} {plot.Height}" height="{plot.Height}" preserveAspectRatio="none">
            {series.Where(each => each.Curve.HasSpread && each.Style != CurveSection.Faint).Select(Band)}
            {series.Select(Line)}
            </svg>
            """
        );
    }

    private IndexCurve Drawn(IndexCurve curve) =>
        curve with
        {
            Points = curve.Points.RemoveAll(point => point.Places < Math.Pow(10, firstDecade)),
        };

    private double Percent(double places) => 100 * (Math.Log10(places) - firstDecade) / decades;

    private IEnumerable<(double, string)> PlaceTicks()
    {
        static string Label(int power) => $"{Math.Pow(10, power % 3)}{Thousands[power / 3]}";
        int every = ((int)decades / MostLabels) + 1;
        return Enumerable
            .Range(0, (int)decades + 1)
            .Select(step => (100 * step / decades, step % every == 0 ? Label(firstDecade + step) : ""));
    }
}
