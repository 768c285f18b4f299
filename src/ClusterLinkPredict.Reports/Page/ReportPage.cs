using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>The report as one page: the conclusions first, then the evidence, then how to repeat it.</summary>
internal static class ReportPage
{
    private const int MostTabled = 120;
    private const string TooFewToCorrelate =
        "The correlation of clustering with accuracy needs three or more one-sided networks under the same random "
        + "hold-outs and indices.";

    public static Document Of(Report report)
    {
        Section[] sections = [.. Sections(report)];
        var links = sections.Select(section => Html.Of($"""<a href="#{section.Id}">{section.Link}</a>"""));
        static Html Whole(Section each) => $"""<section id="{each.Id}"><h2>{each.Title}</h2>{each.Body()}</section>""";
        Html body = $"""
            <header>
            <p class="kind">Link prediction report</p>
            <h1>{report.Title}</h1>
            <p class="facts">{Facts(report).Select(Html.Span)}</p>
            {Html.When(sections.Length > 1, $"<nav>{links}</nav>")}
            </header>
            <main{Html.When(report.Sweeps.Length > MostTabled, $" class=\"long\"")}>
            {Problems(report)}
            {sections.Select(Whole)}
            </main>
            """;
        return new Document($"{report.Title} · link prediction report", body);
    }

    private static IEnumerable<Section> Sections(Report report)
    {
        var figures = new ReportFigures(report);
        var trends = new TrendSections(figures, report.HasSpread);
        Report tabled = report with
        {
            Entries = [.. report.Entries.Take(MostTabled)],
            Sweeps = [.. report.Sweeps.Take(MostTabled)],
        };
        bool ranks = report.Sweeps.Any(sweep => !sweep.IsOfWeights);
        Section[] ofSweeps =
        [
            new("conclusions", "Conclusions", "What to conclude", () => Conclusions(report, figures)),
            new("verdict", "Verdict", "Across the networks", () => Verdicts(report), report.Verdicts.Count > 0),
            new("trends", "Trends", "What the sweeps vary", trends.OfSettings, figures.Trends.Any()),
            new("findings", "Winners", "Which index won", () => Winners(report, figures)),
            new("degrees", "By degree", "Each node's list, by its degree", trends.OfDegrees, figures.ByDegree.Any()),
            new("curves", "Curves", "How far down the list to trust", () => Curves(figures), ranks),
            new("accuracy", "Accuracy", "Accuracy", () => TableHtml.Of([.. MetricTables.All(tabled)])),
            report.HasSpread
                ? new("spread", "Significance", "Is the difference real?", () => Spread(report, figures))
                : new("spread", "Gaps", "How far apart the indices are", () => Spread(report, figures)),
            new("networks", "Networks", "Networks and their clustering", () => Networks(tabled, figures)),
            new("paper", "Paper", "Beside the published figures", () => Paper(tabled), PaperTables.Of(tabled).Any()),
        ];
        return ofSweeps
            .Where(section => section.IsShown && !report.Sweeps.IsEmpty)
            .Append(new("repeat", "Repeat it", "How to repeat it", () => Provenance.Of(tabled)));
    }

    private static IEnumerable<string> Facts(Report report)
    {
        string? Shared(Func<SweepSettings, string?> fact) =>
            report.Sweeps.Select(sweep => fact(sweep.Settings)).Distinct().ToArray() is [var only] ? only : null;
        int networks = report.Entries.DistinctBy(entry => entry.Name).Count();
        string?[] facts =
        [
            Words.Count(networks, "network"),
            report.Sweeps.Length > networks ? Words.Count(report.Sweeps.Length, "sweep") : null,
            Shared(settings => Words.Count(settings.Indices.Length, "index", "indices")),
            Shared(settings => settings.IsSingleTestSet ? null : Words.Count(settings.Repetitions, "repetition")),
            Shared(Words.HeldOut),
            Shared(settings => settings.NegativesHash is null ? null : Words.Candidates(settings)),
            Shared(settings => $"{Words.Lower(settings.Protocol)} protocol"),
            report.Sweeps.Max(sweep => sweep.Status.EndedAt) is { } ended ? Words.Time(ended) : null,
        ];
        return facts.OfType<string>();
    }

    private static Html Problems(Report report)
    {
        var items = report.Problems.Select(problem => Item($"{problem.Label}:", problem.Cause));
        var misses = report.Misses.Select(miss => Html.Of($"<li>{miss}</li>"));
        Html incomplete = $"""<aside id="problems"><h2>This report is incomplete</h2><ul>{items}</ul></aside>""";
        Html missed = $"""<aside id="misses"><h2>Requirements are missed</h2><ul>{misses}</ul></aside>""";
        return $"{(items.Any() ? incomplete : null)}{(misses.Any() ? missed : null)}";
    }

    private static Html Conclusions(Report report, ReportFigures figures)
    {
        string tables = report.Sweeps.Length > MostTabled ? $", and the first {MostTabled} are in its tables" : "";
        Html cut = Html.Note(
            $"The conclusions and winners cover all {report.Sweeps.Length:N0} sweeps. The first "
                + $"{figures.Sweeps.Count()} have charts on this page{tables}. results.csv has every figure, and "
                + "'linkpredict report ID' gives any sweep's own page."
        );
        return $"""
            <ul class="conclusions">{Conclusion.Of(report).Select(each => Item(each.Claim, each.Grounds))}</ul>
            {(figures.HasEverySweep ? null : cut)}
            """;
    }

    private static Html Item(string head, string rest) => $"<li><strong>{head}</strong> {rest}</li>";

    private static Html Verdicts(Report report) =>
        $"{RankDiagram.Of(report.Verdicts).ToHtml()}{TableHtml.Of(SummaryTables.Ranks(report)!)}";

    private static Html Winners(Report report, ReportFigures figures) =>
        figures.HasEverySweep ? FindingCards.Of(report) : TableHtml.Of(SummaryTables.Winners(report));

    private static Html Curves(ReportFigures figures) => CurveSection.Of(figures.Sweeps, apart: figures.HasEverySweep);

    private static Html Paper(Report report) => TableHtml.Of([.. PaperTables.Of(report)]);

    private static Html Spread(Report report, ReportFigures figures)
    {
        static Html Charts(ReportEntry sweep, int place) =>
            $"""<div id="spread-{place + 1}">{SpreadChart.Of(sweep).Select(chart => chart.ToHtml())}</div>""";
        Html tested = $"""
            <p class="lead">In each repetition, all indices meet the same held-out links. Gap is an index's mean
            difference from the winner, and counts as real where p is under 0.05. Repetitions share most of their links,
            so intervals and p come from Nadeau and Bengio's corrected resampled t-test, with Holm's correction over all
            pairs of indices. A steady gap can be real though the boxes overlap, but counts only if every larger one
            does.</p>
            {Key.List(SpreadChart.Legend)}
            """;
        Html untested = $"""
            <p class="lead">Gap is an index's difference from the winner. One test set cannot say how much of that is
            luck.</p>
            """;
        return $"{(report.HasSpread ? tested : untested)}{figures.Sweeps.Select(Charts)}";
    }

    private static Html Networks(Report report, ReportFigures figures) =>
        $"""
        {TableHtml.Of(NetworkTables.Topology(report))}
        {figures.Clustering.Select(group => Clustering(report, group))}
        {(report.Clustering.Any(group => group.CanCorrelate) ? null : Html.Note(TooFewToCorrelate))}
        """;

    private static Html Clustering(Report report, ClusteringGroup group) =>
        $"""
        {ClusteringChart.Of(group).ToHtml()}
        {(NetworkTables.Clustering(report, group) is { } table ? TableHtml.Of(table) : null)}
        """;

    private sealed record Section(string Id, string Link, string Title, Func<Html> Body, bool IsShown = true);
}
