using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>The report as one page: the findings first, then the evidence, then how to repeat it.</summary>
internal static class ReportPage
{
    public static Document Of(Report report)
    {
        Section[] sections = [.. Sections(report)];
        return new Document(
            $"{report.Title} · link prediction report",
            Html.Of(
                $"""
                <header>
                <p class="kind">Link prediction report</p>
                <h1>{report.Title}</h1>
                <p class="facts">{Facts(report).Select(fact => Html.Of($"<span>{fact}</span>"))}</p>
                {Html.When(
                    sections.Length > 1,
                    $"<nav>{sections.Select(section => Html.Of($"""<a href="#{section.Id}">{section.Link}</a>"""))}</nav>"
                )}
                </header>
                <main>
                {Problems(report)}
                {sections.Select(section =>
                    Html.Of($"""<section id="{section.Id}"><h2>{section.Title}</h2>{section.Body}</section>""")
                )}
                </main>
                """
            )
        );
    }

    private static IEnumerable<Section> Sections(Report report)
    {
        if (!report.Sweeps.IsEmpty)
        {
            yield return new(
                "findings",
                "Findings",
                "Which index won",
                Html.Of($"""<div class="cards">{report.Sweeps.Select(Card)}</div>{IndexKey.Of(report)}""")
            );
            Table[] accuracy =
            [
                MetricTables.Precision(report),
                MetricTables.Pearson(report),
                MetricTables.Rmse(report),
                .. MetricTables.Ranking(report),
            ];
            yield return new("accuracy", "Accuracy", "Accuracy", TableHtml.Of(accuracy));
            yield return new("spread", "Significance", "Is the difference real?", Spread(report));
            yield return new("networks", "Networks", "Networks and their clustering", Networks(report));
            if (PaperTables.Of(report).ToArray() is [_, ..] published)
            {
                yield return new("paper", "Paper", "Beside the published figures", TableHtml.Of(published));
            }
        }

        yield return new("repeat", "Repeat it", "How to repeat it", Provenance.Of(report));
    }

    private static IEnumerable<string> Facts(Report report)
    {
        string? Shared(Func<SweepSettings, string> fact) =>
            report.Sweeps.Select(sweep => fact(sweep.Settings)).Distinct().ToArray() is [var only] ? only : null;
        int networks = report.Entries.DistinctBy(entry => entry.Name).Count();
        string?[] facts =
        [
            Words.Count(networks, "network"),
            report.Sweeps.Length > networks ? Words.Count(report.Sweeps.Length, "sweep") : null,
            Shared(settings => Words.Count(settings.Indices.Length, "index", "indices")),
            Shared(settings => Words.Count(settings.Repetitions, "repetition")),
            Shared(Words.HeldOut),
            Shared(settings => $"{Words.Lower(settings.Protocol)} protocol"),
            report.Sweeps.Max(sweep => sweep.Status.EndedAt) is { } ended ? Words.Time(ended) : null,
        ];
        return facts.OfType<string>();
    }

    private static Html Problems(Report report)
    {
        ReportEntry[] troubled = [.. report.Entries.Where(entry => entry.Problem is not null)];
        return Html.When(
            troubled.Length > 0,
            $"""
            <aside id="problems"><h2>This report is incomplete</h2>
            <ul>{troubled.Select(entry =>
                Html.Of($"<li><strong>{entry.Label}:</strong> {entry.Problem}</li>")
            )}</ul></aside>
            """
        );
    }

    private static Html Card(ReportEntry sweep, int number)
    {
        Html Result(string task, string metric, Standings standings)
        {
            var finding = Finding.Of(standings);
            Standing? winner = standings.Winner;
            return Html.Of(
                $"""
                <div class="result"><div class="task"><h4>{task}</h4><span class="badge{(
                    finding.IsClear ? " good" : ""
                )}">{finding.Verdict}</span></div>
                <p class="winner">{Html.When(
                    winner is not null,
                    $"<strong>{winner?.Index}</strong> <span>{metric} {Figures.Number(winner?.Summary.Mean)}</span>"
                )}</p>
                <p>{finding.Detail}</p>
                {(winner is null ? [] : sweep.Results!.Notes(winner.Index)).Select(note =>
                    Html.Of($"""<p class="note">{note}</p>""")
                )}</div>
                """
            );
        }

        string[] facts =
        [
            MetricTables.Heading(sweep).Detail,
            Words.Count(sweep.Status.Network.Nodes, "node"),
            Words.Count(sweep.Status.Network.Links, "link"),
        ];
        return Html.Of(
            $"""
            <article class="card"><div><h3><a href="#spread-{number
                + 1}">{sweep.Name}</a></h3><p class="note">{string.Join(
                " · ",
                facts.Where(fact => fact != "")
            )}</p></div>
            {Result("Missing links", "precision", sweep.Precision)}
            {Result("Their weights", "Pearson", sweep.Pearson)}</article>
            """
        );
    }

    private static Html Spread(Report report) =>
        Html.Of(
            $"""
        <p class="lead">In each repetition, all indices meet the same held-out links. Gap is an index's mean difference from the winner, and counts
        as real where p is under 0.05. Repetitions share most of their links, so intervals and p come from Nadeau and Bengio's corrected resampled
        t-test, with Holm's correction over all pairs of indices. A steady gap can be real though the boxes overlap, and a larger, erratic one can be noise.</p>
        {SpreadChart.Legend}
        {report.Sweeps.Select((sweep, number) => Html.Of($"""
            <figure id="spread-{number + 1}"><figcaption><h3>{sweep.Label}</h3></figcaption>
            {SpreadChart.Of("Precision", sweep.Label, sweep.Precision)}
            {SpreadChart.Of("Pearson correlation", sweep.Label, sweep.Pearson)}</figure>
            """))}
        """
        );

    private static Html Networks(Report report)
    {
        Html Group(ClusteringGroup group) =>
            Html.Of(
                $"""
                <figure><figcaption><h3>Accuracy against clustering{(group.Label == "" ? "" : $" ({group.Label})")}</h3>
                <p>The mean accuracy of each network's best index, against both of its clustering coefficients.</p></figcaption>
                {ClusteringChart.Legend}
                <div class="panels">
                {ClusteringChart.Of("Best precision", group, point => point.BestPrecision)}
                {ClusteringChart.Of("Best Pearson", group, point => point.BestPearson)}
                </div>
                {group.Points.Where(point => !point.CwIsInRange).Select(point =>
                    Html.Of($"""<p class="note">The Cw of {point.Network} is over 1, and is not drawn.</p>""")
                )}</figure>
                {(NetworkTables.Clustering(report, group) is { } table ? TableHtml.Of(table) : Html.Empty)}
                """
            );
        const string TooFew =
            "The correlation of clustering with accuracy needs three or more networks under the same protocol, test "
                + "fraction and indices.";
        return Html.Of(
            $"""
            {TableHtml.Of(NetworkTables.Topology(report))}
            {report.Clustering.Select(Group)}
            {Html.When(!report.Clustering.Any(group => group.CanCorrelate), $"""<p class="note">{TooFew}</p>""")}
            """
        );
    }

    private sealed record Section(string Id, string Link, string Title, Html Body);
}
