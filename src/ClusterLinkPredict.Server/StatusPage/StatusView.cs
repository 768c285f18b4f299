using ClusterLinkPredict.Core.Operations;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Page;

namespace ClusterLinkPredict.Server.StatusPage;

/// <summary>
/// The status page at one moment. What could not be read is null, and <paramref name="Problems"/> says why.
/// </summary>
internal sealed record StatusView(
    ClusterView? Cluster,
    IReadOnlyList<SweepStatus>? Sweeps,
    IReadOnlyList<Batch>? Batches,
    IReadOnlyList<string> Problems,
    DateTimeOffset Time
)
{
    /// <summary>Of batches, and of sweeps that have ended.</summary>
    private const int MostShown = 50;

    private static readonly string Style =
        Document.BaseStyle + Document.Resource(typeof(StatusView).Assembly, "status.css");
    private static readonly string Script = Document.Resource(typeof(StatusView).Assembly, "status.js");

    public Document ToDocument() =>
        new(
            "Cluster status · linkpredict",
            Html.Of(
                $"""
                <header><p class="kind">linkpredict</p><h1>Cluster status</h1></header>
                <aside id="stale" role="alert" hidden><h2>This node is not answering</h2><p>What follows is the last that it said. The page keeps trying.</p></aside>
                <main>
                <p class="facts">{Facts().Select(fact => Html.Of($"<span>{fact}</span>"))}</p>
                <div>{Html.When(
                    Problems.Count > 0,
                    $"<aside><h2>Part of the status cannot be read</h2>{Problems.Distinct().Select(problem => Html.Of($"<p>{problem}</p>"))}</aside>"
                )}</div>
                <section id="members">{(Cluster is null ? Html.Empty : Members(Cluster))}</section>
                <section id="batches">{(
                    Batches is [_, ..] && Sweeps is not null ? BatchList(Batches, Sweeps) : Html.Empty
                )}</section>
                <section id="sweeps">{(Sweeps is null ? Html.Empty : SweepList(Sweeps))}</section>
                </main>
                """
            )
        )
        {
            Style = Style,
            Script = Script,
        };

    private IEnumerable<string> Facts()
    {
        if (Cluster is not null)
        {
            yield return Words.Count(Cluster.Members.Length, "member");
            yield return $"{Cluster.Members.Sum(member => member.BusyThreads):N0} of {Words.Count(Cluster.Members.Sum(member => member.Threads), "thread")} busy";
            yield return $"{Words.Count(Cluster.QueuedPartitions, "partition")} queued";
        }

        yield return $"as of {Time.UtcDateTime:HH:mm:ss} UTC";
    }

    private static Html Members(ClusterView cluster) =>
        Html.Of(
            $"""
        <h2>Members</h2>
        <ul>{cluster.Members.Select(member => Item(
            member.Address,
            member.Leader ? member.Roles.Add("leader") : member.Roles,
            Badge(member.Reachable ? member.Status : "unreachable", good: member.Status == "up", bad: !member.Reachable || member.Status == "down"),
            member.Threads == 0 ? Html.Empty : Bar(member.BusyThreads, member.Threads, $"{member.BusyThreads} of {Words.Count(member.Threads, "thread")} busy"),
            report: null))}</ul>
        {Html.When(cluster.QueuedPartitions > 0 && cluster.Members.All(member => member.Threads == 0), $"<aside>Work is waiting, and no member is a worker.</aside>")}
        """
        );

    private static Html BatchList(IReadOnlyList<Batch> batches, IReadOnlyList<SweepStatus> sweeps) =>
        Html.Of(
            $"""
        <h2>Batches</h2>
        <ul>{batches.OrderByDescending(batch => batch.SubmittedAt).Take(MostShown).Select(batch => BatchStatus.Of(batch, sweeps)).Select(status => Item(
            status.Batch.Name,
            [status.Batch.Id, $"submitted {Words.Time(status.Batch.SubmittedAt)}"],
            Badge(status.Phase),
            Bar(status),
            status.Batch.Id,
            status.Entries.Where(entry => entry.Sweep is null).Select(entry => $"{entry.Entry.Name}: {entry.Entry.Problem}")))}</ul>
        {Older(batches.Count - MostShown, "batch list")}
        """
        );

    private static Html SweepList(IReadOnlyList<SweepStatus> sweeps) =>
        Html.Of(
            $"""
        <h2>Sweeps</h2>
        {Html.When(sweeps.Count == 0, $"<p>None yet. Start one with <code>linkpredict sweep submit NETWORK --cluster URL</code>.</p>")}
        <ul>{sweeps.Where(sweep => !sweep.HasEnded).Concat(sweeps.Where(sweep => sweep.HasEnded).Reverse().Take(MostShown)).Select(sweep => Item(
            sweep.Network.Name,
            [sweep.Id, Words.Count(sweep.Network.Links, "link"), Words.Lower(sweep.Settings.Protocol), Words.HeldOut(sweep.Settings), $"seed {sweep.Settings.Seed}"],
            Badge(sweep.Phase),
            Bar(sweep.CompletedRepetitions, sweep.Settings.Repetitions, $"{sweep.CompletedRepetitions:N0} of {Words.Count(sweep.Settings.Repetitions, "repetition")}"),
            sweep.CompletedRepetitions > 0 ? sweep.Id : null,
            sweep.Failure is null ? null : [sweep.Failure]))}</ul>
        {Older(sweeps.Count(sweep => sweep.HasEnded) - MostShown, "sweep list")}
        """
        );

    /// <summary>The link is relative, so the page works behind a proxy that adds a prefix.</summary>
    private static Html Item(
        string name,
        IEnumerable<string> details,
        Html badge,
        Html bar,
        string? report,
        IEnumerable<string>? problems = null
    ) =>
        Html.Of(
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
            """
        );

    private static Html Badge(SweepPhase phase) =>
        Badge(Words.Lower(phase), good: phase == SweepPhase.Completed, bad: phase == SweepPhase.Failed);

    private static Html Badge(string state, bool good, bool bad) =>
        Html.Of($"""<span class="badge{(bad ? " bad" : good ? " good" : "")}">{state}</span>""");

    /// <summary>A network that was left out is no work, but the bar is not full without it.</summary>
    private static Html Bar(BatchStatus status) =>
        Bar(
            status.Percent
                * status.Entries.Count(entry => entry.Sweep is not null)
                / Math.Max(1, status.Entries.Length),
            100,
            $"{status.Entries.Count(entry => entry.Sweep?.Phase == SweepPhase.Completed)} of "
                + $"{Words.Count(status.Entries.Length, "sweep")}"
        );

    private static Html Bar(int done, int all, string words) =>
        Html.Of($"""<progress value="{done}" max="{all}" aria-label="{words}"></progress><small>{words}</small>""");

    private static Html Older(int count, string command) =>
        Html.When(
            count > 0,
            $"""<p class="note">And {count:N0} older, which <code>linkpredict {command}</code> shows.</p>"""
        );
}
