using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>What the commands that make a job have in common.</summary>
internal static class Submitting
{
    /// <summary>A sweep is announced past this many seconds of one core. Its progress is shown and kept.</summary>
    private const double LongSweep = 900;

    /// <summary>A prediction is announced past this many seconds of waiting.</summary>
    private const double LongPrediction = 5;

    /// <summary>Reads a request's files, with a progress bar for any that take long, and stores its job.</summary>
    public static Task<JobStatus> StoreAsync(Invocation run, JobConnection store, Request request)
    {
        store.Warm();
        ProgressBar? bar = null;
        var made = new Lazy<ProgressBar>(() => bar = run.Progress(""));
        void Report(string what, double share) => made.Value.Report(100 * share, newLabel: what);
        try
        {
            return store.Jobs.SubmitAsync(request.Read(run.Context with { Progress = Report }), run.Cancellation);
        }
        finally
        {
            bar?.Dispose();
        }
    }

    /// <summary>Stores a job for a command that will wait for it, and says how much of it is left.</summary>
    public static async Task<JobStatus> SubmitAsync(Invocation run, JobConnection store, Request request)
    {
        Task<JobStatus> storing = StoreAsync(run, store, request);
        if (request is SweepRequest && !store.IsRemote)
        {
            Rehearsal.Start();
        }

        JobStatus job = await storing;
        if (job.Phase == JobPhase.Completed)
        {
            string name = $"{job.Settings.Kind} {job.Id}";
            run.Notice($"{name} was completed before, and these are its results. --fresh computes them again.");
        }
        else if (job.CompletedRepetitions > 0)
        {
            run.Notice($"Resuming {job.Noun} {job.Id} at {Following.Done(job)}.");
        }

        double seconds = Plan.Of(job).SecondsAfter(job.CompletedRepetitions);
        Announce(run, job.Settings, seconds, store.IsRemote ? null : run.Limits.Threads);
        return job;
    }

    /// <summary>Prints the id of a job that is left to the cluster.</summary>
    public static async Task DetachAsync(Invocation run, JobConnection store, IStoredJob job)
    {
        await new Following(run, store, job).NoticeNoWorkerAsync();
        string watch = run.Suggest($"{job.Noun} watch {job.Id}");
        string stored = $"The {job.Noun} is stored, and {Words.Lower(job.Phase)}. Follow it with '{watch}'.";
        View status = JobView.Of(job);
        bool isForReader = run.Output.Format == OutputFormat.Table;
        run.Output.Show(isForReader ? status with { Preface = [stored], Text = () => [job.Id] } : status);
    }

    /// <summary>Tells the user what long work will cost, before it starts.</summary>
    /// <param name="threads">It is null on a cluster.</param>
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
            string choosing = $"Finding the best index and its list may take about {time}. "
                + $"A named formula answers at once, as in --index {quick}.";
            string scoring = $"Scoring with {prediction.Index} may take about {time}.";
            run.Notice(prediction.Tried.Length > 1 ? choosing : scoring);
        }
    }
}
