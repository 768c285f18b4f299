using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Server.Documents;
using ClusterLinkPredict.Server.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Api;

internal static partial class ClusterRoutes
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
            .MapPost("leave", (AddressDocument member, User user, ILoggerFactory logs, CancellationToken c) =>
                AsOperatorAsync(user, logs, $"sent away {member.Address}", () => cluster.LeaveAsync(member.Address, c))
            )
            .Described("leaveCluster", "Asks a member to hand over its work and exit.");
        routes
            .MapPost("down", (AddressDocument member, User user, ILoggerFactory logs, CancellationToken c) =>
                AsOperatorAsync(user, logs, $"downed {member.Address}", () => cluster.DownAsync(member.Address, c))
            )
            .Described("downMember", "Removes a member that is dead or stuck, without waiting for it.");
    }

    private static async Task<NoContent> AsOperatorAsync(User user, ILoggerFactory logs, string what, Func<Task> change)
    {
        if (user.Name is { } name)
        {
            throw Refusal.Forbidden.Because($"Only an operator may remove a member, and your token is {name}'s.");
        }

        await change();
        Changed(logs.CreateLogger("ClusterLinkPredict.Cluster"), what);
        return TypedResults.NoContent();
    }

    [LoggerMessage(LogLevel.Information, "An operator {What}.")]
    private static partial void Changed(ILogger log, string what);
}
