using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>A card for each sweep, with its winners for links and for weights.</summary>
internal static class FindingCards
{
    public static Html Of(Report report) =>
        $"""<div class="cards">{report.Sweeps.Select(Card)}</div>{IndexKey.Of(report)}""";

    private static Html Card(ReportEntry sweep, int place)
    {
        string[] facts =
        [
            MetricTables.Heading(sweep).Detail,
            Words.Count(sweep.Status.Network.Nodes, "node") + (sweep.IsTwoSided ? " on two sides" : ""),
            Words.Count(sweep.Status.Network.Links, "link"),
        ];
        Html first = sweep.IsOfWeights
            ? Result(sweep, "Hidden weights", "RMSE", sweep.Rmse)
            : Result(sweep, "Missing links", MetricWords.Name(sweep.Deciding.Metric.Name), sweep.Deciding);
        return $"""
            <article class="card"><div><h3><a href="#spread-{place + 1}">{sweep.Name}</a></h3>
            <p class="note">{string.Join(" · ", facts.Where(fact => fact != ""))}</p></div>
            {first}
            {Result(sweep, "Their weights", "Pearson", sweep.Pearson)}</article>
            """;
    }

    private static Html Result(ReportEntry sweep, string task, string metric, Standings standings)
    {
        var finding = Finding.Of(standings);
        Standing? winner = standings.Winner;
        Html name = $"<strong>{winner?.Index}</strong> <span>{metric} {Figures.Number(winner?.Summary.Mean)}</span>";
        IEnumerable<string> notes = winner is null ? [] : sweep.Results!.Notes(winner.Index);
        return $"""
            <div class="result"><div class="task"><h4>{task}</h4>
            <span class="badge{(finding.IsClear ? " good" : "")}">{finding.Verdict}</span></div>
            <p class="winner">{Html.When(winner is not null, name)}</p>
            <p>{finding.Detail}</p>
            {notes.Select(Html.Note)}</div>
            """;
    }
}
