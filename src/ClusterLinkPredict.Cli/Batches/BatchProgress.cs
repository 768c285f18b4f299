using System.Diagnostics;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>Follows a batch until all its sweeps have ended, with one bar for all its work.</summary>
internal static class BatchProgress
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(1);

    /// <summary>False where a fresh run ended unfinished, so that its sweep shows earlier results.</summary>
    public static async Task<bool> FollowAsync(Invocation run, ISweepOperations sweeps, BatchStatus status)
    {
        bool isFresh = true;
        using ProgressBar bar = run.Progress(Label(status), 100, inPercent: true);
        bar.Report(status.Percent);
        var sinceLook = Stopwatch.StartNew();
        foreach (SweepStatus sweep in status.Sweeps.Where(sweep => !sweep.HasEnded).ToArray())
        {
            SweepPhase? phase = null;
            try
            {
                // Watching one sweep outlasts an outage. The look at the others is only for the bar, and may fail.
                await foreach (SweepStatus now in sweeps.WatchAsync(sweep.Id, run.Cancellation))
                {
                    if (now.Phase == SweepPhase.Paused && phase != SweepPhase.Paused)
                    {
                        run.Notice(
                            $"The sweep of {now.Network.Name} is paused. Waiting for "
                                + $"'{run.Suggest($"sweep resume {now.Id}")}'."
                        );
                    }
                    else if (SweepProgress.Abandoned(sweep, now) is { } abandoned)
                    {
                        run.Notice(abandoned);
                        isFresh = false;
                    }

                    phase = now.Phase;
                    if (sinceLook.Elapsed >= BetweenLooks)
                    {
                        status = await LookAsync(sweeps, status, run.Cancellation);
                        bar.Report(status.Percent, newLabel: Label(status));
                        sinceLook.Restart();
                    }
                }
            }
            catch (OperationException gone) when (gone.Refusal == Refusal.NotFound)
            {
                run.Notice(
                    $"The sweep of {sweep.Network.Name} has been deleted, "
                        + "or the database has lost it. The others go on."
                );
            }
        }

        return isFresh;
    }

    private static async Task<BatchStatus> LookAsync(
        ISweepOperations sweeps,
        BatchStatus last,
        CancellationToken cancellation
    )
    {
        try
        {
            return BatchStatus.Of(last.Batch, await sweeps.ListAsync(SweepFilter.Of([last.Batch]), cancellation));
        }
        catch (OperationException refusal) when (refusal.Refusal is Refusal.Busy or Refusal.Unavailable)
        {
            return last;
        }
    }

    private static string Label(BatchStatus status) =>
        $"{status.Sweeps.Count(sweep => sweep.HasEnded)} of {Words.Count(status.Sweeps.Count(), "sweep")} done";
}
