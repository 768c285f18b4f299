using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// Each sweep's curves. Only a few colours can be told apart, so the leading indices have them and the rest are faint;
/// then each index has charts of its own, folded away.
/// </summary>
internal static class CurveSection
{
    public const string Faint = "faint";

    private const int Colours = 5;
    private const int Tall = 230;
    private const int Short = 130;

    public static Html Of(Report report)
    {
        ReportEntry[] drawn = [.. report.Sweeps.Where(sweep => sweep.Curves.Count > 0)];
        string[] without = [.. report.Sweeps.Where(sweep => sweep.Curves.Count == 0).Select(sweep => sweep.Label)];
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
        return $"{(drawn.Length > 0 ? lead : null)}{drawn.Select(Figure)}{(without.Length > 0 ? missing : null)}";
    }

    private static Html Figure(ReportEntry sweep)
    {
        IndexCurve[] ranked = [.. sweep.Curves.OrderByDescending(curve => sweep.Precision[curve.Index]!.Summary.Mean)];

        // The user's own methods are what the user looks for, however they rank.
        var wanted = ranked.OrderBy(curve => curve != ranked[0] && !sweep.IsOutside(curve.Index)).Take(Colours);
        IndexCurve[] coloured = [.. ranked.Intersect(wanted)];
        string Style(IndexCurve curve) => Array.IndexOf(coloured, curve) is >= 0 and int n ? $"series-{n + 1}" : Faint;
        var charts = new CurveCharts(ranked);
        var backToFront = ranked.Except(coloured).Concat(coloured.Reverse());
        Html Alone(IndexCurve curve) =>
            $"<h3>{curve.Index}</h3>{charts.Panels(curve.Index, Short, [(ranked[0], Faint), (curve, "series-1")])}";
        Html apart = $"""
            <details><summary>Each index by itself, beside {ranked[0].Index} in grey</summary>
            {ranked.Select(Alone)}</details>
            """;
        int others = ranked.Length - coloured.Length;
        return $"""
            <figure><figcaption><h3>{sweep.Label}</h3></figcaption>
            <ul class="legend">{coloured.Select(curve => Key(curve.Index, Style(curve)))}
            {(others > 0 ? Key(Words.Count(others, "other"), Faint) : null)}</ul>
            {charts.Panels(sweep.Label, Tall, [.. backToFront.Select(curve => (curve, Style(curve)))])}
            {(ranked.Length > 1 ? apart : null)}</figure>
            """;
    }

    private static Html Key(string name, string style) =>
        $"""<li><svg aria-hidden="true"><line class="curve {style}" x2="100%" y1="50%" y2="50%"/></svg>{name}</li>""";
}
