using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Tests.Nodes;
using ClusterLinkPredict.Cluster.Tests.Storage;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Learning.Weights;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Embedded;

/// <summary>Jobs that build on stored results, through real actors and a real store.</summary>
public sealed class StoredStageTests(Postgres postgres) : IDisposable
{
    private static readonly Submission Own = Request(3);

    private readonly TestStore store = new(null);

    public void Dispose() => store.Dispose();

    [Fact]
    public async Task A_damaged_result_of_an_earlier_stage_is_computed_again_unasked()
    {
        // The paper's weights leave out the learned index, which is slow.
        Submission auto = Predicting(new() { Top = 5, WeightModel = WeightChoice.Paper });
        var scorers = new GatedScorers(openUpTo: 1);
        await store.RunAsync(
            async jobs =>
            {
                string id = (await jobs.SubmitAsync(auto, Stop)).Id;
                await jobs.UntilAsync(id, status => status.CompletedRepetitions == 1);
                long first = await store.RowsAsync("journal");
                scorers.Open(upTo: 2);
                JobStatus going = await jobs.UntilAsync(id, status => status.CompletedRepetitions == 2);
                Assert.True(going is { ProcessorSeconds: > 0, SecondsLeft: > 0 });

                await store.Database.RunAsync(
                    $"update journal set message = zeroblob(9) where ordering = {first}",
                    Stop
                );
                scorers.Open();
                await jobs.CheckAnswerAsync(auto, id);
                JobStatus end = await jobs.StatusAsync(id, Stop);
                Assert.True(end.ProcessorSeconds > going.ProcessorSeconds && end.SecondsLeft is null);
            },
            scorers
        );

        // The second round is the first stage to read the results of the first.
        Assert.Equal([1, 2, 3, 4, 5, 1, 6, 7, 8, 9, 10], scorers.Scored.Select(scored => scored.Partition.Repetition));
    }

    [Fact]
    public async Task An_evaluation_reuses_the_figures_of_a_sweep_or_of_another_evaluation_unless_it_is_fresh()
    {
        var scorers = new GatedScorers();
        await store.RunAsync(
            async jobs =>
            {
                await Assert.AllAsync([Own, Evaluation(Own)], jobs.RunAndCheckAsync);
                await jobs.DeleteAsync(Own.Input.Id, Stop);
                await jobs.RunAndCheckAsync(Evaluation(Own, "other"));
                Assert.Equal(3, scorers.Scored.Count);

                await jobs.RunAndCheckAsync(Evaluation(Own) with { Fresh = true });
                Assert.Equal(6, scorers.Scored.Count);
            },
            scorers
        );
    }

    [Fact]
    public async Task An_evaluation_computes_the_figures_of_a_sweep_that_is_deleted_while_it_waits()
    {
        var scorers = new GatedScorers(openUpTo: 3);
        await store.RunAsync(
            async jobs =>
            {
                await jobs.RunAndCheckAsync(Own);

                // The only thread waits in this sweep's fourth repetition.
                string other = (await jobs.SubmitAsync(Request(4, seed: 2), Stop)).Id;
                await jobs.UntilAsync(other, status => status.CompletedRepetitions == 3);
                string id = (await jobs.SubmitAsync(Evaluation(Own), Stop)).Id;
                Assert.Equal(Own.Input.Id, (await (await store.OpenAsync()).Journal.HeadAsync(id, Stop)).Reuses);
                await jobs.DeleteAsync(Own.Input.Id, Stop);
                scorers.Open();
                await jobs.CheckAsync(Evaluation(Own));
                Assert.Equal(3, scorers.Scored.Count(scored => scored.JobId == id));
            },
            scorers
        );
    }

    [Fact]
    public async Task An_evaluation_that_an_upgrade_started_again_reuses_no_figure_of_the_earlier_revision()
    {
        await store.RunAsync(jobs => jobs.RunAndCheckAsync(Own));
        Store opened = await store.OpenAsync();
        async Task<int> ReusedAsync(JobStatus job) =>
            (
                await opened.EarlierAsync(new JobHead(job) { Reuses = Own.Input.Id }, Plan.Of(job).Stages[0], Stop)
            ).Length;

        var evaluation = JobStatus.Queued("sample", Evaluation(Own).Input, default);
        Assert.Equal(
            (3, 0),
            (await ReusedAsync(evaluation), await ReusedAsync(evaluation with { Revision = "CN=99" }))
        );
    }

    /// <summary>The predictions share the nodes, since starting those takes longer than they do.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Workers_share_a_stored_model_and_auto_plans_by_their_memory()
    {
        Submission learned = Predicting(new() { Index = "learned", Top = 5 }) with { Partitions = 6 },
            auto = Predicting(new() { Top = 5 });
        IJobInput unlimited = Plan.Settled(auto.Input, long.MaxValue);
        long memory = Plan.Of(unlimited).Stages[0].Bytes(threads: 1) - 1;

        await using var nodes = new TestNodes(postgres.Server.Url(postgres.Server.NewDatabase()));
        var coordinator = nodes.Start("coordinator");
        nodes.Start("worker", null, ("memory", $"{memory}"));
        nodes.Start("worker", null, ("memory", $"{memory}"));
        await nodes.ReadyAsync();
        await nodes.UntilAsync(() => coordinator.Cluster.ShowAsync(Stop).Result.Members.Sum(each => each.Threads) == 2);

        IJobOperations jobs = coordinator.Jobs;
        await jobs.CheckAnswerAsync(learned, (await jobs.SubmitAsync(learned, Stop)).Id);
        JobStatus planned = await jobs.SubmitAsync(auto, Stop);
        Assert.NotEmpty(unlimited.Settings.IndicesUsed.Except(((PredictionSettings)planned.Settings).Tried));
        await jobs.CheckAnswerAsync(auto, planned.Id);
    }
}
