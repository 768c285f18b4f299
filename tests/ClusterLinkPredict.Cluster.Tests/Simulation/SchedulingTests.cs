using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>
/// Who scores what, and when, on a calm network. Times are simulated: a partition takes from half a second to one.
/// </summary>
public sealed class SchedulingTests
{
    private readonly SimulatedCluster cluster = new(seed: 1);

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Nothing_is_scored_twice_and_a_fast_worker_does_more(int partitions)
    {
        (SimulatedWorker slow, SimulatedWorker fast) = (cluster.AddWorker(), cluster.AddWorker());
        fast.AttemptTime = slow.AttemptTime / 4;
        cluster.Submit(100 / partitions, partitions);
        Assert.True(cluster.Completes(seconds: 25));
        Assert.Equal(100, slow.Scored.Count + fast.Scored.Count);
        Assert.InRange(fast.Scored.Count, 75, 85);
    }

    [Fact]
    public void A_small_sweep_is_not_starved_by_large_ones()
    {
        cluster.AddWorker(threads: 2);
        SimulatedJob[] large = [cluster.Submit(1000), cluster.Submit(1000), cluster.Submit(1000)];
        cluster.Schedule.Run(seconds: 60);
        Assert.All(large, sweep => Assert.InRange(sweep.State.Finished.Count, 40, 65));
        Assert.True(cluster.Completes(seconds: 8, cluster.Submit(4)));
    }

    [Fact]
    public void A_worker_that_joins_helps_at_once()
    {
        cluster.AddWorker();
        cluster.Submit(1000);
        cluster.Schedule.Run(seconds: 10);
        SimulatedWorker joined = cluster.AddWorker(threads: 4);
        Assert.True(cluster.Schedule.Run(seconds: 3, () => joined.Scored.Count >= 4));
    }

    [Fact]
    public void One_repetition_is_split_among_threads_that_would_idle()
    {
        SimulatedWorker[] workers = [cluster.AddWorker(threads: 2), cluster.AddWorker(threads: 2)];
        cluster.Submit(1);
        Assert.True(cluster.Completes(seconds: 3));
        Assert.All(workers, worker => Assert.Equal(2, worker.Scored.Count));
    }

    [Theory]
    [InlineData(true, 4, 0)]
    [InlineData(false, 10, 1)]
    public void A_worker_that_leaves_gives_its_partition_back_and_one_that_dies_loses_it_with_its_lease(
        bool gracefully,
        int seconds,
        int retries
    )
    {
        SimulatedWorker first = cluster.AddWorker();
        first.AttemptTime = 1_000_000;
        SimulatedJob sweep = cluster.Submit(1, partitions: 1);
        cluster.Schedule.Run(seconds: 30);
        first.Stop(gracefully);
        cluster.AddWorker();
        Assert.True(cluster.Completes(seconds));
        Assert.Equal(retries, sweep.Retries.Count);
    }

    [Fact]
    public void What_a_lost_coordinator_had_merged_is_scored_again_long_before_a_workers_lease_would_end()
    {
        var patient = new SimulatedCluster(seed: 1) { LeaseTicks = 60 };
        SimulatedWorker worker = patient.AddWorker();
        worker.AttemptTime = 6000;
        SimulatedJob sweep = patient.Submit(1, partitions: 2);
        Assert.True(patient.Schedule.Run(seconds: 10, () => worker.Scored.Count == 1));
        patient.Schedule.Run(seconds: 2);
        worker.AttemptTime = 100;
        sweep.LoseMergers();

        Assert.True(patient.Completes(seconds: 8));
        Assert.Equal(3, worker.Scored.Count);
        Assert.Empty(sweep.Retries);
    }

    [Fact]
    public void A_partition_that_kills_its_workers_fails_its_sweep_at_the_third()
    {
        SimulatedJob sweep = cluster.Submit(1, partitions: 1);
        for (int killed = 0; killed < 3; killed++)
        {
            SimulatedWorker worker = cluster.AddWorker();
            worker.AttemptTime = 1_000_000;
            cluster.Schedule.Run(seconds: 10);
            worker.Stop(gracefully: false);
        }

        SimulatedWorker spared = cluster.AddWorker();
        cluster.Schedule.Run(seconds: 20);
        Assert.Matches("Repetition 1 failed 3 times.*out of memory", sweep.State.Head.Status.Failure);
        Assert.Empty(spared.Scored);
    }

    [Fact]
    public void A_worker_without_the_memory_leaves_a_sweep_to_one_that_has_it()
    {
        SimulatedWorker small = cluster.AddWorker(memory: 100);
        cluster.AddWorker();
        cluster.Submit(100);
        Assert.True(cluster.Completes(seconds: 100));
        Assert.Empty(small.Scored);
    }

    [Fact]
    public void A_sweep_that_no_worker_can_hold_fails_with_the_estimate_and_is_never_tried()
    {
        SimulatedJob sweep = cluster.Submit(10);
        SimulatedWorker small = cluster.AddWorker(memory: 100);
        Assert.True(cluster.Schedule.Run(seconds: 70, () => sweep.State.Head?.Status.Phase == JobPhase.Failed));
        Assert.Matches(@"needs about \d+ MiB", sweep.State.Head.Status.Failure);
        Assert.Empty(small.Scored);
    }
}
