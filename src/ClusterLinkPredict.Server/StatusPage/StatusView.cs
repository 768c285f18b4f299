using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Page;
using static ClusterLinkPredict.Server.StatusPage.StatusParts;

namespace ClusterLinkPredict.Server.StatusPage;

/// <summary>The status page at one moment. What could not be read is null, and the problems say why.</summary>
internal sealed record StatusView(
    ClusterView? Cluster,
    IReadOnlyList<JobStatus>? Sweeps,
    IReadOnlyList<BatchStatus>? Batches,
    IReadOnlyList<string> Problems
)
{
    /// <summary>Of batches, and of jobs that have ended. One more is read, to tell whether there are older.</summary>
    public const int MostShown = 50;

    private static readonly string Style =
        Document.BaseStyle + Document.Resource(typeof(StatusView).Assembly, "status.css");
    private static readonly string Script = Document.Resource(typeof(StatusView).Assembly, "status.js");

    public Document ToDocument()
    {
        IEnumerable<Html> problems = Problems.Select(problem => Html.Of($"<p>{problem}</p>"));
        Html unread = Html.Of($"<aside><h2>Part of the status cannot be read</h2>{problems}</aside>");
        Html body = $"""
            <header><p class="kind">linkpredict</p><h1>Cluster status</h1></header>
            <aside id="stale" role="alert" hidden><h2>This node is not answering</h2>
            <p>What follows is the last that it said. The page keeps trying.</p></aside>
            <main>
            <p class="facts">{Facts().Select(fact => Html.Of($"<span>{fact}</span>"))}</p>
            <div>{(Problems.Count > 0 ? unread : Html.Empty)}</div>
            <section id="members">{(Cluster is null ? Html.Empty : MemberList(Cluster))}</section>
            <section id="batches">{(Batches is [_, ..] ? BatchList(Batches) : Html.Empty)}</section>
            <section id="sweeps">{(Sweeps is null ? Html.Empty : SweepList(Sweeps))}</section>
            </main>
            """;
        return new Document("Cluster status · linkpredict", body) { Style = Style, Script = Script };
    }

    private IEnumerable<string> Facts()
    {
        if (Cluster is not null)
        {
            yield return Words.Count(Cluster.Members.Length, "member");
            yield return Busy(Cluster.Members);
            yield return $"{Words.Count(Cluster.QueuedPartitions, "partition")} queued";
        }

        yield return $"as of {DateTime.UtcNow:HH:mm:ss} UTC";
    }

    private static string Busy(IReadOnlyList<MemberView> all) =>
        $"{all.Sum(one => one.BusyThreads):N0} of {Words.Count(all.Sum(one => one.Threads), "thread")} busy";

    private static Html MemberList(ClusterView cluster)
    {
        bool isStuck = cluster.QueuedPartitions > 0 && cluster.Members.All(member => member.Threads == 0);
        return $"""
            <h2>Members</h2>
            <ul>{cluster.Members.Select(Item)}</ul>
            {Html.When(isStuck, $"<aside>Work is waiting, and no member is a worker.</aside>")}
            """;
    }

    private static Html BatchList(IReadOnlyList<BatchStatus> batches) =>
        $"""
        <h2>Batches</h2>
        <ul>{batches.Reverse().Take(MostShown).Select(Item)}</ul>
        {Older(batches.Count, "batch list")}
        """;

    private static Html SweepList(IReadOnlyList<JobStatus> sweeps)
    {
        const string Submit = "linkpredict sweep submit NETWORK --cluster URL";
        ILookup<bool, JobStatus> byEnded = sweeps.ToLookup(sweep => sweep.HasEnded);
        var lastEnded = byEnded[true].OrderByDescending(sweep => sweep.EndedAt).Take(MostShown);
        return $"""
            <h2>Sweeps and predictions</h2>
            {Html.When(sweeps.Count == 0, $"<p>None yet. Start one with <code>{Submit}</code>.</p>")}
            <ul>{byEnded[false].Concat(lastEnded).Select(Item)}</ul>
            {Older(byEnded[true].Count(), "sweep list")}
            """;
    }

    private static Html Item(MemberView member) =>
        Row(
            member.Address,
            member.Leader ? member.Roles.Add("leader") : member.Roles,
            Badge(
                member.Reachable ? member.Status : "unreachable",
                good: member.Status == "up",
                bad: !member.Reachable || member.Status == "down"
            ),
            member.Threads == 0 ? Html.Empty : Bar(member.BusyThreads, member.Threads, Busy([member])),
            report: null
        );

    /// <summary>A network that was left out is no work, but the bar is not full without it.</summary>
    private static Html Item(BatchStatus status)
    {
        var leftOut = status.Entries.Where(entry => entry.Job is null).Select(entry => entry.Entry).ToArray();
        (int all, int done) = (status.Entries.Length, status.Entries.Count(e => e.Job?.Phase == JobPhase.Completed));
        return Row(
            status.Batch.Name,
            [status.Batch.Id, $"submitted {Words.Time(status.Batch.SubmittedAt)}"],
            Badge(status.Phase),
            Bar(
                status.Percent * (all - leftOut.Length) / Math.Max(1, all),
                100,
                $"{done} of {Words.Count(all, "job")}"
            ),
            status.Batch.Id,
            leftOut.Select(entry => $"{entry.Name}: {entry.Problem}")
        );
    }

    private static Html Item(JobStatus job)
    {
        (int done, int all, double share) = (job.CompletedRepetitions, job.Repetitions, Plan.ShareDone([job]));
        string[] details = job.Settings is SweepSettings sweep
            ? [Words.Lower(sweep.Protocol), Words.HeldOut(sweep), $"seed {sweep.Seed}"]
            : [$"prediction of the top {((PredictionSettings)job.Settings).Top:N0}"];
        Html repetitions = Bar(done + job.InProgress, all, $"{done:N0} of {Words.Count(all, "repetition")}");
        return Row(
            job.Network.Name,
            [job.Id, Words.Count(job.Network.Links, "link"), .. details],
            Badge(job.Phase),
            job.Settings is SweepSettings ? repetitions : Bar(share, 1, $"{100 * share:F0}%"),
            done > 0 && job.Settings is SweepSettings ? job.Id : null,
            job.Failure is null ? null : [job.Failure]
        );
    }

    private static Html Older(int count, string command) =>
        Html.When(
            count > MostShown,
            $"""<p class="note">There are older ones, which <code>linkpredict {command}</code> shows.</p>"""
        );
}
