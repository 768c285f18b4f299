using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Api;

internal static class ClusterRoutes
{
    public static void Map(RouteGroupBuilder routes, IClusterOperations cluster)
    {
        routes
            .MapGet("", (CancellationToken c) => cluster.ShowAsync(c))
            .Described("getCluster", "Gives the members, their load and the queued work.");
        routes
            .MapGet("shards", async (CancellationToken c) => new ShardListDocument([.. await cluster.ShardsAsync(c)]))
            .Described("listShards", "Tells which member holds each shard.");
        routes
            .MapPost("leave", (AddressDocument member, CancellationToken c) =>
                cluster.LeaveAsync(member.Address, c).NoContent()
            )
            .Described("leaveCluster", "Asks a member to hand over its work and exit.");
        routes
            .MapPost("down", (AddressDocument member, CancellationToken c) =>
                cluster.DownAsync(member.Address, c).NoContent()
            )
            .Described("downMember", "Removes a member that is dead or stuck, without waiting for it.");
    }
}
