using ClusterLinkPredict.Server.Documents;
using ClusterLinkPredict.Server.Security;
using ClusterLinkPredict.Server.StatusPage;
using ClusterLinkPredict.Server.Telemetry;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace ClusterLinkPredict.Server.Api;

/// <summary>Every route. Each is behind the token unless it is marked as an <see cref="OpenRoute"/>.</summary>
internal static class RouteList
{
    public static void Map(WebApplication app, ServedNode node, ApiSettings settings)
    {
        HealthRoutes.Map(app, node.Health);
        app.MapPrometheusScrapingEndpoint("/metrics").WithMetadata(new OpenRoute());
        if (settings.Owner is { } owner)
        {
            OwnerProof.Map(app, owner);
        }

        if (!node.IsCoordinator)
        {
            app.Map("/{**path}", context =>
                context.RefuseAsync(421, "This node is only a worker. Use the URL of a node with the coordinator role.")
            );
            return;
        }

        var shares = app.Services.GetRequiredService<RequestShares>();
        app.Use(shares.ServeAsync);
        app.MapOpenApi("/openapi.json");
        JobRoutes.Map(app.MapGroup("/v1"));
        new UploadRoutes(shares, settings).Map(app.MapGroup("/v1").WithTags("Uploads"));
        ClusterRoutes.Map(app.MapGroup("/v1/cluster").WithTags("Cluster"), node.Cluster);
        StatusRoutes.Map(app, node.Cluster);
    }
}
