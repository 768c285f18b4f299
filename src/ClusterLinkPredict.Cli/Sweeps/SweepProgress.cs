using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>Follows a sweep to its end with a progress bar, and prints its results.</summary>
internal static class SweepProgress
{
    public static Option<bool> PerRepetition { get; } =
        new("--per-repetition") { Description = "Give each repetition's figures." };

    /// <param name="working">Whether, without a cluster, it is this process that does the work.</param>
    public static async Task FollowAsync(
        Invocation run,
        SweepConnection connection,
        SweepStatus status,
        bool working
    )
    {
        SweepResults results = await ResultsAsync(run, connection, status, working);
        run.Output.Show(ResultsView.Of(results, run.Value(PerRepetition)));
    }

    /// <exception cref="OperationException">The sweep failed or was cancelled.</exception>
    public static async Task<SweepResults> ResultsAsync(
        Invocation run,
        SweepConnection connection,
        SweepStatus status,
        bool working
    )
    {
        SweepStatus first = status;
        try
        {
            using ProgressBar bar = run.Progress(Label(status), status.Settings.Repetitions);
            SweepPhase? before = null;
            await foreach (SweepStatus now in connection.Sweeps.WatchAsync(status.Id, run.Cancellation))
            {
                bar.Report(now.CompletedRepetitions + now.InProgress, newLabel: Label(now));
                if (now.Phase == SweepPhase.Paused && before != SweepPhase.Paused)
                {
                    run.Notice(
                        $"The sweep is paused at {Done(now)}. Waiting for '{run.Suggest($"sweep resume {now.Id}")}'."
                    );
                }
                else if (now.Phase == SweepPhase.Queued && before is null)
                {
                    await NoticeNoWorkerAsync(run, connection.Sweeps);
                }

                (status, before) = (now, now.Phase);
            }
        }
        catch (OperationCanceledException) when (connection.IsRemote || working)
        {
            run.Notice(
                connection.IsRemote
                    ? "The sweep stays in the cluster. "
                        + $"Follow it with '{run.Suggest($"sweep watch {status.Id}")}', or end it with 'sweep cancel'."
                : run.Given(SweepOptions.Fresh)
                    ? $"Interrupted at {Done(status)}. If the sweep had more before, it keeps those. "
                        + "The same command without --fresh goes on from there."
                : $"Interrupted at {Done(status)}, which are kept. The same command goes on from there."
            );
            throw;
        }

        if (Abandoned(first, status) is { } abandoned)
        {
            throw new OperationException(Refusal.Conflict, abandoned);
        }

        if (status.Phase != SweepPhase.Completed)
        {
            string ending =
                status.Phase == SweepPhase.Failed
                    ? $"failed at {Done(status)}. {status.Failure}"
                    : $"was cancelled at {Done(status)}.";
            throw new OperationException(
                Refusal.Conflict,
                $"Sweep {status.Id} {ending} '{run.Suggest($"sweep results {status.Id}")}' shows what it finished."
            );
        }

        return await connection.Sweeps.ResultsAsync(status.Id, run.Cancellation);
    }

    /// <summary>Null unless a fresh run has ended unfinished, and the earlier results stand again.</summary>
    public static string? Abandoned(SweepStatus first, SweepStatus last) =>
        last.Phase == SweepPhase.Completed && last.SubmittedAt < first.SubmittedAt
            ? $"{last.Failure ?? "The fresh run was cancelled."} Sweep {last.Id} keeps its earlier results."
            : null;

    /// <summary>Without it, a cluster of coordinators alone would seem to hang.</summary>
    public static async Task NoticeNoWorkerAsync(Invocation run, ISweepOperations sweeps)
    {
        try
        {
            if (
                sweeps is IClusterOperations cluster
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
            // The sweep is stored, so a failure to give advice fails nothing.
        }
    }

    public static string Done(SweepStatus status) =>
        $"{status.CompletedRepetitions:N0} of {status.Settings.Repetitions:N0} repetitions";

    private static string Label(SweepStatus status) =>
        status.Phase is SweepPhase.Queued or SweepPhase.Paused ? Words.Lower(status.Phase) : "repetitions";
}
