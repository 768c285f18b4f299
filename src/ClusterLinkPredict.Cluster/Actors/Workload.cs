using System.Collections.Immutable;
using ClusterLinkPredict.Cluster.Sweeps;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>The cluster's active sweeps and its nodes' threads, as one coordinator node last heard of them.</summary>
internal sealed record Workload(ImmutableArray<SweepHead> Sweeps, ImmutableDictionary<string, Presence> Nodes)
{
    public static Workload None { get; } = new([], ImmutableDictionary<string, Presence>.Empty);

    /// <summary>0 where there is no worker.</summary>
    public long LargestMemory => Nodes.Values.Select(node => node.Memory).DefaultIfEmpty().Max();

    /// <summary>
    /// How many more threads the active sweeps could keep busy: an estimate of the partitions of their unfinished
    /// repetitions, less one for each busy thread.
    /// </summary>
    public long QueuedPartitions =>
        Math.Max(0, Sweeps.Sum(PartitionsLeft) - Nodes.Values.Sum(node => node.BusyThreads));

    /// <summary>On one core.</summary>
    public static double SecondsLeft(SweepHead sweep)
    {
        WorkCost cost = WorkCost.Of(sweep.Status);
        int group = cost.BestGroup;
        return (Left(sweep) - sweep.Status.InProgress) * cost.Seconds(group) / group;
    }

    private static long Left(SweepHead sweep) => sweep.Status.Settings.Repetitions - sweep.Status.CompletedRepetitions;

    private static long PartitionsLeft(SweepHead sweep)
    {
        double byTime = SecondsLeft(sweep) / Math.Max(1, Left(sweep)) / WorkPlan.LongestJobSeconds;
        return Left(sweep) * (sweep.Partitions ?? (int)Math.Min(1 + byTime, Partition.MostPerRepetition));
    }
}
