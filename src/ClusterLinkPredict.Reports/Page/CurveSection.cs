using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>Each sweep's curves. Then each index has charts of its own, folded away.</summary>
internal static class CurveSection
{
    private const int Tall = 230;
    private const int Short = 130;

    /// <param name="apart">Whether each index has charts of its own.</param>
    public static Html Of(IEnumerable<ReportEntry> sweeps, bool apart)
    {
        ReportEntry[] drawn = [.. sweeps.Where(sweep => sweep.Curves.Count > 0)];
        string[] without = [.. sweeps.Where(it => it is { Curves: [], IsOfWeights: false }).Select(it => it.Label)];
        const string Spread = "A line is the mean of the repetitions, and its band holds their middle half.";
        const string Reach = "With --ranking-metrics, the curves go on to the end of the list.";
        string spread = drawn.Any(sweep => sweep.Curves[0].HasSpread) ? Spread : "";
        string reach = drawn.All(sweep => sweep.Settings.RankingMetrics) ? "" : Reach;
        Html lead = $"""
            <p class="lead">Take an index's K best-scored pairs. Precision is the share of them that are test links, and
            recall is the share of the test links that they hold. {spread} {reach}</p>
            """;
        Html missing = $"""
            <p class="note">No curves were stored for {Words.List(without)}. To draw them, compute the sweep again
            with --fresh.</p>
            """;
        var figures = drawn.Select(sweep => Folded([.. FiguresOf(sweep, apart)]));
        return $"{(drawn.Length > 0 ? lead : null)}{figures}{(without.Length > 0 ? missing : null)}";
    }

    /// <summary>The first has all the indices, and any others one each.</summary>
    public static IEnumerable<Figure> FiguresOf(ReportEntry sweep, bool apart)
    {
        IndexCurve[] ranked = [.. sweep.Curves.OrderByDescending(curve => sweep.Precision[curve.Index]!.Summary.Mean)];
        if (ranked is [])
        {
            yield break;
        }

        var palette = new Palette([.. ranked.Select(curve => curve.Index)], sweep.IsOutside);
        var charts = new CurveCharts(ranked);
        var all = palette.BackToFront.Select(name => (ranked.First(one => one.Index == name), palette.StyleOf(name)));
        yield return new Figure("curves", sweep.Label, palette.Legend, charts.Panels(sweep.Label, Tall, [.. all]));
        foreach (IndexCurve curve in apart && ranked.Length > 1 ? ranked : [])
        {
            (IndexCurve Curve, string Style)[] two = [(ranked[0], Palette.Faint), (curve, "series-1")];
            Key[] legend = [.. two.Reverse().DistinctBy(one => one.Curve).Select(KeyOf)];
            Chart[] panels = charts.Panels($"{curve.Index} on {sweep.Label}", Short, two);
            yield return new Figure("index", curve.Index, legend, panels);
        }
    }

    private static Key KeyOf((IndexCurve Curve, string Style) one) => Palette.KeyOf(one.Curve.Index, one.Style);

    private static Html Folded(Figure[] figures)
    {
        var each = figures.Skip(1).Select(figure => figure.ToHtml());
        Html apart = $"<details><summary>Each index by itself, beside the best</summary>{each}</details>";
        return figures[0].ToHtml(figures.Length > 1 ? apart : null);
    }
}
