using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>
/// The one set of commands on stored jobs, under `sweep`, `prediction` and `batch`. The noun chooses what `list` shows,
/// and an id finds its job under any.
/// </summary>
internal static class JobCommands
{
    private const string IdHelp = "A job's id, as 'list' shows it, or a batch's name for the latest of that name.";

    private static readonly Argument<string> Id = new("ID") { Description = IdHelp };
    private static readonly Argument<string[]> Ids = new("ID")
    {
        Description = IdHelp,
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<int?> Last = new("--last")
    {
        Description = "Of those that have ended, list only the last N.",
        HelpName = "N",
    };

    private static readonly Option<bool> WithSweeps = new("--with-sweeps")
    {
        Description = "With a batch, also remove its jobs and their results, except those that another batch has too.",
    };

    /// <param name="kind">What `list` shows. Null stands for batches.</param>
    public static Command WithJobCommands(this Command group, JobKind? kind)
    {
        Command[] commands =
        [
            Stored("list", "List them, oldest first.", (run, store) => ListAsync(run, store, kind), Last),
            OnJob("status", "Show its settings, progress and time.", (run, _, job) => Task.FromResult(Show(run, job))),
            OnJob("watch", "Follow it to its end, and print its results.", WatchAsync, JobResults.PerRepetition),
            OnJob(
                "results",
                "Print its results so far.",
                (run, store, job) => JobResults.PrintAsync(run, store, job),
                JobResults.PerRepetition
            ),
            OnJob("pause", "Stop work on it until it is resumed.", Change(JobVerb.Pause)),
            OnJob(
                "resume",
                "Go on with it. Without a cluster, run it here to its end.",
                ResumeAsync,
                CommonOptions.Threads
            ),
            OnJob("cancel", "End it. What it has finished stays.", Change(JobVerb.Cancel)),
            Stored("delete", "Remove them, and each network that nothing else uses.", DeleteAsync, WithSweeps),
        ];
        commands[^1].Add(Ids);
        Array.ForEach(commands, group.Add);
        return group;
    }

    private static Command Stored(
        string name,
        string description,
        Func<Invocation, JobConnection, Task<int>> body,
        params Option[] options
    ) =>
        new Command(name, description)
            .With([CommonOptions.Format, .. options, .. JobConnection.Options])
            .Runs(async run =>
            {
                await using JobConnection store = await JobConnection.OpenAsync(run);
                return await body(run, store);
            });

    private static Command OnJob(
        string name,
        string description,
        Func<Invocation, JobConnection, IStoredJob, Task<int>> body,
        params Option[] options
    )
    {
        async Task<int> FindAndRunAsync(Invocation run, JobConnection store) =>
            await body(run, store, await store.Jobs.FindAsync(run.Value(Id), run.Cancellation));

        Command command = Stored(name, description, FindAndRunAsync, options);
        command.Add(Id);
        return command;
    }

    private static Func<Invocation, JobConnection, IStoredJob, Task<int>> Change(JobVerb verb) =>
        async (run, store, job) => Show(run, await store.Jobs.ChangeAsync(job, verb, run.Cancellation));

    public static int Show(Invocation run, IStoredJob job)
    {
        run.Output.Show(job is BatchStatus batch ? BatchView.Of(batch) : JobView.Of((JobStatus)job));
        return ExitCode.Done;
    }

    private static async Task<int> ListAsync(Invocation run, JobConnection store, JobKind? kind)
    {
        JobFilter filter = JobFilter.Recent(run.Value(Last) ?? int.MaxValue) with { Kind = kind };
        if (kind is null)
        {
            IReadOnlyList<Batch> batches = await store.Jobs.ListBatchesAsync(
                filter.LastEnded!.Value,
                run.Cancellation
            );
            run.Output.Show(BatchView.Of(await store.Jobs.StatusesAsync(batches, run.Cancellation)));
            return ExitCode.Done;
        }

        IReadOnlyList<JobStatus> jobs = await store.Jobs.ListAsync(filter, run.Cancellation);
        if (jobs.Count == 0 && filter.LastEnded != 0 && run.Format == OutputFormat.Table)
        {
            run.Notice(
                kind == JobKind.Sweep
                    ? $"There are no sweeps yet. Try '{run.Suggest("sweep run example:lesmis")}'."
                    : "There are no predictions yet. A batch stores them, and so does 'linkpredict predict --cluster URL'."
            );
            return ExitCode.Done;
        }

        run.Output.Show(JobView.Of(kind.Value, jobs));
        return ExitCode.Done;
    }

    private static async Task<int> WatchAsync(Invocation run, JobConnection store, IStoredJob job)
    {
        if (!store.IsRemote && job.Phase is JobPhase.Queued or JobPhase.Running)
        {
            run.Notice(
                $"Without a cluster, a {job.Noun} moves only while a command runs it. "
                    + $"If none does, use '{run.Suggest($"{job.Noun} resume {job.Id}")}'."
            );
        }

        return await JobResults.AtEndAsync(run, store, job, working: false);
    }

    private static async Task<int> ResumeAsync(Invocation run, JobConnection store, IStoredJob job)
    {
        IStoredJob resumed = await store.Jobs.ChangeAsync(job, JobVerb.Resume, run.Cancellation);
        if (
            job is JobStatus { CompletedRepetitions: > 0 } before
            && before.Revision != ((JobStatus)resumed).Revision
        )
        {
            run.Notice(
                $"An earlier revision of the indices computed {Following.Done(before)}. "
                    + "They are computed again, so that no mean mixes the two."
            );
        }

        return store.IsRemote ? Show(run, resumed) : await JobResults.AtEndAsync(run, store, resumed, working: true);
    }

    private static async Task<int> DeleteAsync(Invocation run, JobConnection store)
    {
        List<(string?, object?)[]> deleted = [];
        foreach (
            IStoredJob job in await Task.WhenAll(
                run.Value(Ids).Distinct().Select(id => store.Jobs.FindAsync(id, run.Cancellation))
            )
        )
        {
            int members = await store.Jobs.DeleteAsync(job, run.Value(WithSweeps), run.Cancellation);
            deleted.Add([("id", job.Id), ("deleted", true), (job is BatchStatus ? "sweeps_deleted" : null, members)]);
        }

        run.Output.Show(
            deleted is [var one]
                ? View.Of(one)
                : View.Of("deleted", ReportTable.Of(deleted, ("id", each => each[0].Item2)))
        );
        return ExitCode.Done;
    }
}
