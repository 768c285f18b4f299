using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Predictions;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>Prints a stored job's results, just as the command that made it does.</summary>
/// <param name="files">Where a report on it goes too.</param>
internal sealed class JobResults(Invocation run, JobConnection store, ReportFiles? files = null)
{
    public static Option<bool> PerRepetition { get; } =
        Flag.Switch("--per-repetition", "Give each repetition's figures.");

    public static Option<string> Out { get; } =
        Flag.Text("--out FILE", "Also write a file: a prediction's as 'predict' does, or else as 'report' does.");

    /// <summary>Where a prediction's links go too.</summary>
    public PredictionFile? LinksFile { get; init; }

    /// <summary>They are written to the file that <see cref="Out"/> names too.</summary>
    public static JobResults For(Invocation run, JobConnection store, IStoredJob job) =>
        job is JobStatus { Settings: PredictionSettings }
            ? new(run, store) { LinksFile = PredictionFile.At(run, Out) }
            : new(run, store, ReportFiles.At(run, Out));

    /// <inheritdoc cref="Following.ToEndAsync" path="/param"/>
    public async Task<int> AtEndAsync(IStoredJob job, bool working = true) =>
        await new Following(run, store, job).ToEndAsync(working) is { } end ? await PrintAsync(end) : ExitCode.Failed;

    public async Task<int> PrintAsync(IStoredJob job)
    {
        if (job is JobStatus { Settings: PredictionSettings settings } stored)
        {
            RequireMemory(stored);
            Prediction found = await store.Jobs.PredictionAsync(job.Id, run.Cancellation);
            View view = PredictionView.Of(found, settings);
            run.Output.Show(view);
            Task<IJobInput> Input() => store.Jobs.InputAsync(stored, run.Cancellation);
            await (LinksFile?.WriteAsync(found, view, Input) ?? Task.CompletedTask);
            return ExitCode.Done;
        }

        if (job is JobStatus)
        {
            SweepResults results = await store.Jobs.ResultsAsync(job.Id, run.Cancellation);
            run.Output.Show(ResultsView.Of(results, run.Value(PerRepetition)));
            if (files is null)
            {
                return results.Status.Phase == JobPhase.Failed ? ExitCode.Failed : ExitCode.Done;
            }
        }

        await ReportAsync([(job as BatchStatus)?.Batch.Run ?? job.Id], show: job is BatchStatus);
        return job.Phase is JobPhase.Failed or JobPhase.Cancelled ? ExitCode.Failed : ExitCode.Done;
    }

    /// <summary>Writes the files, and says where the full report is and what it lacks.</summary>
    /// <param name="show">Whether its winners, or its figures for a script, go to standard output.</param>
    private async Task ReportAsync(string[] ids, bool show)
    {
        Report report = await StoredReports.LoadAsync(store.Jobs, ids, run.Cancellation);
        files?.Write(report);
        if (show)
        {
            run.Output.Show(BatchView.Of(report));
        }

        string id = report.Batches is [var only] ? only.Id : ids[0];
        run.Notice(files?.Written ?? $"For the full report: {run.Suggest($"report {id} --out report.html")}");
        ReportFiles.NoticeFaults(run, report);
    }

    /// <summary>A cluster's links come unpacked, and it may have far more memory than this process.</summary>
    private void RequireMemory(JobStatus job)
    {
        long needed = Plan.Of(job).Stages.Sum(stage => stage.Results.Bytes);
        if (store.IsRemote && needed > run.Limits.Memory)
        {
            throw Refusal.TooLarge.Because(
                $"Its links need about {JobLimits.Mebibytes(needed)} of memory here, and there are "
                    + $"{JobLimits.Mebibytes(run.Limits.Memory)}. The cluster keeps them: fetch them on a larger "
                    + $"machine, or save /v1/predictions/{job.Id}/links to a file."
            );
        }
    }
}
