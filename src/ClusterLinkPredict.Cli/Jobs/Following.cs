using System.Diagnostics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>Follows a stored job to its end, with a progress bar.</summary>
internal sealed class Following(Invocation run, JobConnection store, IStoredJob first)
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(1);

    /// <summary>The job as it was last seen.</summary>
    private IStoredJob job = first;

    public static string Done(JobStatus job) =>
        job.Settings is SweepSettings
            ? $"{job.CompletedRepetitions:N0} of {job.Repetitions:N0} repetitions"
            : $"{100 * Plan.ShareDone([job]):F0}% of its work";

    /// <param name="working">Whether, without a cluster, it is this process that does the work.</param>
    /// <returns>The job as it ended; null where a fresh run ended unfinished, so earlier results stand again.</returns>
    /// <exception cref="OperationException">A sweep or a prediction failed or was cancelled.</exception>
    public async Task<IStoredJob?> ToEndAsync(bool working)
    {
        while (job is BatchStatus { IsBeingSubmitted: true } begun)
        {
            await Task.Delay(BetweenLooks, run.Cancellation);
            job = await UnlessBusyAsync(store.Jobs.FindAsync(begun.Batch.Run, run.Cancellation)) ?? job;
        }

        await NoticeNoWorkerAsync();
        JobStatus[] before = Members();
        using ProgressBar bar = run.Progress("queued", job is JobStatus { Settings: SweepSettings } ? 100 : null);
        try
        {
            await (job is BatchStatus batch ? FollowAsync(batch, bar) : FollowAsync(bar));
        }
        catch (OperationCanceledException) when (store.IsRemote || working)
        {
            run.Notice(Interrupted());
            throw;
        }

        if (job is JobStatus { Phase: not JobPhase.Completed } unfinished)
        {
            throw Unfinished(unfinished);
        }

        var abandoned =
            from fresh in before
            join kept in Members() on fresh.Id equals kept.Id
            where kept.Phase == JobPhase.Completed && kept.SubmittedAt < fresh.SubmittedAt
            let cause = kept.Failure ?? "The fresh run was cancelled."
            select $"error: {cause} {kept.Settings.Kind} {kept.Id} keeps its earlier results.";
        abandoned.ToList().ForEach(run.Notice);
        return abandoned.Any() ? null : job;
    }

    /// <summary>Without it, a cluster of coordinators alone would seem to hang.</summary>
    public async Task NoticeNoWorkerAsync()
    {
        IClusterOperations? cluster = job.Phase == JobPhase.Queued ? store.Cluster : null;
        ClusterView? view = cluster is null ? null : await UnlessBusyAsync(cluster.ShowAsync(run.Cancellation));
        if (view?.Members.Any(member => member.Roles.Contains(NodeRoles.Worker)) == false)
        {
            run.Notice("The cluster has no worker now. Work begins when one joins.");
        }
    }

    /// <summary>The job is stored, so a look that serves only advice or the bar fails nothing.</summary>
    private static async Task<T?> UnlessBusyAsync<T>(Task<T> look)
    {
        try
        {
            return await look;
        }
        catch (OperationException refusal) when (refusal.Refusal is Refusal.Busy or Refusal.Unavailable)
        {
            return default;
        }
    }

    private JobStatus[] Members() => job is BatchStatus batch ? [.. batch.Jobs] : [(JobStatus)job];

    /// <summary>Watching outlasts an outage. It says so each time that the job is paused.</summary>
    private async IAsyncEnumerable<JobStatus> WatchAsync(string id)
    {
        JobPhase? before = null;
        await foreach (JobStatus now in store.Jobs.WatchAsync(id, run.Cancellation))
        {
            if (now.Phase == JobPhase.Paused && before != JobPhase.Paused)
            {
                string resume = run.Suggest($"{now.Noun} resume {now.Id}");
                run.Notice($"The {now.Noun} of {now.Network.Name} is paused at {Done(now)}. Waiting for '{resume}'.");
            }

            before = now.Phase;
            yield return now;
        }
    }

    private async Task FollowAsync(ProgressBar bar)
    {
        await foreach (JobStatus now in WatchAsync(job.Id))
        {
            job = now;
            string? waiting = now.Phase is JobPhase.Queued or JobPhase.Paused ? Words.Lower(now.Phase) : null;
            (double done, int total, string label) = now.Settings is SweepSettings
                ? (now.CompletedRepetitions + now.InProgress, now.Repetitions, waiting ?? "repetitions")
                : (100 * Plan.ShareDone([now]), 100, waiting ?? Plan.Of(now).After(now.CompletedRepetitions).Name);
            bar.Report(done, total, label);
        }
    }

    private async Task FollowAsync(BatchStatus batch, ProgressBar bar)
    {
        Task<BatchStatus[]> LookAsync() => store.Jobs.StatusesAsync([batch.Batch], run.Cancellation);
        Stopwatch? sinceLook = null;
        async Task DrawAsync()
        {
            if (await UnlessBusyAsync(LookAsync()) is [var now])
            {
                string all = Words.Count(now.Jobs.Count(), "job");
                bar.Report(now.Percent, newLabel: $"{now.Jobs.Count(each => each.HasEnded)} of {all} done");
            }

            sinceLook = Stopwatch.StartNew();
        }

        foreach (JobStatus member in batch.Jobs.Where(member => !member.HasEnded))
        {
            try
            {
                await foreach (JobStatus _ in WatchAsync(member.Id))
                {
                    await (sinceLook?.Elapsed < BetweenLooks ? Task.CompletedTask : DrawAsync());
                }
            }
            catch (OperationException gone) when (gone.Refusal == Refusal.NotFound)
            {
                run.Notice($"The database has lost the {member.Noun} of {member.Network.Name}. The others go on.");
            }
        }

        job = await store.Jobs.FindAsync(batch.Batch.Run, run.Cancellation);
    }

    private string Interrupted()
    {
        string again = run.Values().Has(JobOptions.Fresh)
            ? "Earlier results stand where they are more, and the same command without --fresh goes on from there."
            : "The same command goes on from there.";
        string follow = $"Follow it with '{run.Suggest($"{job.Noun} watch {job.Id}")}'";
        return store.IsRemote ? $"The {job.Noun} stays in the cluster. {follow}, or end it with '{job.Noun} cancel'."
            : job is JobStatus { Settings: SweepSettings } own ? $"Interrupted at {Done(own)}, which are kept. {again}"
            : $"Interrupted. What has finished is kept. {again}";
    }

    private OperationException Unfinished(JobStatus ended)
    {
        string at = Done(ended);
        string ending = job.Phase == JobPhase.Failed ? $"failed at {at}. {ended.Failure}" : $"was cancelled at {at}.";
        string results = $" '{run.Suggest($"sweep results {job.Id}")}' shows what it finished.";
        string finished = ended.Settings is SweepSettings ? results : "";
        return Refusal.Conflict.Because($"{ended.Settings.Kind} {job.Id} {ending}{finished}");
    }
}
