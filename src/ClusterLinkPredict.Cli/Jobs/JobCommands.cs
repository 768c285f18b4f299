using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Reports.Views;
using static ClusterLinkPredict.Cli.Jobs.JobResults;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>
/// The one set of commands on stored jobs, under `sweep`, `prediction` and `batch`. The noun chooses what `list` shows,
/// and an id finds its job under any.
/// </summary>
internal sealed class JobCommands(Invocation run, JobConnection store)
{
    private const string IdHelp =
        "A job's id, or a batch's name for its latest run. NAME~1 is the run before, and OWNER:NAME another user's.";

    private static readonly Argument<string> Id = new("ID") { Description = IdHelp };
    private static readonly Argument<string[]> Ids =
        new("ID") { Description = IdHelp, Arity = ArgumentArity.OneOrMore };

    private static readonly Option<int?> Last =
        Flag.WholeNumber<int>("--last", "Of those that have ended, list only the last N.");

    private static readonly Option<bool> WithSweeps = Flag.Switch(
        "--with-sweeps",
        "With a batch, also remove its jobs and their results, except those that another run or user has too."
    );

    /// <param name="kind">What `list` shows. Null stands for batches.</param>
    public static Command[] For(JobKind? kind) =>
        [
            Of("list", "List them, oldest first.", on => on.ListAsync(kind), Last),
            Of("status", "Show its settings, progress and time.", on => on.StatusAsync(after: null), Id),
            Of("watch", "Follow it to its end, and print its results.", on => on.WatchAsync(), Id, PerRepetition, Out),
            Of("results", "Print its results so far.", on => on.ResultsAsync(), Id, PerRepetition, Out),
            Of("pause", "Stop work on it until it is resumed.", on => on.StatusAsync(JobVerb.Pause), Id),
            Of("resume", "Go on with it. Without a cluster, run it here to its end.", on => on.ResumeAsync(), Id)
                .With(CommonOptions.Threads),
            Of("cancel", "End it. What it has finished stays.", on => on.StatusAsync(JobVerb.Cancel), Id),
            Of("delete", "Remove them, and each network that nothing else uses.", on => on.DeleteAsync(), Ids)
                .With(WithSweeps),
        ];

    private static Command Of(string name, string help, Func<JobCommands, Task<int>> body, params Symbol[] own) =>
        new Command(name, help)
            .With([CommonOptions.Format, .. own, .. JobConnection.Options])
            .Runs(async run =>
            {
                await using JobConnection store = await JobConnection.OpenAsync(run);
                return await body(new JobCommands(run, store));
            });

    private Task<IStoredJob> FindAsync(string? id = null) =>
        store.Jobs.FindAsync(id ?? run.Value(Id), run.Cancellation);

    private int Show(View view)
    {
        run.Output.Show(view);
        return ExitCode.Done;
    }

    private async Task<int> ListAsync(JobKind? kind)
    {
        int last = run.Value(Last) ?? int.MaxValue;
        JobFilter filter = JobFilter.Recent(last) with { Kind = kind };
        if (kind is null)
        {
            IReadOnlyList<Batch> batches = await store.Jobs.ListBatchesAsync(last, run.Cancellation);
            return Show(BatchView.Of(await store.Jobs.StatusesAsync(batches, run.Cancellation)));
        }

        IReadOnlyList<JobStatus> jobs = await store.Jobs.ListAsync(filter, run.Cancellation);
        string none = kind == JobKind.Sweep
            ? $"There are no sweeps yet. Try '{run.Suggest("sweep run example:lesmis")}'."
            : "There are no predictions yet. A batch stores them, and so does 'linkpredict predict --cluster URL'.";
        View list = JobView.Of(kind.Value, jobs);
        bool isBare = jobs.Count == 0 && last != 0 && run.Output.Format == OutputFormat.Table;
        return Show(isBare ? list with { Preface = [none], Text = () => [] } : list);
    }

    private async Task<int> StatusAsync(JobVerb? after)
    {
        IStoredJob job = await FindAsync();
        return Show(JobView.Of(after is { } verb ? await store.Jobs.ChangeAsync(job, verb, run.Cancellation) : job));
    }

    private async Task<int> ResultsAsync()
    {
        IStoredJob job = await FindAsync();
        return await JobResults.For(run, store, job).PrintAsync(job);
    }

    private async Task<int> WatchAsync()
    {
        IStoredJob job = await FindAsync();
        if (!store.IsRemote && job.Phase is JobPhase.Queued or JobPhase.Running)
        {
            string advice = $"If none does, use '{run.Suggest($"{job.Noun} resume {job.Id}")}'.";
            run.Notice($"Without a cluster, a {job.Noun} moves only while a command runs it. {advice}");
        }

        return await JobResults.For(run, store, job).AtEndAsync(job, working: false);
    }

    private async Task<int> ResumeAsync()
    {
        IStoredJob job = await FindAsync();
        IStoredJob resumed = await store.Jobs.ChangeAsync(job, JobVerb.Resume, run.Cancellation);
        if (job is JobStatus { CompletedRepetitions: > 0 } before && before.Revision != ((JobStatus)resumed).Revision)
        {
            const string Again = "They are computed again, so that no mean mixes the two.";
            run.Notice($"An earlier revision of the indices computed {Following.Done(before)}. {Again}");
        }

        return store.IsRemote ? Show(JobView.Of(resumed)) : await new JobResults(run, store).AtEndAsync(resumed);
    }

    private async Task<int> DeleteAsync()
    {
        IStoredJob[] jobs = await Task.WhenAll(run.Value(Ids).Distinct().Select(FindAsync));
        int members = 0;
        foreach (IStoredJob job in jobs)
        {
            members = await store.Jobs.DeleteAsync(job, run.Value(WithSweeps), run.Cancellation);
        }

        return jobs is [var one]
            ? Show(View.Of(("id", one.Id), ("deleted", true), (one is BatchStatus ? "sweeps_deleted" : null, members)))
            : Show(View.Of("deleted", ReportTable.Of(jobs, ("id", job => job.Id))));
    }
}
