using System.Diagnostics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>What one job of a batch would take. One that cannot run has only its entry, which has the problem.</summary>
/// <param name="Left">How many of its repetitions are not yet stored.</param>
/// <param name="Seconds">On all the threads together.</param>
/// <param name="Mebibytes">On the worker that has most threads.</param>
internal sealed record JobEstimate(
    BatchEntry Entry,
    JobStatus? Job = null,
    int? Left = null,
    double? Seconds = null,
    long? Mebibytes = null
);

/// <summary>A dry run: it reads and checks every network, and plans each job as a submission would. It stores nothing.</summary>
/// <param name="worker">The limits of the worker that has most threads.</param>
/// <param name="threads">Those of all the workers together.</param>
internal sealed class BatchEstimate(IJobOperations jobs, RequestContext context, JobLimits worker, int threads)
{
    /// <summary>About two seconds of scoring. Of a larger network only a share is timed.</summary>
    private const double MostPathsTimed = 1e9;

    private static readonly TimeSpan WarmingUp = TimeSpan.FromMilliseconds(300);

    private readonly Dictionary<string, double> slowness = [];

    public int Threads => threads;

    /// <param name="cluster">Null where the batch would run in this process.</param>
    public static async Task<BatchEstimate> ForAsync(
        IJobOperations jobs,
        IClusterOperations? cluster,
        RequestContext context
    )
    {
        int[] byWorker = cluster is null
            ? [context.Limits.Threads]
            :
            [
                .. (await cluster.ShowAsync(context.Files.Cancellation))
                    .Members.Where(member => member.Reachable)
                    .Select(member => member.Threads),
            ];
        if (byWorker.Sum() == 0)
        {
            context.Notice("The cluster has no worker now, so the estimate is for one thread.");
            byWorker = [1];
        }

        return new BatchEstimate(jobs, context, context.Limits with { Threads = byWorker.Max() }, byWorker.Sum());
    }

    public async Task<List<JobEstimate>> OfAsync(BatchRequest batch, bool fresh)
    {
        List<JobEstimate> estimates = [];
        foreach ((BatchEntry entry, Submission? submission) in BatchInputs.Read(batch, context))
        {
            if (submission is null)
            {
                estimates.Add(new JobEstimate(entry));
                continue;
            }

            IJobInput input = Plan.Settled(submission.Input, worker.Memory);
            JobStatus job = JobStatus.Queued(entry.Name, input, DateTimeOffset.UtcNow);
            var stored = await jobs.ListAsync(JobFilter.Of([job.Id]), context.Files.Cancellation);
            JobStatus? same = stored.FirstOrDefault(other => other.Revision == job.Revision);
            int finished =
                estimates.Exists(earlier => earlier.Job?.Id == (same ?? job).Id) ? job.Repetitions
                : fresh || submission.Fresh ? 0
                : same?.CompletedRepetitions ?? 0;
            Plan plan = Plan.Of(job);
            double seconds = finished == job.Repetitions ? 0 : plan.SecondsAfter(finished) * Slowness(input.Network);
            estimates.Add(
                new JobEstimate(
                    entry,
                    same ?? job,
                    job.Repetitions - finished,
                    seconds / threads,
                    (plan.Stages.Max(Bytes) >> 20) + 1
                )
            );
        }

        return estimates;
    }

    private long Bytes(Stage stage)
    {
        (int fitting, int group) = new ThreadDriver(worker, (_, _) => { }).Fit(stage);
        return stage.Bytes(fitting, group);
    }

    /// <summary>How many times its estimate a repetition of the usual indices takes on this network and machine.</summary>
    private double Slowness(Network network)
    {
        if (!slowness.TryGetValue(network.Hash, out double known))
        {
            var input = new SweepInput(network, new SweepSettings { Indices = IndexCatalog.DefaultFor(network) });
            int shares = (int)
                Math.Clamp(Math.Ceiling(network.TwoStepPaths() / MostPathsTimed), 1, Partition.MostPerRepetition);
            (var scorer, var clock, double least) = (
                new PartitionScorer(),
                Stopwatch.StartNew(),
                double.PositiveInfinity
            );
            for (
                int repetition = 1;
                input.TestLinkCount > 0 && (repetition == 1 || clock.Elapsed < WarmingUp);
                repetition++
            )
            {
                TimeSpan start = clock.Elapsed;
                scorer.Score(input, new Partition(repetition, 0, shares), context.Files.Cancellation);
                least = Math.Min(least, (clock.Elapsed - start).TotalSeconds);
            }

            // A tiny network's time is nearly all overhead, which says nothing of a costlier index.
            Stage stage = Plan.Of(input).Stages[0];
            double estimate = stage.SetupSeconds() + ((stage.Seconds() - stage.SetupSeconds()) / shares);
            known = slowness[network.Hash] = Math.Clamp(least / estimate, 0.25, 4);
        }

        return known;
    }
}
