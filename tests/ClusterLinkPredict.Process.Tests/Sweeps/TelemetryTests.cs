using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ClusterLinkPredict.Process.Tests.Sweeps;

public sealed class TelemetryTests
{
    [Theory]
    [InlineData("grpc", "/opentelemetry.proto.collector.metrics.v1.MetricsService/Export")]
    [InlineData("http/protobuf", "/v1/metrics")]
    public async Task A_sweep_shows_in_a_nodes_metrics_its_OTLP_export_and_its_JSON_log(string protocol, string path)
    {
        ConcurrentQueue<(string Path, string Body)> exports = [];
        await using WebApplication collector = await CollectorAsync(protocol == "grpc", exports);
        using var folder = new ScratchFolder();
        using ApiNode node = new ApiNode(
            ["--data-dir", folder.Path, "--log-format", "json"],
            new()
            {
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single(),
                ["OTEL_EXPORTER_OTLP_PROTOCOL"] = protocol,
                ["OTEL_METRIC_EXPORT_INTERVAL"] = "500",
                ["no_proxy"] = "127.0.0.1",
            }
        ).Ready();
        string Metrics() => node.Get("/metrics", token: null).Body;
        double Metric(string name) =>
            double.Parse(
                Regex.Match(Metrics(), $@"(?m)^linkpredict_{name}\b\S* (\S+)").Groups[1].Value,
                CultureInfo.InvariantCulture
            );
        Assert.Equal((1, 1, 0), (Metric("members"), Metric("threads"), Metric("paths_scored_total")));

        string id = (string)node.Json("sweep", "run", "example:lesmis", "--repetitions", "5")["id"];

        Wait.Until(
            () =>
                Metric("paths_scored_total") > 0
                && Metric("journal_latency_seconds_count") > 0
                && Metric("sweeps_active") == 0,
            Metrics
        );
        string reference = File.ReadAllText(Repository.PathOf("docs/reference.md"));
        Assert.All(Regex.Matches(reference, @"`(linkpredict_\w+)`"), name =>
            Assert.Contains($"\n{name.Groups[1].Value}", Metrics())
        );
        Assert.DoesNotMatch($"{id}|lesmis", Metrics());
        Wait.Until(
            () => exports.Any(export => export.Path == path && export.Body.Contains("linkpredict.journal.latency")),
            () => $"{exports.Count} exports"
        );

        node.Process.Signal("TERM");
        Assert.Equal(0, node.Process.ExitCode());
        JsonNode[] log =
        [
            .. node.Process.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)),
        ];
        Assert.Contains(log, line => (string)line["sweep_id"] == id && ((string)line["message"]).Contains("5 of 5"));

        // On a loaded machine a node rightly warns that it is slow to join.
        Assert.All(log, line =>
            Assert.True(
                (string)line["level"] == "info"
                    || ((string)line["message"]).StartsWith("No seed", StringComparison.Ordinal),
                line.ToJsonString()
            )
        );
    }

    [Fact]
    public void A_node_that_waits_for_its_database_is_live_but_not_ready()
    {
        using var postgres = new PostgresServer();
        string url = postgres.Url(postgres.NewDatabase());
        postgres.Stop();
        using var node = new ApiNode([], new() { ["LINKPREDICT_DATABASE"] = url });
        node.Process.Logged("Waiting for the database");
        node.Process.Logged("The API is at");
        (int Status, string Body) Probe(string name) => node.Get($"/health/{name}", token: null);

        Assert.Equal((200, 200, 503), (Probe("startup").Status, Probe("live").Status, Probe("ready").Status));
        Assert.DoesNotContain(
            postgres.Password,
            Probe("ready").Body + node.Get("/v1/sweeps").Body + node.Get("/").Body + node.Process.Log
        );
        postgres.Start();
        node.Ready();
    }

    private static async Task<WebApplication> CollectorAsync(bool grpc, ConcurrentQueue<(string, string)> exports)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
                kestrel.Listen(IPAddress.Loopback, 0, listener =>
                    listener.Protocols = grpc ? HttpProtocols.Http2 : HttpProtocols.Http1
                )
            );
        WebApplication app = builder.Build();
        app.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body, Encoding.Latin1);
            exports.Enqueue((context.Request.Path, await body.ReadToEndAsync()));
            context.Response.Headers["grpc-status"] = "0";
        });
        await app.StartAsync(TestContext.Current.CancellationToken);
        return app;
    }
}
