using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>A cluster that is shared, or whose workers differ. Times are simulated.</summary>
public sealed class TurnTests
{
    private static readonly NetworkSummary StringSize = new("string", "", 16_886, 1_520_927, 1_000_000_000),
        Dense = new("dense", "", 20_000, 3_000_000, 5_000_000_000),
        Small = new("small", "", 300, 2000, 50_000);

    private readonly SimulatedCluster cluster = new(seed: 1, largestGroup: int.MaxValue)
    {
        Payload = WireSerializer.MostPayload,
    };

    [Theory]
    [InlineData(5, true)]
    [InlineData(20, true)]
    [InlineData(20, false)]
    public void A_job_behind_an_overnight_batch_starts_with_the_next_free_thread(int seconds, bool isSmall)
    {
        SimulatedWorker worker = Overnight(leaseSeconds: seconds);
        int before = worker.Scored.Count;
        SimulatedJob job = cluster.Submit(1000, size: isSmall ? Small : Dense);
        Assert.True(cluster.Schedule.Run(seconds + 2, () => job.State.Head?.Status.Phase == JobPhase.Running));
        Assert.InRange(worker.Scored.Count - before, 0, 2);
    }

    [Fact]
    public void A_small_job_of_many_stages_need_not_wait_for_leases_that_cannot_be_divided()
    {
        SimulatedWorker worker = Overnight(leaseSeconds: 3000);
        (int before, worker.AttemptTime) = (worker.Scored.Count, 200);
        SimulatedJob job = cluster.Submit(Answers.Input(Answers.Predictions[2]), partitions: 1);
        Assert.True(cluster.Completes(seconds: 12, job));
        Assert.All(worker.Scored.Skip(before), attempt => Assert.Equal(job.Id, attempt.Job.Id));
    }

    [Fact]
    public void One_users_job_gets_as_many_turns_as_all_of_anothers()
    {
        SimulatedWorker worker = Overnight(leaseSeconds: 10);
        cluster.User = "bob";
        (int before, SimulatedJob job) = (worker.Scored.Count, cluster.Submit(10_000, size: StringSize));
        cluster.Schedule.Run(seconds: 300);
        double share = worker.Scored.Skip(before).Average(attempt => attempt.Job.Id == job.Id ? 1.0 : 0);
        Assert.InRange(share, 0.45, 0.55);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    public void A_slow_machine_gets_short_leases_of_a_job_that_it_has_never_run(double slowness)
    {
        SimulatedWorker worker = cluster.AddWorker(memory: 1L << 40);
        (worker.AttemptTime, worker.Slowness) = (null, slowness);
        Assert.True(cluster.Completes(seconds: 3600, cluster.Submit(100, size: StringSize)));
        int before = worker.Scored.Count;
        Assert.True(cluster.Completes(seconds: 3600, cluster.Submit(32, size: Dense)));
        Assert.InRange(worker.Scored.Skip(before).Max(attempt => slowness * attempt.EstimatedSeconds), 1, 30);
    }

    [Fact]
    public void A_split_repetition_whose_only_large_worker_dies_is_scored_whole_by_a_small_one()
    {
        SimulatedWorker large = cluster.AddWorker(memory: 1L << 40);
        large.AttemptTime = 10_000;
        SimulatedJob sweep = cluster.Submit(1, size: Dense with { TwoStepPaths = 50_000_000_000 });
        Assert.True(cluster.Schedule.Run(seconds: 20, () => large.Scored.Count == 1));
        Assert.True(large.Scored[0].IsSplit);
        cluster.Schedule.Run(seconds: 1);
        large.Stop(gracefully: false);

        long least = new MemoryBudget(Plan.Of(sweep.State.Head.Status).Stages[0], null).LeastBytes;
        SimulatedWorker small = cluster.AddWorker(memory: least);
        Assert.True(cluster.Completes(seconds: 15));
        Assert.False(Assert.Single(small.Scored).IsSplit);
    }

    [Fact]
    public void A_worker_that_cannot_reach_the_database_leaves_its_lease_to_one_that_can()
    {
        cluster.AddWorker().HasDatabase = false;
        SimulatedJob sweep = cluster.Submit(1, partitions: 1);
        cluster.Schedule.Run(seconds: 60);
        cluster.AddWorker();
        Assert.True(cluster.Completes(seconds: 6));
        Assert.Empty(sweep.Retries);
    }

    /// <summary>Alice's 50 sweeps have had both threads for a while, and most have yet to start.</summary>
    private SimulatedWorker Overnight(int leaseSeconds)
    {
        SimulatedWorker worker = cluster.AddWorker(threads: 2, memory: 1L << 40);
        (worker.AttemptTime, cluster.User) = (leaseSeconds * Schedule.Second, "alice");
        Enumerable.Range(0, 50).ToList().ForEach(_ => cluster.Submit(1000, size: StringSize));
        cluster.Schedule.Run(seconds: 5 + Math.Min(leaseSeconds, 20));
        return worker;
    }
}
