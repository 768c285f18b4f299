using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Reports.Page;

namespace ClusterLinkPredict.Server.StatusPage;

/// <summary>The HTML that the status page's lists and a batch's history have in common.</summary>
internal static class StatusParts
{
    private const int MostProblems = 5;

    public static string Style { get; } =
        Document.BaseStyle + Document.Resource(typeof(StatusParts).Assembly, "status.css");

    public static Html Row(
        string name,
        IEnumerable<string?> details,
        Html badge,
        Html bar,
        Html links,
        IEnumerable<string>? problems = null
    ) =>
        $"""
        <li><div class="what"><h3>{name}</h3>
        <small class="facts">{details.OfType<string>().Select(Html.Span)}</small></div>
        <div class="state">{badge}</div><div class="bar">{bar}</div>
        <div class="link">{links}</div>
        {Few([.. problems ?? []]).Select(problem => Html.Of($"""<p class="problem">{problem}</p>"""))}</li>
        """;

    /// <param name="path">It is relative, so the page works behind a proxy that adds a prefix.</param>
    public static Html Link(string text, string path, string name) =>
        $"""<a href="{path}" aria-label="{text} of {name}">{text}</a>""";

    public static string By(string? owner) => $"by {owner ?? "an operator"}";

    public static Html Badge(JobPhase phase) =>
        Badge(Words.Lower(phase), good: phase == JobPhase.Completed, bad: phase == JobPhase.Failed);

    public static Html Badge(string state, bool good, bool bad) =>
        Html.Of($"""<span class="badge{(bad ? " bad" : good ? " good" : "")}">{state}</span>""");

    public static Html Bar(double done, int all, string words) =>
        Html.Of($"""<progress value="{done}" max="{all}" aria-label="{words}"></progress><small>{words}</small>""");

    private static string[] Few(string[] all) =>
        all.Length <= MostProblems ? all : [.. all[..MostProblems], $"And {all.Length - MostProblems:N0} more."];
}
