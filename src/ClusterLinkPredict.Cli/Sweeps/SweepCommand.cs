using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>The `sweep` group, and those of its commands that act on a stored sweep.</summary>
internal static class SweepCommand
{
    private static readonly Argument<string> Id = new("ID") { Description = "A sweep's id, as 'sweep list' shows it." };

    private static readonly Option<int?> Last = new("--last")
    {
        Description = "Of the sweeps that have ended, list only the last N.",
        HelpName = "N",
    };

    public static Command Create() =>
        new("sweep", "Measure how well each index finds held-out links and their weights.")
        {
            SubmitCommands.Run(),
            SubmitCommands.Submit(),
            new Command("list", "List the sweeps, oldest first.") { Last, CommonOptions.Format }
                .With(SweepConnection.Options)
                .Runs(ListAsync),
            OnSweep("status", "Show a sweep's settings and progress.", ShowsStatus(sweeps => sweeps.StatusAsync)),
            OnSweep(
                "watch",
                "Follow a sweep to its end, and print its results.",
                WatchAsync,
                SweepProgress.PerRepetition
            ),
            OnSweep(
                "results",
                "Print the results of the repetitions finished so far.",
                ResultsAsync,
                SweepProgress.PerRepetition
            ),
            OnSweep("pause", "Stop work on a sweep until it is resumed.", ShowsStatus(sweeps => sweeps.PauseAsync)),
            OnSweep(
                "resume",
                "Go on with a sweep. Without a cluster, run it here to its end.",
                ResumeAsync,
                CommonOptions.Threads
            ),
            OnSweep("cancel", "End a sweep. Its finished repetitions stay.", ShowsStatus(sweeps => sweeps.CancelAsync)),
            OnSweep("delete", "Remove a sweep, and its network if no other sweep uses it.", DeleteAsync),
        };

    private static Command OnSweep(
        string name,
        string description,
        Func<Invocation, SweepConnection, string, Task> body,
        params Option[] options
    ) =>
        new Command(name, description) { Id, CommonOptions.Format }
            .With(options)
            .With(SweepConnection.Options)
            .Runs(async run =>
            {
                await using SweepConnection connection = await SweepConnection.OpenAsync(run);
                await body(run, connection, run.Value(Id).Trim().ToLowerInvariant());
            });

    private static Func<Invocation, SweepConnection, string, Task> ShowsStatus(
        Func<ISweepOperations, Func<string, CancellationToken, Task<SweepStatus>>> operation
    ) =>
        async (run, connection, id) =>
            run.Output.Show(SweepView.Of(await operation(connection.Sweeps)(id, run.Cancellation)));

    private static async Task ListAsync(Invocation run)
    {
        await using SweepConnection connection = await SweepConnection.OpenAsync(run);
        SweepFilter filter = run.Value(Last) is { } last ? SweepFilter.Recent(last) : SweepFilter.All;
        IReadOnlyList<SweepStatus> sweeps = await connection.Sweeps.ListAsync(filter, run.Cancellation);
        if (sweeps.Count == 0 && filter.LastEnded != 0 && run.Format == OutputFormat.Table)
        {
            run.Notice($"There are no sweeps yet. Try '{run.Suggest("sweep run example:lesmis")}'.");
            return;
        }

        run.Output.Show(SweepView.Of(sweeps));
    }

    private static async Task WatchAsync(Invocation run, SweepConnection connection, string id)
    {
        SweepStatus status = await connection.Sweeps.StatusAsync(id, run.Cancellation);
        if (!connection.IsRemote && status.Phase is (SweepPhase.Queued or SweepPhase.Running))
        {
            run.Notice(
                "Without a cluster, a sweep moves only while a command runs it. "
                    + $"If none does, use '{run.Suggest($"sweep resume {id}")}'."
            );
        }

        await SweepProgress.FollowAsync(run, connection, status, working: false);
    }

    private static async Task ResultsAsync(Invocation run, SweepConnection connection, string id)
    {
        SweepResults results = await connection.Sweeps.ResultsAsync(id, run.Cancellation);
        if (results.Status is { Phase: not SweepPhase.Completed } status)
        {
            run.Notice(
                $"The sweep is unfinished ({Words.Lower(status.Phase)}): "
                    + $"these results are of {results.Repetitions.Length:N0} of its "
                    + $"{status.Settings.Repetitions:N0} repetitions. {status.Failure}".TrimEnd()
            );
        }

        run.Output.Show(ResultsView.Of(results, run.Value(SweepProgress.PerRepetition)));
    }

    private static async Task ResumeAsync(Invocation run, SweepConnection connection, string id)
    {
        SweepStatus before = await connection.Sweeps.StatusAsync(id, run.Cancellation);
        SweepStatus status = await connection.Sweeps.ResumeAsync(id, run.Cancellation);
        if (before.CompletedRepetitions > 0 && before.Revision != status.Revision)
        {
            run.Notice(
                $"An earlier revision of the indices computed {SweepProgress.Done(before)}. "
                    + "They are computed again, so that no mean mixes the two."
            );
        }

        if (connection.IsRemote)
        {
            run.Output.Show(SweepView.Of(status));
            return;
        }

        await SweepProgress.FollowAsync(run, connection, status, working: true);
    }

    private static async Task DeleteAsync(Invocation run, SweepConnection connection, string id)
    {
        await connection.Sweeps.DeleteAsync(id, run.Cancellation);
        run.Output.Record(("id", id), ("deleted", true));
    }
}
