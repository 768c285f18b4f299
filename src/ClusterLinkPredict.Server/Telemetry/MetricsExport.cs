using ClusterLinkPredict.Engine.Operations;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace ClusterLinkPredict.Server.Telemetry;

/// <summary>
/// A node's metrics, for Prometheus to scrape, and pushed by OTLP where OpenTelemetry's own variables name a collector.
/// </summary>
internal static class MetricsExport
{
    public static void Add(WebApplicationBuilder builder)
    {
        var variables = new ConfigurationBuilder().AddEnvironmentVariables().Build().AsEnumerable();
        builder.Configuration.AddInMemoryCollection(
            variables.Where(variable => variable.Key.StartsWith("OTEL_", StringComparison.Ordinal))
        );
        string service = builder.Configuration["OTEL_SERVICE_NAME"] ?? "linkpredict";
        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(service).AddEnvironmentVariableDetector())
            .WithMetrics(metrics =>
            {
                metrics.AddMeter(NodeMetrics.MeterName, "System.Runtime").AddPrometheusExporter();
                if (!string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
                {
                    metrics.AddOtlpExporter();
                }
            });
    }
}
