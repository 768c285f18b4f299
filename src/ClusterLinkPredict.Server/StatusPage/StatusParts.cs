using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Reports.Page;

namespace ClusterLinkPredict.Server.StatusPage;

/// <summary>The HTML that the status page's lists have in common.</summary>
internal static class StatusParts
{
    /// <summary>The link is relative, so the page works behind a proxy that adds a prefix.</summary>
    public static Html Row(
        string name,
        IEnumerable<string> details,
        Html badge,
        Html bar,
        string? report,
        IEnumerable<string>? problems = null
    ) =>
        $"""
        <li><div class="what"><h3>{name}</h3><small class="facts">{details.Select(detail =>
            Html.Of($"<span>{detail}</span>")
        )}</small></div>
        <div class="state">{badge}</div><div class="bar">{bar}</div>
        <div class="link">{Html.When(
            report is not null,
            $"""<a href="report/{Uri.EscapeDataString(report ?? "")}" aria-label="Report on {name}">Report</a>"""
        )}</div>
        {(problems ?? []).Select(problem => Html.Of($"""<p class="problem">{problem}</p>"""))}</li>
        """;

    public static Html Badge(JobPhase phase) =>
        Badge(Words.Lower(phase), good: phase == JobPhase.Completed, bad: phase == JobPhase.Failed);

    public static Html Badge(string state, bool good, bool bad) =>
        Html.Of($"""<span class="badge{(bad ? " bad" : good ? " good" : "")}">{state}</span>""");

    public static Html Bar(double done, int all, string words) =>
        Html.Of($"""<progress value="{done}" max="{all}" aria-label="{words}"></progress><small>{words}</small>""");
}
