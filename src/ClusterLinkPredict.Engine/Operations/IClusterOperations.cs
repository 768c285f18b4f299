using System.Collections.Immutable;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>What an operator can do with a running cluster, free of transport.</summary>
internal interface IClusterOperations
{
    Task<ClusterView> ShowAsync(CancellationToken cancellation);

    Task<IReadOnlyList<ShardView>> ShardsAsync(CancellationToken cancellation);

    Task LeaveAsync(string address, CancellationToken cancellation);

    Task DownAsync(string address, CancellationToken cancellation);
}

/// <param name="QueuedPartitions">Work that no thread has taken yet.</param>
internal sealed record ClusterView(ImmutableArray<MemberView> Members, long QueuedPartitions);

/// <param name="Status">Akka's member status, in lower case.</param>
internal sealed record MemberView(
    string Address,
    string Status,
    bool Reachable,
    bool Leader,
    ImmutableArray<string> Roles,
    int Threads,
    int BusyThreads
);

internal sealed record ShardView(string Region, string Address, string Shard, int Entities);
