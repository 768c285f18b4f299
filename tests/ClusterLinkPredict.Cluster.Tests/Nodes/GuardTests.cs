using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Nodes;

public sealed class GuardTests(Postgres postgres)
{
    [Fact]
    public async Task A_second_cluster_on_the_database_writes_nothing_and_stops()
    {
        string database = postgres.NewUrl();
        await using TestNodes first = new(database),
            second = new(database);
        ClusterNode owner = first.Start("coordinator");
        await first.ReadyAsync();
        await owner.Jobs.SubmitAsync(Request(), Stop);

        ClusterNode rival = second.Start("coordinator,worker");
        await second.UntilAsync(() => rival.Health.Detail.Contains(first.Seed));
        await RefusedAsync(Refusal.Unavailable, () => rival.Jobs.SubmitAsync(Request(seed: 2), Stop));
        Assert.Contains($"Another cluster ({first.Seed})", await rival.Ended.WaitAsync(TimeSpan.FromMinutes(2), Stop));
        Assert.Equal(JobPhase.Queued, Assert.Single(await owner.Jobs.ListAsync(new(), Stop)).Phase);
    }
}
