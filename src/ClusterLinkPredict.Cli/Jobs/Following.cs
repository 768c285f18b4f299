using System.Diagnostics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>Follows a stored job to its end, with a progress bar.</summary>
internal static class Following
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(1);

    /// <param name="working">Whether, without a cluster, it is this process that does the work.</param>
    /// <returns>The job as it ended.</returns>
    /// <exception cref="OperationException">A sweep or a prediction failed or was cancelled.</exception>
    public static async Task<IStoredJob> ToEndAsync(Invocation run, JobConnection store, IStoredJob job, bool working)
    {
        await NoticeNoWorkerAsync(run, store, job);
        using ProgressBar bar = run.Progress(
            "queued",
            100,
            inPercent: job is not JobStatus { Settings: SweepSettings }
        );
        try
        {
            if (job is BatchStatus batch)
            {
                return await FollowAsync(run, store.Jobs, batch, bar);
            }

            await FollowAsync(run, store.Jobs, job.Id, now =>
            {
                job = now;
                Draw(bar, now);
                return Task.CompletedTask;
            });
        }
        catch (OperationCanceledException) when (store.IsRemote || working)
        {
            string again = run.Values().Has(JobOptions.Fresh)
                ? "Earlier results stand where they are more, and the same command without --fresh goes on from there."
                : "The same command goes on from there.";
            run.Notice(
                store.IsRemote
                    ? $"The {job.Noun} stays in the cluster. Follow it with '{run.Suggest($"{job.Noun} watch {job.Id}")}', "
                        + $"or end it with '{job.Noun} cancel'."
                : job is JobStatus { Settings: SweepSettings } sweep
                    ? $"Interrupted at {Done(sweep)}, which are kept. {again}"
                : $"Interrupted. What has finished is kept. {again}"
            );
            throw;
        }

        return job.Phase == JobPhase.Completed ? job : throw Unfinished(run, (JobStatus)job);
    }

    /// <summary>Whether a fresh run has ended unfinished, so that earlier results stand again. It says so of each.</summary>
    public static bool AbandonedFreshRuns(Invocation run, IStoredJob first, IStoredJob last)
    {
        static IEnumerable<JobStatus> Members(IStoredJob job) =>
            job is BatchStatus batch ? batch.Sweeps : [(JobStatus)job];

        string[] causes =
        [
            .. from before in Members(first)
            join after in Members(last) on before.Id equals after.Id
            where after.Phase == JobPhase.Completed && after.SubmittedAt < before.SubmittedAt
            select $"error: {after.Failure ?? "The fresh run was cancelled."} {after.Settings.Kind} {after.Id} keeps its earlier results.",
        ];
        Array.ForEach(causes, run.Notice);
        return causes.Length > 0;
    }

    /// <summary>Without it, a cluster of coordinators alone would seem to hang.</summary>
    public static async Task NoticeNoWorkerAsync(Invocation run, JobConnection store, IStoredJob job)
    {
        try
        {
            if (
                job.Phase == JobPhase.Queued
                && store.Cluster is { } cluster
                && !(await cluster.ShowAsync(run.Cancellation)).Members.Any(member =>
                    member.Roles.Contains(NodeRoles.Worker)
                )
            )
            {
                run.Notice("The cluster has no worker now. Work begins when one joins.");
            }
        }
        catch (OperationException refusal) when (refusal.Refusal is Refusal.Busy or Refusal.Unavailable)
        {
            // The job is stored, so a failure to give advice fails nothing.
        }
    }

    public static string Done(JobStatus job) =>
        job.Settings is SweepSettings
            ? $"{job.CompletedRepetitions:N0} of {job.Repetitions:N0} repetitions"
            : $"{100 * Plan.ShareDone([job]):F0}% of its work";

    private static void Draw(ProgressBar bar, JobStatus job)
    {
        string? waiting = job.Phase is JobPhase.Queued or JobPhase.Paused ? Words.Lower(job.Phase) : null;
        if (job.Settings is SweepSettings)
        {
            bar.Report(job.CompletedRepetitions + job.InProgress, job.Repetitions, waiting ?? "repetitions");
            return;
        }

        bar.Report(100 * Plan.ShareDone([job]), newLabel: waiting ?? Plan.Of(job).After(job.CompletedRepetitions).Name);
    }

    private static async Task FollowAsync(
        Invocation run,
        IJobOperations jobs,
        string id,
        Func<JobStatus, Task> seen
    )
    {
        JobPhase? before = null;
        await foreach (JobStatus now in jobs.WatchAsync(id, run.Cancellation))
        {
            if (now.Phase == JobPhase.Paused && before != JobPhase.Paused)
            {
                string resume = run.Suggest($"{now.Noun} resume {now.Id}");
                run.Notice($"The {now.Noun} of {now.Network.Name} is paused at {Done(now)}. Waiting for '{resume}'.");
            }

            before = now.Phase;
            await seen(now);
        }
    }

    /// <summary>Watching one job outlasts an outage. The look at the others is only for the bar, and may fail.</summary>
    private static async Task<BatchStatus> FollowAsync(
        Invocation run,
        IJobOperations jobs,
        BatchStatus batch,
        ProgressBar bar
    )
    {
        Stopwatch? sinceLook = null;
        async Task LookAsync(JobStatus watched)
        {
            try
            {
                if (!(sinceLook?.Elapsed < BetweenLooks))
                {
                    BatchStatus now = (await jobs.StatusesAsync([batch.Batch], run.Cancellation))[0];
                    string label =
                        $"{now.Sweeps.Count(job => job.HasEnded)} of {Words.Count(now.Sweeps.Count(), "job")} done";
                    bar.Report(now.Percent, newLabel: label);
                    sinceLook = Stopwatch.StartNew();
                }
            }
            catch (OperationException refusal) when (refusal.Refusal is Refusal.Busy or Refusal.Unavailable)
            {
                sinceLook = Stopwatch.StartNew();
            }
        }

        foreach (JobStatus job in batch.Sweeps.Where(job => !job.HasEnded))
        {
            try
            {
                await FollowAsync(run, jobs, job.Id, LookAsync);
            }
            catch (OperationException gone) when (gone.Refusal == Refusal.NotFound)
            {
                run.Notice($"The database has lost the {job.Noun} of {job.Network.Name}. The others go on.");
            }
        }

        return (await jobs.StatusesAsync([batch.Batch], run.Cancellation))[0];
    }

    private static OperationException Unfinished(Invocation run, JobStatus job)
    {
        string ending =
            job.Phase == JobPhase.Failed ? $"failed at {Done(job)}. {job.Failure}" : $"was cancelled at {Done(job)}.";
        string finished =
            job.Settings is SweepSettings ? $" '{run.Suggest($"sweep results {job.Id}")}' shows what it finished." : "";
        return new OperationException(Refusal.Conflict, $"{job.Settings.Kind} {job.Id} {ending}{finished}");
    }
}
