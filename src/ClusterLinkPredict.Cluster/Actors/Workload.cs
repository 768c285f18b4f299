using System.Collections.Immutable;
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
