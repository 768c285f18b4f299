using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Predictions;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>Prints a stored job's results, just as the command that made it does.</summary>
internal static class JobResults
{
    public static Option<bool> PerRepetition { get; } =
        new("--per-repetition") { Description = "Give each repetition's figures." };

    /// <param name="working">Whether, without a cluster, it is this process that does the work.</param>
    public static async Task<int> AtEndAsync(
        Invocation run,
        JobConnection store,
        IStoredJob job,
        bool working,
        ReportFiles? files = null
    ) =>
        await Following.ToEndAsync(run, store, job, working) is var ended
        && Following.AbandonedFreshRuns(run, job, ended)
            ? ExitCode.Failed
            : await PrintAsync(run, store, ended, files);

    /// <param name="files">Where a report on it goes too.</param>
    public static async Task<int> PrintAsync(
        Invocation run,
        JobConnection store,
        IStoredJob job,
        ReportFiles? files = null
    )
    {
        if (job is JobStatus { Settings: PredictionSettings settings })
        {
            Print(run, await store.Jobs.PredictionAsync(job.Id, run.Cancellation), settings);
            return ExitCode.Done;
        }

        if (job is JobStatus)
        {
            SweepResults results = await store.Jobs.ResultsAsync(job.Id, run.Cancellation);
            if (results.Status is { Phase: not JobPhase.Completed } status)
            {
                run.Notice(
                    $"The sweep is unfinished ({Words.Lower(status.Phase)}): these results are of "
                        + $"{results.Repetitions.Length:N0} of its {status.Repetitions:N0} repetitions. {status.Failure}".TrimEnd()
                );
            }

            run.Output.Show(ResultsView.Of(results, run.Value(PerRepetition)));
            if (files is null)
            {
                return results.Status.Phase == JobPhase.Failed ? ExitCode.Failed : ExitCode.Done;
            }
        }

        Report report = await StoredReports.LoadAsync(store.Jobs, [job.Id], run.Cancellation);
        files?.Write(report);
        if (job is BatchStatus)
        {
            run.Output.Show(BatchView.Of(report));
        }

        run.Output.Flush();
        run.Notice(files?.Written ?? $"For the full report: {run.Suggest($"report {job.Id} --out report.html")}");
        NoticeProblems(run, report);
        return job.Phase is JobPhase.Failed or JobPhase.Cancelled ? ExitCode.Failed : ExitCode.Done;
    }

    public static void Print(Invocation run, Prediction prediction, PredictionSettings settings)
    {
        foreach (string notice in prediction.Notices)
        {
            run.Notice(notice);
        }

        run.Output.Show(PredictionView.Of(prediction, settings));
    }

    public static void NoticeProblems(Invocation run, Report report)
    {
        var problems = report.Problems.Select(problem => PlainText.OneLine($"{problem.Label}: {problem.Cause}"));
        if (problems.Select(problem => $"\n  {problem}").ToArray() is [_, ..] lines)
        {
            run.Notice($"The results are incomplete:{string.Concat(lines)}");
        }
    }
}
