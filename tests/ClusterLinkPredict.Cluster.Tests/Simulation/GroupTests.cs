using ClusterLinkPredict.Cluster.Leases;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>Groups of repetitions on a calm network, where each attempt takes as long as its estimate says.</summary>
public sealed class GroupTests
{
    private static readonly NetworkSummary StringSize = new("string", "", 16_886, 1_520_927, 1_000_000_000);
    private static readonly NetworkSummary Dense = new("dense", "", 20_000, 3_000_000, 5_000_000_000);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Groups_keep_progress_moving_and_attempts_short(bool dense)
    {
        SimulatedCluster cluster = Cluster(workers: 1, threads: 2);
        SimulatedJob sweep = cluster.Submit(dense ? 32 : 100, size: dense ? Dense : StringSize);
        Assert.True(cluster.Completes(seconds: 3600));

        SimulatedWorker worker = cluster.Workers[0];
        Assert.True(worker.Scored.Average(job => job.Keys.Length) > 1);
        Assert.InRange(worker.LongestAttempt, 0, 20 * Schedule.Second);
        Assert.InRange(sweep.Advances.Zip(sweep.Advances.Skip(1), (a, b) => b - a).Max(), 0, 5 * Schedule.Second);
    }

    [Fact]
    public void A_worker_that_is_slower_than_the_estimates_gets_smaller_groups_once_it_has_measured_that()
    {
        SimulatedCluster cluster = Cluster(workers: 2, threads: 1);
        (SimulatedWorker usual, SimulatedWorker slow) = (cluster.Workers[0], cluster.Workers[1]);
        slow.Slowness = 4;
        cluster.Submit(400, size: Dense);
        Assert.True(cluster.Completes(seconds: 3600));

        double[] seconds = [.. slow.Scored.Select(attempt => slow.Slowness * attempt.EstimatedSeconds)];
        Assert.True(seconds[0] > 30, "The first attempt is short enough without measuring.");
        Assert.InRange(seconds[1..].Max(), 0, 30);
        Assert.True(usual.Scored[^5].Keys.Length > slow.Scored[^5].Keys.Length);
    }

    [Fact]
    public void A_killed_worker_loses_only_the_attempts_that_it_was_scoring()
    {
        SimulatedCluster cluster = Cluster(workers: 2, threads: 1);
        SimulatedWorker killed = cluster.Workers[0];
        SimulatedJob sweep = cluster.Submit(200, size: StringSize);
        Assert.True(cluster.Schedule.Run(seconds: 60, () => killed.Scored.Count == 2));
        cluster.Schedule.Run(seconds: 2);
        killed.Stop(gracefully: false);

        Assert.True(cluster.Completes(seconds: 300));
        Assert.Equal(200, killed.Scored.Concat(cluster.Workers[0].Scored).Sum(job => job.Keys.Length));
        Assert.Single(sweep.Retries);
    }

    /// <summary>
    /// The batch is a minute's work for the cores, at the rate of one core that has a sweep to itself.
    /// </summary>
    [Fact]
    public void A_batch_of_sweeps_of_a_hundred_repetitions_uses_256_cores_at_85_percent()
    {
        SimulatedCluster cluster = Cluster(workers: 8, threads: 32);
        Stage cost = StageOf(HeadOf(StringSize));
        double each = Enumerable.Range(0, 100).Chunk(cost.BestGroup).Sum(group => cost.Seconds(group.Length));
        int sweeps = (int)Math.Ceiling(60 * 256 / each);
        for (int i = 0; i < sweeps; i++)
        {
            cluster.Submit(100, size: StringSize);
        }

        Assert.True(cluster.Completes(seconds: 120));
        double efficiency = sweeps * each / (256.0 * cluster.Schedule.Now / Schedule.Second);
        TestContext.Current.TestOutputHelper.WriteLine($"{sweeps} sweeps at {efficiency:P1}");
        Assert.InRange(efficiency, 0.85, 1);
    }

    /// <summary>The time runs from when the workers hear of the sweep until it is completed.</summary>
    [Theory]
    [InlineData(8, 32)]
    [InlineData(32, 8)]
    public void One_sweep_alone_fills_three_quarters_of_256_cores_and_sends_no_partial_result(int workers, int threads)
    {
        SimulatedCluster cluster = Cluster(workers, threads);
        SimulatedJob sweep = cluster.Submit(100, size: StringSize);
        cluster.Schedule.Run(seconds: 1, () => sweep.Journal.Stated is not null);
        long start = cluster.Schedule.Now;
        cluster.Workers.ForEach(worker => worker.Hear());
        Assert.True(cluster.Completes(seconds: 60));

        double milliseconds = cluster.Schedule.Now - start;
        double filled = cluster.Workers.Sum(worker => worker.BusyTime) / (256 * milliseconds);
        TestContext.Current.TestOutputHelper.WriteLine($"{filled:P1} for {milliseconds} ms");
        Assert.InRange(filled, 0.75, 1);
        Assert.InRange(milliseconds / Schedule.Second, 0, 0.7 * StageOf(sweep.State.Head).Seconds());
        Assert.Equal(0, sweep.MostMerging);
    }

    [Fact]
    public void A_team_whose_worker_dies_is_scored_by_a_single_thread()
    {
        SimulatedCluster cluster = Cluster(workers: 1, threads: 4);
        (SimulatedWorker killed, SimulatedJob sweep) = (cluster.Workers[0], cluster.Submit(2, size: Dense));
        Assert.True(cluster.Schedule.Run(seconds: 3, () => killed.BusyTime > 0));
        killed.Stop(gracefully: false);
        SimulatedWorker single = cluster.AddWorker(memory: 1L << 40);

        Assert.True(cluster.Completes(seconds: 15));
        Assert.Equal([1, 1], single.Scored.Select(attempt => attempt.Team));
        Assert.Single(sweep.Retries);
    }

    [Fact]
    public void Under_a_small_memory_groups_shrink_and_all_sweeps_together_fit()
    {
        Stage cost = StageOf(HeadOf(StringSize));
        long memory = cost.Bytes(threads: 2, group: WorkCost.GroupStep);
        SimulatedCluster cluster = Cluster(workers: 1, threads: 2, memory);
        SimulatedJob[] sweeps = [.. Enumerable.Range(0, 3).Select(_ => cluster.Submit(32, size: StringSize))];
        Assert.True(cluster.Completes(seconds: 300));

        SimulatedWorker worker = cluster.Workers[0];
        Assert.True(cost.Bytes(threads: 2, cost.BestGroup) > memory);
        Assert.InRange(worker.PeakBytes, memory / 2, memory);
        Assert.All(sweeps, sweep => Assert.Empty(sweep.Retries));
    }

    [Fact]
    public void No_more_repetitions_are_merged_at_once_than_the_coordinators_memory_holds()
    {
        long each = new MemoryBudget(StageOf(HeadOf(StringSize)), null).MergeBytes;
        SimulatedCluster cluster = Cluster(workers: 2, threads: 16, mergeMemory: 3 * each);
        SimulatedJob sweep = cluster.Submit(20, partitions: 4, size: StringSize);
        Assert.True(cluster.Completes(seconds: 300));
        Assert.InRange(sweep.MostMerging, 2, 3);
    }

    /// <summary>RWR takes minutes, but each partition would repeat most of its walks for the test links.</summary>
    [Theory]
    [InlineData("CN", 1, false)]
    [InlineData("CN", 4, true)]
    [InlineData("RWR", 1, false)]
    [InlineData("learned", 2, true)]
    [InlineData("CN,learned", 1, false)]
    public void A_repetition_is_split_by_what_its_indices_cost(string indices, int threads, bool isSplit)
    {
        JobHead head = HeadOf(StringSize, new() { Repetitions = 1, Indices = IndexCatalog.Parse([indices]) });
        Assert.Equal(isSplit, FirstGrouping(head, threads).Partitions > 1);
    }

    /// <summary>Each partition of a group would draw all its hold-outs again, which costs more than it saves.</summary>
    [Theory]
    [InlineData(4)]
    [InlineData(16)]
    [InlineData(100)]
    public void A_wide_network_whose_groups_would_have_to_be_split_is_scored_in_turn(int repetitions)
    {
        var settings = new SweepSettings { Repetitions = repetitions };
        JobHead large = HeadOf(new("wide", "", 1_900_000, 15_000_000, 720_000_000), settings),
            small = HeadOf(new("wide", "", 190_000, 1_500_000, 71_000_000), settings with { Repetitions = 100 });

        Assert.Equal(new Grouping(Group: 1, Partitions: 1), FirstGrouping(large, threads: 2));
        Assert.InRange(FirstGrouping(small, threads: 2).Group, WorkCost.GroupStep, WorkCost.LargestGroup);
    }

    [Fact]
    public void Ranking_metrics_at_the_size_of_String_take_whole_groups_of_eight()
    {
        var network = StringSize with { TwoStepPaths = 1_200_000_000 };
        JobHead head = HeadOf(network, new() { Repetitions = 16, RankingMetrics = true });

        Assert.Equal(new Grouping(Group: 8, Partitions: 1), FirstGrouping(head, threads: 2));
    }

    private static Grouping FirstGrouping(JobHead head, int threads)
    {
        var offer = new Offer
        {
            Threads = threads,
            Jobs = 1,
            LargestGroup = 32,
            LargestSplitGroup = 32,
        };
        var plan = new WorkPlan(StageOf(head), null, new WorkRules(5, 3, int.MaxValue, 1L << 40));
        return plan.Next(unopened: head.Status.Repetitions, offer);
    }

    private static Stage StageOf(JobHead sweep) => Plan.Of(sweep.Status).Stages.Single();

    private static JobHead HeadOf(NetworkSummary network, SweepSettings settings = null) =>
        new(new JobStatus("", JobPhase.Queued, network, settings ?? new(), 0, DateTimeOffset.UnixEpoch));

    private static SimulatedCluster Cluster(
        int workers,
        int threads,
        long memory = 1L << 40,
        long mergeMemory = 1L << 40
    )
    {
        var cluster = new SimulatedCluster(seed: 1, largestGroup: int.MaxValue, mergeMemory)
        {
            Payload = WireSerializer.MostPayload,
        };
        for (int i = 0; i < workers; i++)
        {
            cluster.AddWorker(threads, memory).AttemptTime = null;
        }

        return cluster;
    }
}
