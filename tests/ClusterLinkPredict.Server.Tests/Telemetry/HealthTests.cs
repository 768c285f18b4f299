using System.Diagnostics.Metrics;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Server.Tests.Telemetry;

public class HealthTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Probes_need_no_token_and_only_readiness_waits_for_the_cluster(bool coordinator)
    {
        await using TestApi api = await TestApi.StartAsync(coordinator, ("token", TestApi.Token));
        async Task<(int, int, int)> ProbeAsync(bool live, bool ready)
        {
            api.Cluster.Health = new NodeHealth(live, ready, "detail");
            return (
                (await api.GetAsync("/health/startup")).Status,
                (await api.GetAsync("/health/live")).Status,
                (await api.GetAsync("/health/ready")).Status
            );
        }

        Assert.Equal((200, 200, 503), await ProbeAsync(live: true, ready: false));
        Assert.Equal((200, 200, 200), await ProbeAsync(live: true, ready: true));
        Assert.Equal((200, 503, 503), await ProbeAsync(live: false, ready: false));
        Assert.Empty(api.Cluster.Calls);
    }

    [Fact]
    public async Task A_worker_serves_metrics_and_sends_other_requests_to_a_coordinator()
    {
        await using TestApi api = await TestApi.StartAsync(coordinator: false, ("token", TestApi.Token));
        using var meter = new Meter(NodeMetrics.MeterName);
        meter.CreateCounter<long>("linkpredict.tested").Add(42);

        Assert.Matches(@"(?m)^linkpredict_tested_total(\{.*\})? 42\b", (await api.GetAsync("/metrics")).Body);
        Assert.Contains("coordinator role", (await api.GetAsync("/v1/sweeps", TestApi.Token)).Detail);
    }
}
