using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Page;
using ClusterLinkPredict.Server.Documents;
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

    private static readonly string Script = Document.Resource(typeof(StatusView).Assembly, "status.js");

    public Document ToDocument()
    {
        IEnumerable<Html> problems = Problems.Select(problem => Html.Of($"<p>{problem}</p>"));
        Html unread = Html.Of($"<aside><h2>Part of the status cannot be read</h2>{problems}</aside>");
        Html body = $"""
            <header><p class="kind">linkpredict</p><h1>Cluster status</h1></header>
            <aside id="stale" class="notice" role="alert" hidden><h2>This node is not answering</h2>
            <p>What follows is the last that it said, at <span id="heard"></span>. The page keeps trying.</p></aside>
            <aside id="refused" class="notice" role="alert" hidden><h2>This page's token is no longer accepted</h2>
            <p>What follows is out of date. <a href="?{ProblemPage.SignIn}">Sign in with a current token</a>, or open
            the link that the node printed when it last started.</p></aside>
            <main>
            <p class="facts">{Facts().Select(Html.Span)}
            <span>as of <time>{DateTime.UtcNow:HH:mm:ss} UTC</time></span></p>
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
            links: Html.Empty
        );

    /// <summary>A network that was left out is no work, but the bar is not full without it.</summary>
    private static Html Item(BatchStatus status)
    {
        (Batch run, int leftOut) = (status.Batch, status.Entries.Count(entry => entry.Job is null));
        string id = Uri.EscapeDataString(run.Id);
        Html report = Html.When(leftOut < status.Entries.Length, Link("Report", $"report/{id}", run.Name));
        (int all, int done) = (status.Entries.Length, status.Entries.Count(e => e.Job?.Phase == JobPhase.Completed));
        return Row(
            run.Name,
            [run.Id, By(run.Owner), .. Times(run.SubmittedAt, null, status.ProcessorSeconds)],
            Badge(status.Phase),
            Bar(status.Percent * (all - leftOut) / Math.Max(1, all), 100, $"{done} of {Words.Count(all, "job")}"),
            $"{report} {Link("History", $"history/{run.Run}", run.Name)}",
            status.Problems
        );
    }

    private static Html Item(JobStatus job)
    {
        (int done, int all, double share) = (job.CompletedRepetitions, job.Repetitions, Plan.ShareDone([job]));
        var sweep = job.Settings as SweepSettings;
        string[] details = job.Settings is PredictionSettings prediction
            ? [$"prediction of {Extent(prediction)}", job.ChosenIndex ?? prediction.Index]
            : [Words.List(sweep!.Compared, most: 12), Words.Lower(sweep.Protocol), Words.HeldOut(sweep)];
        string left = job.SecondsLeft is { } seconds ? $", about {Words.Duration(seconds)} left" : "";
        Html bar = sweep is null
            ? Bar(share, 1, $"{100 * share:F0}%{left}")
            : Bar(done + job.InProgress, all, $"{done:N0} of {Words.Count(all, "repetition")}{left}");
        bool hasPage = sweep is null ? job.Phase == JobPhase.Completed : done > 0;
        return Row(
            job.Network.Name,
            [
                job.Id,
                By(job.Owner),
                Words.Count(job.Network.Links, "link"),
                .. details,
                $"seed {job.Settings.Seed}",
                .. Times(job.SubmittedAt, job.EndedAt, job.ProcessorSeconds),
            ],
            Badge(job.Phase),
            $"{bar}{Html.When(job.WaitsFor is not null, $"<small>Waits for {job.WaitsFor}.</small>")}",
            Html.When(hasPage, Link(sweep is null ? "Links" : "Report", $"report/{job.Id}", job.Network.Name)),
            job.Failure is null ? null : [job.Failure]
        );
    }

    private static string Extent(PredictionSettings prediction) =>
        prediction.Values.Count(JobOptions.PerNode) is { } each ? $"{each:N0} a node" : $"the top {prediction.Top:N0}";

    private static string?[] Times(DateTimeOffset submitted, DateTimeOffset? ended, double? seconds) =>
        [
            $"submitted {Words.Time(submitted)}",
            ended is { } end ? $"ended after {Words.Duration((end - submitted).TotalSeconds)}" : null,
            seconds > 0 ? $"{Words.Duration(seconds.Value)} of processor time" : null,
        ];

    private static Html Older(int count, string command) =>
        Html.When(
            count > MostShown,
            $"""<p class="note">There are older ones, which <code>linkpredict {command}</code> shows.</p>"""
        );
}
