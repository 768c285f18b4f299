using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>Each method's mean and its interval along an axis.</summary>
internal static class TrendChart
{
    private const int Height = 200,
        MostLabels = 6;

    /// <summary>Past this many points, a chart keeps only its leading series.</summary>
    private const int MostPoints = 600;

    /// <summary>An axis whose last place is so many times its first is logarithmic.</summary>
    private const double WideRatio = 30;

    /// <param name="trends">They have one subject, and share a legend.</param>
    /// <param name="isOwn">Whether a method is one of the user's own.</param>
    public static Figure Of(Trend[] trends, Func<string, bool> isOwn)
    {
        Trend first = trends[0];
        var all = trends.Where(trend => trend.Metric != DegreeTrends.Nodes).SelectMany(Ranked);
        string[] drawn = [.. all.Select(series => series.Index).Distinct()];
        var palette = new Palette(drawn[..Math.Clamp(MostPoints / first.Series[0].X.Length, 1, drawn.Length)], isOwn);
        string title = $"{first.Subject}: by {(first.AcrossNetworks ? "their statistics" : first.AxisName())}";
        return new Figure("trend", title, palette.Legend, [.. trends.Select(trend => Of(trend, palette))]);
    }

    /// <summary>A degree may have a single node, so those series keep their order over all nodes.</summary>
    private static IEnumerable<TrendLine> Ranked(Trend trend) =>
        trend.Series.OrderByDescending(series => trend.Axis == Trend.Degree ? 0 : series.Mean.Average());

    private static Chart Of(Trend trend, Palette palette)
    {
        var methods =
            from name in palette.BackToFront
            join series in trend.Series on name equals series.Index
            select (series, palette.StyleOf(name));
        (TrendLine, string)[] drawn = trend.Metric == DegreeTrends.Nodes ? [(trend.Series[0], "count")] : [.. methods];
        var (across, ticks) = Across(trend);
        var figures = trend.Series.SelectMany(one => one.Mean.Concat(one.CiLow).Concat(one.CiHigh)).OfType<double>();
        string quantity = trend.Axis == Trend.Degree ? "least degree of the group" : trend.AxisName();
        var plot = new Plot(Height, quantity, ticks, Axis.Over([.. figures]));
        Html Marks((TrendLine Series, string Style) each, int place)
        {
            // Each series stands a little to the side of the last, so that their intervals do not hide each other.
            double shift = Math.Min(0.5, 3.0 / drawn.Length) * (((drawn.Length - 1) / 2.0) - place);
            Html Point((double X, double Mean, Interval? Interval) at)
            {
                double x = across(at.X) + shift;
                (double low, double high) = (plot.Down(at.Interval?.Low ?? 0), plot.Down(at.Interval?.High ?? 0));
                Html bar = $"""<line class="bar" x1="{x:0.##}%" x2="{x:0.##}%" y1="{low:0.#}" y2="{high:0.#}"/>""";
                return $"""
                    {(at.Interval is null ? null : bar)}<circle class="dot" cx="{x:0.##}%" cy="{plot.Down(at.Mean):0.#}"
                    r="2.5"><title>{each.Series.Index} at {trend.Label(at.X)}: {Figures.Number(at.Mean)}</title>
                    </circle>
                    """;
            }

            var path = each.Series.Points().Select(at => (across(at.X) + shift, at.Mean));
            Html line = plot.Stretched($"""<polyline class="curve {each.Style}" points="{plot.Points(path)}"/>""");
            var dots = each.Series.Points().Select(Point);
            return $"""<g class="{each.Style}">{(trend.AcrossNetworks ? null : line)}{dots}</g>""";
        }

        string title = $"{MetricWords.Title(trend.Metric)} by {trend.AxisName()}";
        return plot.Around(title, $"{title}, for {trend.Subject}", drawn.Select(Marks), trend.Subject);
    }

    /// <returns>A place's percentage, and the ticks.</returns>
    private static (Func<double, double>, IEnumerable<(double, string)>) Across(Trend trend)
    {
        double[] places = [.. trend.Series.SelectMany(series => series.X).OfType<double>().Distinct().Order()];
        bool isDegree = trend.Axis == Trend.Degree;
        if (!isDegree && (trend.Axis == Trend.Share || places[0] <= 0 || places[^1] < WideRatio * places[0]))
        {
            double unit = trend.Axis == Trend.Share ? 100 : 1;
            var axis = Axis.Over([.. places.Select(x => unit * x)]);
            var labels = axis.Ticks.Select(tick => (tick.Percent, unit > 1 ? $"{tick.Label}%" : tick.Label));
            return (x => axis.Percent(unit * x), labels);
        }

        // Degrees double from 1, and 0 stands one step before that.
        double Power(double x) => isDegree ? Math.Log2(Math.Max(x, 0.5)) : Math.Log10(x);
        (int low, int high) = ((int)Math.Floor(Power(places[0]) + 1e-9), (int)Math.Ceiling(Power(places[^1]) - 1e-9));
        double Percent(double power) => 100 * (power - low) / Math.Max(1, high - low);
        string Label(int power) =>
            (power - low) % (((high - low) / MostLabels) + 1) != 0 ? ""
            : isDegree ? $"{(int)Math.Pow(2, power)}"
            : Math.Abs(power) <= 4 ? $"{Math.Pow(10, power)}"
            : $"1e{power}";
        return (x => Percent(Power(x)), Enumerable.Range(low, high - low + 1).Select(n => (Percent(n), Label(n))));
    }
}
