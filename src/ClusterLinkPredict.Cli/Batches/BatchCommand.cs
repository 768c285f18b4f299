using ClusterLinkPredict.Cli.Reporting;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Reports.Views;
using ClusterLinkPredict.Server.Client;
using ClusterLinkPredict.Server.StatusPage;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>The `batch` group: many networks and settings from one file.</summary>
internal static class BatchCommand
{
    private static readonly Argument<string> File = new("FILE")
    {
        Description = "A batch file: HOCON whose keys are the flags of 'sweep run'.",
    };
    private static readonly Option<string> Out = new("--out")
    {
        Description = $"A folder for {ReportFiles.Names}.",
        HelpName = "DIR",
    };
    private static readonly Option<bool> DryRun = new("--dry-run")
    {
        Description = "Check the file and its networks, estimate time and memory, and start nothing.",
    };

    public static Command Create() =>
        new("batch", "Run many sweeps from one file, and report on them together.")
        {
            new Command("run", "Run a batch to its end. The same command again resumes it.")
            {
                File,
                Out,
                DryRun,
                SweepOptions.Fresh,
                CommonOptions.Threads,
                CommonOptions.Format,
            }
                .With(SweepConnection.Options)
                .Runs(RunAsync),
            new Command("submit", "Hand a batch to a cluster, print its id, and return.")
            {
                File,
                DryRun,
                SweepOptions.Fresh,
                CommonOptions.Format,
            }
                .With(SweepConnection.RemoteOptions)
                .Runs(SubmitAsync),
            StoredBatchCommands.Status(),
            StoredBatchCommands.List(),
            StoredBatchCommands.Delete(),
        };

    private static async Task<int> RunAsync(Invocation run)
    {
        var file = BatchFile.Read(run.Value(File), BatchInputs.MostRepetitions(run));
        await using SweepConnection connection = await SweepConnection.OpenAsync(run);
        if (run.Value(DryRun))
        {
            return await EstimateAsync(run, connection.Sweeps, file);
        }

        ReportFiles? files = ReportFiles.InFolder(run, Out, file.Sweeps.SelectMany(sweep => sweep.Files));
        connection.Warm();
        BatchStatus? status = null;
        bool isFresh;
        try
        {
            status = await BatchSubmission.SubmitAsync(
                run,
                connection.Sweeps,
                file,
                "run",
                run.Value(SweepOptions.Fresh)
            );
            run.Notice(
                PlainText.OneLine(
                    $"Batch {file.Name} ({status.Batch.Id}) has {Words.Count(status.Sweeps.Count(), "sweep")}."
                )
                    + (
                        status.CompletedRepetitions > 0
                            ? " Finished before: "
                                + $"{status.CompletedRepetitions:N0} of {status.Repetitions:N0} repetitions."
                            : ""
                    )
            );
            if (!status.Sweeps.All(sweep => sweep.HasEnded))
            {
                await SweepProgress.NoticeNoWorkerAsync(run, connection.Sweeps);
            }

            isFresh = await BatchProgress.FollowAsync(run, connection.Sweeps, status);
        }
        catch (OperationCanceledException)
        {
            run.Notice(
                connection.IsRemote && status is not null
                    ? $"The batch goes on in the cluster. See '{run.Suggest($"batch status {status.Batch.Id}")}'."
                    : "Interrupted. What has finished is kept, and the same "
                        + $"command{(run.Value(SweepOptions.Fresh) ? " without --fresh" : "")} goes on from there."
            );
            throw;
        }

        Report report = await StoredReports.LoadAsync(connection.Sweeps, [status.Batch.Id], run.Cancellation);
        files?.Write(report);
        run.Output.Show(BatchView.Of(report));
        run.Output.Flush();
        run.Notice(
            files?.Written ?? $"For the full report: {run.Suggest($"report {status.Batch.Id} --out report.html")}"
        );
        return ReportCommand.NoticeProblems(run, report) || !isFresh ? ExitCode.Failed : ExitCode.Done;
    }

    private static async Task<int> SubmitAsync(Invocation run)
    {
        var file = BatchFile.Read(run.Value(File), BatchInputs.MostRepetitions(run));
        using ClusterClient cluster = SweepConnection.Remote(run, "use 'linkpredict batch run' to run the batch here");
        if (run.Value(DryRun))
        {
            return await EstimateAsync(run, cluster, file);
        }

        BatchStatus status = await BatchSubmission.SubmitAsync(
            run,
            cluster,
            file,
            "submit",
            run.Value(SweepOptions.Fresh)
        );
        if (!status.Sweeps.All(sweep => sweep.HasEnded))
        {
            await SweepProgress.NoticeNoWorkerAsync(run, cluster);
        }

        if (run.Format == OutputFormat.Table)
        {
            run.Notice(
                $"The batch is stored, with {Words.Count(status.Sweeps.Count(), "sweep")}. "
                    + $"See '{run.Suggest($"batch status {status.Batch.Id}")}'."
            );
            run.Output.Line(status.Batch.Id);
        }
        else
        {
            run.Output.Show(BatchView.Of(status));
        }

        return status.Entries.Any(entry => entry.Sweep is null) ? ExitCode.Failed : ExitCode.Done;
    }

    private static async Task<int> EstimateAsync(Invocation run, ISweepOperations sweeps, BatchFile file)
    {
        int[] threads = sweeps is IClusterOperations cluster
            ?
            [
                .. (await cluster.ShowAsync(run.Cancellation))
                    .Members.Where(member => member.Reachable)
                    .Select(member => member.Threads),
            ]
            : [run.Settings.IsAuto("threads") ? Environment.ProcessorCount : run.Settings.Number("threads")];
        if (threads.Sum() == 0)
        {
            run.Notice("The cluster has no worker now, so the estimate is for one thread.");
        }

        return await BatchEstimate.RunAsync(run, sweeps, file, run.Value(SweepOptions.Fresh), threads);
    }
}
