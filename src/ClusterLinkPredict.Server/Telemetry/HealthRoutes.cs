using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Server.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Telemetry;

/// <summary>
/// The probes. Only readiness depends on other nodes or the database. If the other two did, nodes would be restarted
/// for waiting on each other, and a cluster could never form.
/// </summary>
internal static class HealthRoutes
{
    public static void Map(IEndpointRouteBuilder routes, Func<NodeHealth> health)
    {
        Probe("startup", _ => true);
        Probe("live", now => now.Live);
        Probe("ready", now => now.Ready);

        void Probe(string name, Func<NodeHealth, bool> passes) =>
            routes
                .MapMethods($"/health/{name}", ["GET", "HEAD"], context =>
                {
                    NodeHealth now = health();
                    context.Response.StatusCode = passes(now) ? 200 : 503;
                    context.Response.ContentType = "text/plain; charset=utf-8";
                    return context.Response.WriteAsync($"{now.Detail}\n");
                })
                .WithMetadata(new OpenRoute(Unlimited: true));
    }
}
