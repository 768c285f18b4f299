using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Embedded;

public sealed class EmbeddedClusterTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Results_are_the_scorers_own_whatever_the_partitions()
    {
        await using EmbeddedCluster cluster = await OpenAsync(new GatedScorers(), group: "auto");
        await cluster.Jobs.RunAndCheckAsync(Request(300));
        await cluster.Jobs.RunAndCheckAsync(Request(20, partitions: 7));
        await cluster.Jobs.RunAndCheckAsync(Request(1, partitions: Partition.MostPerRepetition));
    }

    [Fact]
    public async Task Idle_threads_share_a_repetition_and_give_the_bits_of_one()
    {
        var scorers = new GatedScorers();
        var input = new SweepInput(Sample.Random(1, 700, 40_000), new SweepSettings { Repetitions = 1 });
        await using EmbeddedCluster cluster = await OpenAsync(scorers);
        await cluster.Jobs.RunAndCheckAsync(new Submission("large", input));
        Assert.Equal([2, 2], scorers.Scored.Select(scored => scored.Partition.Count));
    }

    [Fact]
    public async Task A_partial_result_of_many_frames_and_given_test_links_arrive_whole()
    {
        var links = new TestLinks(Enumerable.Range(0, 15_000).Select(link => 2 * link));
        var input = new SweepInput(
            Sample.Random(1, 700, 40_000),
            new SweepSettings
            {
                Repetitions = 1,
                RankingMetrics = true,
                TestLinksHash = links.Hash,
            },
            links
        );
        Assert.True(
            PartialForms.Encode(new PartitionScorer().Score(input, new Partition(1, 0, 3), Stop)).Length
                > 2 * WireSerializer.MostPayload
        );

        await using EmbeddedCluster cluster = await OpenAsync(new GatedScorers());
        await cluster.Jobs.RunAndCheckAsync(new Submission("large", input, 3));
    }

    [Fact]
    public async Task A_stopped_run_keeps_its_finished_repetitions_and_only_goes_on_when_asked()
    {
        Submission request = Request(),
            other = Request(seed: 2);
        await using (EmbeddedCluster first = await OpenAsync(new GatedScorers(openUpTo: 4)))
        {
            await first.Jobs.SubmitAsync(request, Stop);
            await first.Jobs.UntilAsync(request.Input.Id, status => status.CompletedRepetitions == 4);
        }

        var scorers = new GatedScorers();
        await using EmbeddedCluster second = await OpenAsync(scorers);
        await second.Jobs.RunAndCheckAsync(other);
        Assert.All(scorers.Scored, scored => Assert.Equal(other.Input.Id, scored.JobId));

        scorers.Scored.Clear();
        await second.Jobs.RunAndCheckAsync(request);
        Assert.Equal([5, 6, 7, 8, 9, 10], scorers.Scored.Select(scored => scored.Partition.Repetition).Order());
    }

    [Fact]
    public async Task A_repeated_submit_computes_nothing_unless_it_is_fresh()
    {
        var scorers = new GatedScorers();
        await using EmbeddedCluster cluster = await OpenAsync(scorers);
        await cluster.Jobs.RunAndCheckAsync(Request());
        await cluster.Jobs.RunAndCheckAsync(Request() with { NetworkName = "renamed" });
        Assert.Equal(10, scorers.Scored.Count);
        Assert.Equal("renamed", Assert.Single(await cluster.Jobs.ListAsync(new(), Stop)).Network.Name);

        await cluster.Jobs.RunAndCheckAsync(Request() with { Fresh = true });
        Assert.Equal(20, scorers.Scored.Count);
    }

    [Fact]
    public async Task A_second_terminal_on_the_same_sweep_watches_and_takes_over_when_the_first_stops()
    {
        (Submission request, GatedScorers scorers) = (Request(), new GatedScorers());
        await using EmbeddedCluster second = await OpenAsync(scorers);
        await using (EmbeddedCluster first = await OpenAsync(new GatedScorers(openUpTo: 3)))
        {
            await first.Jobs.SubmitAsync(request, Stop);
            await second.Jobs.UntilAsync(request.Input.Id, status => status.CompletedRepetitions == 3);
            await second.Jobs.SubmitAsync(request, Stop);
            await second.Jobs.RunAndCheckAsync(Request(seed: 2));
            Assert.DoesNotContain(scorers.Scored, scored => scored.JobId == request.Input.Id);
        }

        await second.Jobs.CheckAsync(request);
        Assert.Equal(7, scorers.Scored.Count(scored => scored.JobId == request.Input.Id));
    }

    [Fact]
    public async Task A_pause_from_another_terminal_holds_until_it_is_resumed()
    {
        (Submission request, GatedScorers scorers) = (Request(), new GatedScorers(openUpTo: 3));
        await using EmbeddedCluster running = await OpenAsync(scorers),
            other = await OpenAsync(new GatedScorers());
        string id = (await running.Jobs.SubmitAsync(request, Stop)).Id;
        await running.Jobs.UntilAsync(id, status => status.CompletedRepetitions == 3);
        await other.Jobs.ChangeAsync(id, JobVerb.Pause, Stop);
        scorers.Open();
        await running.Jobs.RunAndCheckAsync(Request(seed: 2));

        JobStatus paused = await running.Jobs.StatusAsync(id, Stop);
        Assert.Equal((JobPhase.Paused, 3), (paused.Phase, paused.CompletedRepetitions));
        await other.Jobs.ChangeAsync(id, JobVerb.Resume, Stop);
        await running.Jobs.CheckAsync(request);
    }

    [Fact]
    public async Task A_cancelled_sweep_keeps_its_results_and_a_deleted_one_can_be_run_again()
    {
        (Submission request, GatedScorers scorers) = (Request(), new GatedScorers(openUpTo: 2));
        await using EmbeddedCluster cluster = await OpenAsync(scorers);
        IJobOperations sweeps = cluster.Jobs;
        string id = (await sweeps.SubmitAsync(request, Stop)).Id;
        await sweeps.UntilAsync(id, status => status.CompletedRepetitions == 2);
        Assert.Equal(JobPhase.Cancelled, (await sweeps.ChangeAsync(id, JobVerb.Cancel, Stop)).Phase);
        Assert.Equal(Text(Expected(request.Input).Take(2)), Text((await sweeps.ResultsAsync(id, Stop)).Repetitions));
        Assert.Contains(
            "cancelled",
            await RefusedAsync(Refusal.Conflict, () => sweeps.ChangeAsync(id, JobVerb.Pause, Stop))
        );

        await sweeps.DeleteAsync(id, Stop);
        await RefusedAsync(Refusal.NotFound, () => sweeps.ResultsAsync(id, Stop));
        Assert.Empty(await sweeps.ListAsync(new(), Stop));
        scorers.Open();
        await sweeps.RunAndCheckAsync(request);
    }

    [Fact]
    public async Task A_partition_that_keeps_failing_fails_its_sweep_with_the_cause()
    {
        var scorers = new GatedScorers
        {
            Fault = partition => partition.Repetition == 4 ? new InvalidOperationException("A broken formula.") : null,
        };
        await using EmbeddedCluster cluster = await OpenAsync(scorers);
        JobStatus end = await cluster.Jobs.EndAsync((await cluster.Jobs.SubmitAsync(Request(), Stop)).Id);
        Assert.Equal((JobPhase.Failed, "Repetition 4 failed 3 times. A broken formula."), (end.Phase, end.Failure));
        Assert.Equal(3, scorers.Scored.Count(scored => scored.Partition.Repetition == 4));
    }

    [Fact]
    public async Task A_sweep_that_cannot_fit_is_refused_with_the_estimate_and_not_stored()
    {
        await using EmbeddedCluster cluster = await OpenAsync(new GatedScorers(), memory: "16 KiB");
        Assert.Matches(
            @"needs about \d+ MiB of memory",
            await RefusedAsync(Refusal.TooLarge, () => cluster.Jobs.SubmitAsync(Request(), Stop))
        );
        Assert.Empty(await cluster.Jobs.ListAsync(new(), Stop));
    }

    [Fact]
    public async Task A_sweep_whose_results_the_coordinator_could_not_read_is_refused()
    {
        await using EmbeddedCluster cluster = await OpenAsync(new GatedScorers(), memory: "64 MiB");
        Assert.Contains(
            "fewer repetitions",
            await RefusedAsync(Refusal.TooLarge, () => cluster.Jobs.SubmitAsync(Request(10_000), Stop))
        );
    }

    private Task<EmbeddedCluster> OpenAsync(GatedScorers scorers, string? memory = null, string group = "1") =>
        EmbeddedCluster.OpenAsync(
            Settings
                .Defaults.With("data-dir", folder.Path)
                .With("threads", 2)
                .With("memory", memory)
                .With("work.group", group),
            () => scorers
        );
}
