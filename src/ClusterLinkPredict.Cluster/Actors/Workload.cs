using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using ClusterLinkPredict.Cluster.Leases;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>The cluster's active jobs and its nodes' threads, as one coordinator node last heard of them.</summary>
internal sealed record Workload(ImmutableArray<JobHead> Jobs, ImmutableDictionary<string, Presence> Nodes)
{
    /// <summary>Keeps the list within a frame.</summary>
    private const int MostListed = 4000;

    /// <summary>A job is small while it has no more than this left, on one core.</summary>
    private const double SmallSeconds = 60;

    public static Workload None { get; } = new([], ImmutableDictionary<string, Presence>.Empty);

    public int Threads => Nodes.Values.Sum(node => node.Threads);

    /// <summary>0 where there is no worker.</summary>
    public long LargestMemory => Nodes.Values.Select(node => node.Memory).DefaultIfEmpty().Max();

    /// <summary>
    /// How many more threads the active jobs could keep busy: an estimate of the partitions of their unfinished
    /// repetitions, less one for each busy thread.
    /// </summary>
    public long QueuedPartitions => Math.Max(0, Jobs.Sum(PartitionsLeft) - Nodes.Values.Sum(node => node.BusyThreads));

    /// <summary>On one core.</summary>
    public static double SecondsLeft(JobStatus job) =>
        Plan.Of(job).SecondsAfter(job.CompletedRepetitions + job.InProgress);

    /// <summary>The jobs, as workers are told of them.</summary>
    public ActiveJobs Listed() => Listed([.. Jobs.Select(job => (job, SecondsLeft(job.Status)))]);

    public static ActiveJobs Listed(List<(JobHead Job, double SecondsLeft)> jobs)
    {
        static uint OwnerOf(JobHead job) =>
            BitConverter.ToUInt32(SHA256.HashData(Encoding.UTF8.GetBytes(job.AllOwners[0].Name)));

        var listed = jobs.OrderBy(each => each.SecondsLeft).Take(MostListed).ToList();
        return new()
        {
            JobIds = { listed.Select(each => each.Job.Status.Id) },
            Owners = { listed.Select(each => OwnerOf(each.Job)) },
            Small = listed.Count(each => each.SecondsLeft <= SmallSeconds),
            SecondsLeft = jobs.Sum(each => each.SecondsLeft),
        };
    }

    /// <summary>What keeps an active job from being worked on, if anything does.</summary>
    /// <param name="isEmbedded">Another command may then be at work, of whose threads this one knows nothing.</param>
    public string? WaitOf(JobStatus job, bool isEmbedded)
    {
        bool isQueued = job.Phase == JobPhase.Queued;
        if (isEmbedded)
        {
            return isQueued ? $"its turn in the command that runs it, or else for '{job.Noun} resume'" : null;
        }

        long needed = Plan.Of(job).After(job.CompletedRepetitions).Bytes(threads: 1);
        int others = Jobs.Count(other => other.Status.Id != job.Id);
        return Threads == 0 ? "a worker to join"
            : needed > LargestMemory ? $"a worker with {JobLimits.Mebibytes(needed)} of memory"
            : !isQueued ? null
            : others == 0 ? "a worker to take it"
            : $"its turn on the workers' {Words.Count(Threads, "thread")}, beside {Words.Count(others, "other job")}";
    }

    /// <summary>Only the stage that is under way has any to hand out.</summary>
    private static long PartitionsLeft(JobHead job)
    {
        Stage stage = Plan.Of(job.Status).After(job.Status.CompletedRepetitions);
        int byTime = (int)
            Math.Min(1 + (stage.SecondsARepetition / WorkPlan.LongestAttemptSeconds), Partition.MostPerRepetition);
        return (long)(stage.Last - job.Status.CompletedRepetitions)
            * (stage.PartialBytes > 0 ? job.Partitions ?? byTime : 1);
    }
}
