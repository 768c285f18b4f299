using System.Collections.Immutable;
using ClusterLinkPredict.Cluster.Sweeps;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Membership;

/// <summary>The cluster's active sweeps and its nodes' threads, as one coordinator node last heard of them.</summary>
internal sealed record Workload(ImmutableArray<SweepHead> Sweeps, ImmutableDictionary<string, Presence> Nodes)
{
    public static Workload None { get; } = new([], ImmutableDictionary<string, Presence>.Empty);

    /// <summary>0 where there is no worker.</summary>
    public long LargestMemory => Nodes.Values.Select(node => node.Memory).DefaultIfEmpty().Max();

    /// <summary>An estimate: those of all unfinished repetitions, less one for each busy thread.</summary>
    public long QueuedPartitions =>
        Math.Max(
            0,
            Sweeps.Sum(sweep => Left(sweep) * WorkRules.PartitionsOf(sweep, 1, 1))
                - Nodes.Values.Sum(node => node.BusyThreads)
        );

    public static long Left(SweepHead sweep) => sweep.Status.Settings.Repetitions - sweep.Status.CompletedRepetitions;
}
