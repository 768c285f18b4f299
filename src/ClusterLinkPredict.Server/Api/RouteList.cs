using ClusterLinkPredict.Server.Documents;
using ClusterLinkPredict.Server.Security;
using ClusterLinkPredict.Server.StatusPage;
using ClusterLinkPredict.Server.Telemetry;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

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

        app.MapOpenApi("/openapi.json");
        SweepRoutes.Map(app.MapGroup("/v1/sweeps").WithTags("Sweeps"), node);
        PredictionRoutes.Map(app.MapGroup("/v1/predictions").WithTags("Predictions"), node);
        UploadRoutes.Map(app, node.Uploads, settings);
        BatchRoutes.Map(app.MapGroup("/v1/batches").WithTags("Batches"), node.Sweeps);
        ClusterRoutes.Map(app.MapGroup("/v1/cluster").WithTags("Cluster"), node.Cluster);
        StatusRoutes.Map(app, node.Sweeps, node.Cluster);
    }
}
