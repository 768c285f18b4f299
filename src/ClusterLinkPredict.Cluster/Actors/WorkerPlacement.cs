using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>
/// Each worker node has one shard, named for itself and placed on itself. Load is balanced by pulling, never by moving
/// shards.
/// </summary>
internal sealed class WorkerPlacement(string shard) : IShardAllocationStrategy, IMessageExtractor
{
    /// <summary>Returns the region, which passes any message to this node's worker.</summary>
    public static IActorRef Start(ActorSystem system, Props worker)
    {
        UniqueAddress self = Akka.Cluster.Cluster.Get(system).SelfUniqueAddress;
        var placement = new WorkerPlacement($"{(uint)self.Uid:x8}-{self.Address.Port}");
        ClusterShardingSettings settings = ClusterShardingSettings.Create(system).WithRole(NodeRoles.Worker);
        return ClusterSharding
            .Get(system)
            .Start(NodeActors.WorkerRegion, worker, settings, placement, placement, PoisonPill.Instance);
    }

    public Task<IActorRef> AllocateShard(
        IActorRef requester,
        string shardId,
        IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations
    ) => Task.FromResult(requester);

    public Task<IImmutableSet<string>> Rebalance(
        IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations,
        IImmutableSet<string> rebalanceInProgress
    ) => Task.FromResult<IImmutableSet<string>>(ImmutableHashSet<string>.Empty);

    public string? EntityId(object message) => message is Wire.ActiveJobs ? "worker" : null;

    public object EntityMessage(object message) => message;

    public string ShardId(object message) => shard;

    public string ShardId(string entityId, object? messageHint = null) => shard;
}
