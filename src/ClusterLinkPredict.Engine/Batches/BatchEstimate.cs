using System.Collections.Concurrent;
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

/// <summary>What one job of a batch would take. One that cannot run has only its entry.</summary>
/// <param name="Left">How many of its repetitions are not yet stored.</param>
/// <param name="Seconds">It is the time on all the threads together.</param>
/// <param name="Mebibytes">It is the memory on the worker that has most threads.</param>
internal sealed record JobEstimate(BatchEntry Entry, JobStatus? Job, int? Left, double? Seconds, long? Mebibytes);

/// <summary>A dry run reads every network and plans each job as a submission would, but stores nothing.</summary>
/// <param name="worker">The limits of the worker that has most threads.</param>
/// <param name="threads">Those of all the workers together.</param>
internal sealed class BatchEstimate(IJobOperations jobs, RequestContext context, JobLimits worker, int threads)
{
    /// <summary>About two seconds of scoring. Of a larger network only a share is timed.</summary>
    private const double MostPathsTimed = 1e9;

    private static readonly TimeSpan WarmingUp = TimeSpan.FromMilliseconds(300);

    private readonly ConcurrentDictionary<string, double> slowness = [];

    public int Threads => threads;

    /// <param name="cluster">It is null where the batch would run in this process.</param>
    public static async Task<BatchEstimate> ForAsync(
        IJobOperations jobs,
        IClusterOperations? cluster,
        RequestContext context
    )
    {
        ClusterView? view = cluster is null ? null : await cluster.ShowAsync(context.Files.Cancellation);
        IEnumerable<MemberView>? reachable = view?.Members.Where(member => member.Reachable);
        int[] byWorker = [.. reachable?.Select(member => member.Threads) ?? [context.Limits.Threads]];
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
                estimates.Add(new JobEstimate(entry, null, null, null, null));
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
            double Slowness() => slowness.GetOrAdd(input.Network.Hash, _ => Measure(input.Network));
            double seconds = finished == job.Repetitions ? 0 : plan.SecondsAfter(finished) * Slowness();
            long memory = (plan.Stages.Max(Bytes) >> 20) + 1;
            estimates.Add(new JobEstimate(entry, same ?? job, job.Repetitions - finished, seconds / threads, memory));
        }

        return estimates;
    }

    private long Bytes(Stage stage)
    {
        (int fitting, int group) = stage.Within(worker);
        return stage.Bytes(fitting, group);
    }

    /// <summary>How many times its estimate a repetition of the usual indices takes on this machine.</summary>
    private double Measure(Network network)
    {
        var input = new SweepInput(network, new SweepSettings { Indices = IndexCatalog.DefaultFor(network) });
        int shares = (int)Math.Min(1 + (network.TwoStepPaths() / MostPathsTimed), Partition.MostPerRepetition);
        (var scorer, var clock) = (new PartitionScorer(), Stopwatch.StartNew());
        double least = double.PositiveInfinity;
        for (int repetition = 1; input.TestLinkCount > 0 && clock.Elapsed < WarmingUp; repetition++)
        {
            TimeSpan start = clock.Elapsed;
            scorer.Score(input, new Partition(repetition, 0, shares), context.Files.Cancellation);
            least = Math.Min(least, (clock.Elapsed - start).TotalSeconds);
        }

        // A tiny network's time is nearly all overhead, which says little of a costlier index.
        Stage stage = Plan.Of(input).Stages[0];
        double estimate = stage.SetupSeconds() + ((stage.Seconds() - stage.SetupSeconds()) / shares);
        return Math.Clamp(least / estimate, 0.25, 4);
    }
}
