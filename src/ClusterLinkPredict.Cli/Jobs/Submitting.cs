using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>What the commands that make a job have in common.</summary>
internal static class Submitting
{
    /// <summary>A sweep is announced past this many seconds of one core. Its progress is shown and kept.</summary>
    private const double LongSweep = 900;

    /// <summary>A prediction is announced past this many seconds of waiting.</summary>
    private const double LongPrediction = 5;

    /// <summary>Reads a request's files, with a progress bar for any that take long.</summary>
    public static Submission Read(Invocation run, Request request)
    {
        ProgressBar? bar = null;
        var made = new Lazy<ProgressBar>(() => bar = run.Progress("", 100, inPercent: true));
        try
        {
            return request.Read(
                run.Context with
                {
                    Progress = (what, share) => made.Value.Report(100 * share, newLabel: what),
                }
            );
        }
        finally
        {
            bar?.Dispose();
        }
    }

    public static async Task<JobStatus> SubmitAsync(Invocation run, JobConnection store, Request request)
    {
        store.Warm();
        JobStatus job = await store.Jobs.SubmitAsync(Read(run, request), run.Cancellation);
        if (job.Phase == JobPhase.Completed)
        {
            run.Notice(
                $"{job.Settings.Kind} {job.Id} was completed before, and these are its results. --fresh computes them again."
            );
        }
        else if (job.CompletedRepetitions > 0)
        {
            run.Notice($"Resuming {job.Noun} {job.Id} at {Following.Done(job)}.");
        }

        Announce(
            run,
            job.Settings,
            Plan.Of(job).SecondsAfter(job.CompletedRepetitions),
            store.IsRemote ? null : run.Limits.Threads
        );
        return job;
    }

    /// <summary>Prints the id of a job that is left to the cluster.</summary>
    public static async Task<int> DetachAsync(Invocation run, JobConnection store, IStoredJob job)
    {
        await Following.NoticeNoWorkerAsync(run, store, job);
        if (run.Format != OutputFormat.Table)
        {
            return JobCommands.Show(run, job);
        }

        string watch = run.Suggest($"{job.Noun} watch {job.Id}");
        run.Notice($"The {job.Noun} is stored, and {Words.Lower(job.Phase)}. Follow it with '{watch}'.");
        run.Output.Line(job.Id);
        return ExitCode.Done;
    }

    /// <summary>Tells the user what long work will cost, before it starts.</summary>
    /// <param name="threads">Null on a cluster.</param>
    public static void Announce(Invocation run, JobSettings settings, double seconds, int? threads)
    {
        if (settings is SweepSettings { NegativesHash: null } && seconds > LongSweep)
        {
            run.Notice(
                $"Estimate: about {Words.Duration(seconds)} of one core's time, shared among the threads. "
                    + "Fewer --repetitions or --indices take less. Finished repetitions are kept if you interrupt."
            );
        }
        else if (settings is PredictionSettings prediction && seconds / (threads ?? 1) > LongPrediction)
        {
            string time = threads is { } count
                ? $"{Words.Duration(seconds / count)} on {Words.Count(count, "thread")}"
                : $"{Words.Duration(seconds)} of one core's time, shared among the cluster's workers";
            string quick = prediction.Tried.Contains(Explainer.UsualIndex) ? Explainer.UsualIndex : IndexCatalog.L3;
            run.Notice(
                prediction.Tried.IsEmpty
                    ? $"Scoring with {prediction.Index} may take about {time}."
                    : $"Finding the best index and its list may take about {time}. "
                        + $"A named formula answers at once, as in --index {quick}."
            );
        }
    }
}
