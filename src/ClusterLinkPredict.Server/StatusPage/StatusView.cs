using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Page;
using static ClusterLinkPredict.Server.StatusPage.StatusParts;

namespace ClusterLinkPredict.Server.StatusPage;

/// <summary>
/// The status page at one moment. What could not be read is null, and <paramref name="Problems"/> says why.
/// </summary>
internal sealed record StatusView(
    ClusterView? Cluster,
    IReadOnlyList<JobStatus>? Sweeps,
    IReadOnlyList<BatchStatus>? Batches,
    IReadOnlyList<string> Problems,
    DateTimeOffset Time
)
{
    /// <summary>
    /// Of batches, and of sweeps that have ended. One more is read, to tell whether there are older ones.
    /// </summary>
    public const int MostShown = 50;

    private static readonly string Style =
        Document.BaseStyle + Document.Resource(typeof(StatusView).Assembly, "status.css");
    private static readonly string Script = Document.Resource(typeof(StatusView).Assembly, "status.js");

    public Document ToDocument()
    {
        IEnumerable<Html> problems = Problems.Distinct().Select(problem => Html.Of($"<p>{problem}</p>"));
        Html unread = Html.When(
            Problems.Count > 0,
            $"<aside><h2>Part of the status cannot be read</h2>{problems}</aside>"
        );
        Html body = Html.Of(
            $"""
            <header><p class="kind">linkpredict</p><h1>Cluster status</h1></header>
            <aside id="stale" role="alert" hidden><h2>This node is not answering</h2>
            <p>What follows is the last that it said. The page keeps trying.</p></aside>
            <main>
            <p class="facts">{Facts().Select(fact => Html.Of($"<span>{fact}</span>"))}</p>
            <div>{unread}</div>
            <section id="members">{(Cluster is null ? Html.Empty : MemberList(Cluster))}</section>
            <section id="batches">{(Batches is [_, ..] ? BatchList(Batches) : Html.Empty)}</section>
            <section id="sweeps">{(Sweeps is null ? Html.Empty : SweepList(Sweeps))}</section>
            </main>
            """
        );
        return new Document("Cluster status · linkpredict", body) { Style = Style, Script = Script };
    }

    private IEnumerable<string> Facts()
    {
        if (Cluster is not null)
        {
            yield return Words.Count(Cluster.Members.Length, "member");
            yield return Busy(
                Cluster.Members.Sum(member => member.BusyThreads),
                Cluster.Members.Sum(member => member.Threads)
            );
            yield return $"{Words.Count(Cluster.QueuedPartitions, "partition")} queued";
        }

        yield return $"as of {Time.UtcDateTime:HH:mm:ss} UTC";
    }

    private static string Busy(int busy, int threads) => $"{busy:N0} of {Words.Count(threads, "thread")} busy";

    private static Html MemberList(ClusterView cluster)
    {
        bool isStuck = cluster.QueuedPartitions > 0 && cluster.Members.All(member => member.Threads == 0);
        return Html.Of(
            $"""
            <h2>Members</h2>
            <ul>{cluster.Members.Select(Item)}</ul>
            {Html.When(isStuck, $"<aside>Work is waiting, and no member is a worker.</aside>")}
            """
        );
    }

    private static Html BatchList(IReadOnlyList<BatchStatus> batches) =>
        Html.Of(
            $"""
            <h2>Batches</h2>
            <ul>{batches.Reverse().Take(MostShown).Select(Item)}</ul>
            {Older(batches.Count, "batch list")}
            """
        );

    private static Html SweepList(IReadOnlyList<JobStatus> sweeps)
    {
        const string Submit = "linkpredict sweep submit NETWORK --cluster URL";
        ILookup<bool, JobStatus> byEnded = sweeps.ToLookup(sweep => sweep.HasEnded);
        var lastEnded = byEnded[true].OrderByDescending(sweep => sweep.EndedAt).Take(MostShown);
        return Html.Of(
            $"""
            <h2>Sweeps and predictions</h2>
            {Html.When(sweeps.Count == 0, $"<p>None yet. Start one with <code>{Submit}</code>.</p>")}
            <ul>{byEnded[false].Concat(lastEnded).Select(Item)}</ul>
            {Older(byEnded[true].Count(), "sweep list")}
            """
        );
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
            member.Threads == 0
                ? Html.Empty
                : Bar(member.BusyThreads, member.Threads, Busy(member.BusyThreads, member.Threads)),
            report: null
        );

    private static Html Item(BatchStatus status) =>
        Row(
            status.Batch.Name,
            [status.Batch.Id, $"submitted {Words.Time(status.Batch.SubmittedAt)}"],
            Badge(status.Phase),
            BatchBar(status),
            status.Batch.Id,
            status
                .Entries.Where(entry => entry.Sweep is null)
                .Select(entry => $"{entry.Entry.Name}: {entry.Entry.Problem}")
        );

    private static Html Item(JobStatus sweep)
    {
        int done = sweep.CompletedRepetitions;
        string[] details = sweep.Settings is SweepSettings settings
            ? [Words.Lower(settings.Protocol), Words.HeldOut(settings), $"seed {settings.Seed}"]
            : [$"predicting the top {((PredictionSettings)sweep.Settings).Top:N0}"];
        double share = Plan.ShareDone([sweep]);
        return Row(
            sweep.Network.Name,
            [sweep.Id, Words.Count(sweep.Network.Links, "link"), .. details],
            Badge(sweep.Phase),
            sweep.Settings is SweepSettings
                ? Bar(
                    done + sweep.InProgress,
                    sweep.Repetitions,
                    $"{done:N0} of {Words.Count(sweep.Repetitions, "repetition")}"
                )
                : Bar(share, 1, $"{100 * share:F0}%"),
            done > 0 && sweep.Settings is SweepSettings ? sweep.Id : null,
            sweep.Failure is null ? null : [sweep.Failure]
        );
    }

    /// <summary>A network that was left out is no work, but the bar is not full without it.</summary>
    private static Html BatchBar(BatchStatus status) =>
        Bar(
            status.Percent
                * status.Entries.Count(entry => entry.Sweep is not null)
                / Math.Max(1, status.Entries.Length),
            100,
            $"{status.Entries.Count(entry => entry.Sweep?.Phase == JobPhase.Completed)} of "
                + $"{Words.Count(status.Entries.Length, "sweep")}"
        );

    private static Html Older(int count, string command) =>
        Html.When(
            count > MostShown,
            $"""<p class="note">There are older ones, which <code>linkpredict {command}</code> shows.</p>"""
        );
}
