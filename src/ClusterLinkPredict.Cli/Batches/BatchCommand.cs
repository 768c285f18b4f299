using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>The `batch` group: many networks and settings from one file.</summary>
internal static class BatchCommand
{
    private static readonly Argument<string> File = new("FILE")
    {
        Description = "A batch file: HOCON whose keys are the flags of 'sweep run', 'evaluate' and 'predict'.",
    };

    private static readonly Option<string> Out = Flag.Text("--out DIR", $"A folder for {ReportFiles.Names}.");
    private static readonly Option Fresh = RequestFlags.Of(JobOptions.Fresh);
    private static readonly Option<bool> DryRun =
        Flag.Switch("--dry-run", "Check the file and its networks, estimate time and memory, and start nothing.");

    public static Command Create() =>
        new UnattendedCommand("batch", "Run many sweeps and predictions from one file, and report on them all.").With([
            new Command("run", "Run a batch to its end. The same command again resumes it.")
                .With([File, Out, DryRun, Fresh, CommonOptions.Threads, CommonOptions.Format, .. JobConnection.Options])
                .Runs(run => StartAsync(run, detach: false), MisusedAsync),
            new Command("submit", "Hand a batch to a cluster, print its id, and return.")
                .With([File, DryRun, Fresh, CommonOptions.Format, .. JobConnection.RemoteOptions])
                .Runs(run => StartAsync(run, detach: true), MisusedAsync),
            .. JobCommands.For(kind: null),
            .. HistoryCommands.Create(),
        ]);

    private static async Task<JobConnection> OpenAsync(Invocation run, bool detach) =>
        detach
            ? JobConnection.Remote(run, "use 'linkpredict batch run' to run the batch here")
            : await JobConnection.OpenAsync(run);

    private static async Task<int> EstimateAsync(Invocation run, bool detach, bool fresh)
    {
        BatchRequest request = BatchFile.Read(run.Value(File), run.Limits);
        await using JobConnection store = await OpenAsync(run, detach);
        var estimate = await BatchEstimate.ForAsync(store.Jobs, store.Cluster, run.Context);
        List<JobEstimate> jobs = await estimate.OfAsync(request, fresh);
        run.Output.Show(BatchView.Of(request.Name, estimate.Threads, jobs));
        return jobs.Exists(job => job.Entry.Problem is not null) ? ExitCode.Failed : ExitCode.Done;
    }

    /// <summary>A batch's record of its command leaves out where and how it ran, which change no result.</summary>
    private static string CommandOf(Invocation run, string file) =>
        ShellText.Of(["linkpredict", "batch", run.Parsed.CommandResult.Command.Name, file]);

    /// <summary>The same command, or for a file that is missing, any that had one of its name in some folder.</summary>
    private static Func<string, bool> AlikeTo(Invocation run, string file)
    {
        static string FileName(string command) => command.TrimEnd('\'').Split(' ', '\'', '/', '\\')[^1];
        string own = CommandOf(run, file);
        return Path.Exists(file) ? own.Equals : other => FileName(other) == FileName(own);
    }

    /// <summary>A night that a mistyped flag stops is a failed run. The parser may take that flag for FILE.</summary>
    private static async Task MisusedAsync(Invocation run, string problem)
    {
        var words = run.Parsed.GetResult(File)?.Tokens.Select(token => token.Value) ?? [];
        if (!run.Given(DryRun) && words.Concat(run.Parsed.UnmatchedTokens).FirstOrDefault(Path.Exists) is { } file)
        {
            await using JobConnection store = await OpenAsync(run, run.Parsed.CommandResult.Command.Name == "submit");
            string name = Path.GetFileNameWithoutExtension(file);
            await new RunRecord(store.Jobs, CommandOf(run, file)).FailAsync(name, problem, AlikeTo(run, file));
        }
    }

    private static async Task<int> StartAsync(Invocation run, bool detach)
    {
        bool fresh = run.Values().Switch(JobOptions.Fresh) ?? false;
        if (run.Value(DryRun))
        {
            return await EstimateAsync(run, detach, fresh);
        }

        await using JobConnection store = await OpenAsync(run, detach);
        var record = new RunRecord(store.Jobs, CommandOf(run, run.Value(File)));
        (string name, bool isGuess) = (Path.GetFileNameWithoutExtension(run.Value(File)), true);
        ReportFiles? files;
        BatchSubmission submission;
        BatchStatus batch;
        try
        {
            BatchRequest request = BatchFile.Read(run.Value(File), run.Limits, own => (name, isGuess) = (own, false));
            files = ReportFiles.InFolder(run, Out, BatchFile.FilesOf(request));
            store.Warm();
            submission = new BatchSubmission(store.Jobs, run.Context);
            batch = await submission.SubmitAsync(request, record, fresh);
        }
        catch (Exception failure)
        {
            string cause = run.Cancellation.IsCancellationRequested ? "Interrupted." : Failure.Of(failure).Message;
            await record.FailAsync(name, cause, isGuess ? AlikeTo(run, run.Value(File)) : null);
            throw;
        }

        if (detach)
        {
            await Submitting.DetachAsync(run, store, batch);
            Array.ForEach([.. batch.Batch.Outcome?.Misses ?? []], run.Notice);
            bool hasFailed = batch.Phase == JobPhase.Failed || batch.Entries.Any(entry => entry.Job is null);
            return hasFailed ? ExitCode.Failed : ExitCode.Done;
        }

        string summary = $"Batch {name} ({batch.Id}) has {batch.Contents}.";
        string before = $" Finished before: {submission.FinishedBefore:N0} of {batch.Repetitions:N0} repetitions.";
        run.Notice(submission.FinishedBefore > 0 ? summary + before : summary);
        return await new JobResults(run, store, files).AtEndAsync(batch);
    }
}
