using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Membership;

/// <param name="actors">Throws <see cref="OperationException"/> until the node has started them.</param>
internal sealed class ClusterOperations(NodeParts node, Func<NodeActors> actors) : IClusterOperations
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public Task<ClusterView> ShowAsync(CancellationToken cancellation)
    {
        (ClusterEvent.CurrentClusterState state, Workload workload) = (actors().Cluster.State, node.Workload);
        MemberView View(Member member)
        {
            string address = Addresses.Text(member.Address);
            Presence presence = workload.Nodes.GetValueOrDefault(address, new Presence());
            string status = member.Status.ToString().ToLowerInvariant();
            return new(
                address,
                status,
                !state.Unreachable.Contains(member),
                member.Address == state.Leader,
                [.. member.Roles.Order()],
                presence.Threads,
                presence.BusyThreads
            );
        }

        return Task.FromResult(new ClusterView([.. state.Members.Select(View)], workload.QueuedPartitions));
    }

    /// <summary>Of the nodes that answer.</summary>
    public async Task<IReadOnlyList<ShardView>> ShardsAsync(CancellationToken cancellation)
    {
        ClusterEvent.CurrentClusterState state = actors().Cluster.State;
        (string Name, string Role)[] regions =
        [
            (NodeActors.JobRegion, NodeRoles.Coordinator),
            (NodeActors.RepetitionRegion, NodeRoles.Coordinator),
            (NodeActors.WorkerRegion, NodeRoles.Worker),
        ];
        var asking =
            from region in regions
            from member in state.Members.Except(state.Unreachable)
            where member.HasRole(region.Role)
            select ShardsAsync(region.Name, member.Address, cancellation);
        return [.. (await Task.WhenAll(asking)).SelectMany(found => found)];
    }

    public Task LeaveAsync(string address, CancellationToken cancellation)
    {
        actors().Cluster.Leave(Find(address));
        return Task.CompletedTask;
    }

    public Task DownAsync(string address, CancellationToken cancellation)
    {
        actors().Cluster.Down(Find(address));
        return Task.CompletedTask;
    }

    private async Task<ShardView[]> ShardsAsync(string region, Address address, CancellationToken cancellation)
    {
        try
        {
            ShardRegionStats stats = await actors()
                .System.ActorSelection(new RootActorPath(address) / "system" / "sharding" / region)
                .Ask<ShardRegionStats>(GetShardRegionStats.Instance, Patience, cancellation);
            var shards = stats.Stats.OrderBy(shard => shard.Key, StringComparer.Ordinal);
            return [.. shards.Select(shard => new ShardView(region, Addresses.Text(address), shard.Key, shard.Value))];
        }
        catch (AskTimeoutException)
        {
            return [];
        }
    }

    private Address Find(string address)
    {
        var members = actors().Cluster.State.Members.Select(member => member.Address).ToLookup(Addresses.Text);
        string known = string.Join(", ", members.Select(member => member.Key));
        return members[address.Split('@')[^1].ToLowerInvariant()].FirstOrDefault()
            ?? throw Refusal.NotFound.Because($"No member has the address '{address}'. The members are {known}.");
    }
}
