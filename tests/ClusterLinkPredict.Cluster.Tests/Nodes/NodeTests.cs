using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Nodes;

public sealed class NodeTests(Postgres postgres)
{
    [Fact]
    public async Task A_worker_that_joins_takes_queued_work_in_frames_of_the_default_size()
    {
        await using var nodes = new TestNodes(postgres.NewUrl());
        ClusterNode coordinator = nodes.Start("coordinator");
        await nodes.ReadyAsync();
        var large = new Submission(
            "large",
            new SweepInput(
                Sample.Random(1, 700, 40_000),
                new SweepSettings
                {
                    Repetitions = 2,
                    TestFraction = 0.4,
                    RankingMetrics = true,
                }
            ),
            3
        );
        Assert.Equal(JobPhase.Queued, (await coordinator.Jobs.SubmitAsync(large, Stop)).Phase);
        await coordinator.Jobs.SubmitAsync(Request(1000), Stop);
        Assert.Equal("a worker to join", (await coordinator.Jobs.StatusAsync(large.Input.Id, Stop)).WaitsFor);

        ClusterNode worker = nodes.Start("worker");
        await coordinator.Jobs.CheckAsync(large);
        await coordinator.Jobs.CheckAsync(Request(1000));
        Assert.DoesNotMatch(TestNodes.Trouble, nodes.Log);

        ClusterView view = await coordinator.Cluster.ShowAsync(Stop);
        MemberView joined = view.Members.Single(member => member.Address != nodes.Seed);
        Assert.Equal(("up", "worker", 1), (joined.Status, joined.Roles.Single(), joined.Threads));
        Assert.Contains(await coordinator.Cluster.ShardsAsync(Stop), shard =>
            shard is { Region: "workers", Entities: 1 } && shard.Address == joined.Address
        );

        await coordinator.Cluster.LeaveAsync(joined.Address, Stop);
        Assert.Null(await worker.Ended.WaitAsync(TimeSpan.FromMinutes(1), Stop));
    }

    [Fact]
    public async Task A_downed_node_says_so_and_its_partition_goes_to_another()
    {
        await using var nodes = new TestNodes(postgres.NewUrl());
        ClusterNode coordinator = nodes.Start("coordinator", null, ("work.lease", "4s")),
            stuck = nodes.Start("worker", new GatedScorers(openUpTo: 2));
        await nodes.ReadyAsync();
        await coordinator.Jobs.UntilAsync((await coordinator.Jobs.SubmitAsync(Request(), Stop)).Id, status =>
            status.CompletedRepetitions == 2
        );

        await coordinator.Cluster.DownAsync(
            (await coordinator.Cluster.ShowAsync(Stop)).Members.Single(member => member.Address != nodes.Seed).Address,
            Stop
        );
        Assert.Contains("downed", await stuck.Ended.WaitAsync(TimeSpan.FromMinutes(1), Stop));
        nodes.Start("worker");
        await coordinator.Jobs.CheckAsync(Request());
    }

    [Fact]
    public async Task A_worker_stops_when_its_last_coordinator_has_left()
    {
        await using var nodes = new TestNodes(postgres.NewUrl());
        ClusterNode coordinator = nodes.Start("coordinator"),
            worker = nodes.Start("worker");
        await nodes.ReadyAsync();
        await coordinator.DisposeAsync();
        Assert.Contains("Every coordinator has left", await worker.Ended.WaitAsync(TimeSpan.FromMinutes(2), Stop));
    }

    [Fact]
    public async Task A_sweep_that_no_worker_can_hold_is_refused_with_the_estimate()
    {
        await using var nodes = new TestNodes(postgres.NewUrl());
        ClusterNode coordinator = nodes.Start("coordinator");
        nodes.Start("worker", null, ("memory", "2 MiB"));
        await nodes.ReadyAsync();
        await coordinator.Jobs.RunAndCheckAsync(Request());

        var large = new Submission("large", new SweepInput(Sample.Random(1, 700, 40_000), new SweepSettings()));
        Assert.Matches(
            "needs about [3-9] MiB.*largest worker has 2 MiB",
            await RefusedAsync(Refusal.TooLarge, () => coordinator.Jobs.SubmitAsync(large, Stop))
        );
        Assert.Single(await coordinator.Jobs.ListAsync(new(), Stop));
    }

    [Fact]
    public async Task A_full_queue_refuses_a_new_sweep_but_not_one_that_is_in_it()
    {
        await using var nodes = new TestNodes(postgres.NewUrl());
        IJobOperations sweeps = nodes.Start("coordinator", null, ("limits.queued-sweeps", 2)).Jobs;
        await nodes.ReadyAsync();
        await sweeps.SubmitAsync(Request(seed: 1), Stop);
        string second = (await sweeps.SubmitAsync(Request(seed: 2), Stop)).Id;
        Assert.Contains(
            "limits.queued-sweeps",
            await RefusedAsync(Refusal.Busy, () => sweeps.SubmitAsync(Request(seed: 3), Stop))
        );
        await sweeps.SubmitAsync(Request(seed: 1), Stop);

        await sweeps.ChangeAsync(second, JobVerb.Pause, Stop);
        await sweeps.SubmitAsync(Request(seed: 3), Stop);
        await RefusedAsync(Refusal.Busy, () => sweeps.ChangeAsync(second, JobVerb.Resume, Stop));
    }

    [Fact]
    public async Task A_node_with_another_database_stops_and_says_why()
    {
        await using var nodes = new TestNodes(postgres.NewUrl());
        ClusterNode first = nodes.Start("coordinator");
        await nodes.ReadyAsync();
        ClusterNode stray = nodes.Start("worker", null, ("database", postgres.NewUrl()));
        Assert.Contains("same --database", await stray.Ended.WaitAsync(TimeSpan.FromMinutes(1), Stop));
        Assert.True(first.Health.Ready);
    }
}
