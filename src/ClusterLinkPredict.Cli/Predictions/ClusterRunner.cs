using System.Collections.Immutable;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cli.Predictions;

/// <summary>Has a cluster do a prediction's scoring. The same command again resumes the work, or reuses it.</summary>
internal sealed class ClusterRunner(Invocation run, ISweepOperations cluster, string networkName) : ISweepRunner
{
    public async Task<ImmutableArray<RepetitionResult>> RunAsync(
        SweepInput input,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        SweepStatus status = await cluster.SubmitAsync(new SweepRequest(networkName, input), cancellation);
        if (input.Settings.Top is not null)
        {
            run.Notice(
                $"The cluster keeps this prediction for reuse, until '{run.Suggest($"sweep delete {status.Id}")}'."
            );
        }

        await FollowAsync(status, progress, cancellation);
        SweepResults results = await cluster.ResultsAsync(status.Id, cancellation);
        return results.Status.Phase == SweepPhase.Completed
            ? results.Repetitions
            : throw new OperationException(Refusal.Conflict, $"Someone started {status.Id} afresh. Try again.");
    }

    private async Task FollowAsync(SweepStatus status, Action<double> progress, CancellationToken cancellation)
    {
        string id = status.Id;
        try
        {
            if (!status.HasEnded)
            {
                await SweepProgress.NoticeNoWorkerAsync(run, cluster);
            }

            await foreach (SweepStatus now in cluster.WatchAsync(id, cancellation))
            {
                progress((now.CompletedRepetitions + now.InProgress) / now.Settings.Repetitions);
                if (now.Phase == SweepPhase.Paused && status.Phase != SweepPhase.Paused)
                {
                    run.Notice($"The work is paused. Waiting for '{run.Suggest($"sweep resume {id}")}'.");
                }

                status = now;
            }
        }
        catch (OperationCanceledException)
        {
            run.Notice(
                "The work goes on in the cluster, and the same command fetches it. "
                    + $"'{run.Suggest($"sweep cancel {id}")}' ends it."
            );
            throw;
        }

        if (status.Phase != SweepPhase.Completed)
        {
            string ending = status.Phase == SweepPhase.Failed ? $"failed. {status.Failure}" : "was cancelled.";
            throw new OperationException(Refusal.Conflict, $"The prediction's work in the cluster ({id}) {ending}");
        }
    }
}
