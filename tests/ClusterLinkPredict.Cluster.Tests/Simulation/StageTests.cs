using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Workers;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>Predictions on a calm network. The journal checks each result against that of one plain thread.</summary>
public sealed class StageTests
{
    private static readonly PredictionInput Learned = Answers.Input(Answers.Predictions[1]),
        Auto = Answers.Input(Answers.Predictions[2]);

    private readonly SimulatedCluster cluster = new(seed: 1);

    private IEnumerable<Attempt> Scored => cluster.Workers.SelectMany(worker => worker.Scored);

    [Fact]
    public void Two_workers_score_blocks_of_a_model_that_is_fitted_once()
    {
        SimulatedWorker[] workers = [cluster.AddWorker(), cluster.AddWorker()];
        cluster.Submit(Learned);
        Assert.True(cluster.Completes(seconds: 10));
        Assert.Single(Scored, attempt => attempt.Stage is FitStage);
        Assert.All(workers, worker => Assert.Contains(worker.Scored, attempt => attempt.Stage is ScoreStage));
    }

    /// <summary>A tick is a second, and five stages of attempts of 20 ms take a fraction of that.</summary>
    [Fact]
    public void No_worker_waits_for_a_tick_between_stages()
    {
        cluster.AddWorker().AttemptTime = cluster.AddWorker().AttemptTime = 20;
        SimulatedJob job = cluster.Submit(Auto, partitions: 2);
        cluster.Schedule.Run(seconds: 5, () => job.State.Head?.Status.Phase == JobPhase.Running);
        long start = cluster.Schedule.Now;
        Assert.True(cluster.Completes(seconds: 10));
        Assert.InRange(cluster.Schedule.Now - start, 0, Schedule.Second / 2);
    }

    [Fact]
    public void Auto_scores_with_its_choice_and_not_with_the_index_that_its_plan_allowed_for()
    {
        cluster.AddWorker();
        SimulatedJob job = cluster.Submit(Auto);
        Assert.True(cluster.Completes(seconds: 20));
        JobStatus status = job.State.Head.Status;
        Assert.Equal<string>([status.ChosenIndex], Scored.First(attempt => attempt.Stage is ScoreStage).Stage.Indices);
        Assert.DoesNotContain(status.ChosenIndex, Plan.Of(status with { ChosenIndex = null }).Stages[^2].Indices);
    }

    /// <summary>Auto's repetitions are three hold-outs, the choice, the scores and the weights.</summary>
    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 4)]
    [InlineData(4, 4)]
    public void A_result_that_is_lost_behind_the_coordinators_back_is_computed_again(int lost, int finished)
    {
        cluster.AddWorker();
        SimulatedJob job = cluster.Submit(Auto, partitions: 1);
        Assert.True(cluster.Schedule.Run(seconds: 20, () => job.State.Finished.Count == finished));
        job.Journal.Lose(lost);
        Assert.True(cluster.Completes(seconds: 20));
        Assert.Equal(new[] { 1, 2, 3, 4, 5, 6, lost }.Order(), Scored.Select(each => each.Keys[0].Repetition).Order());
        Assert.EndsWith(WorkRules.LacksEarlier, Assert.Single(job.Retries));
    }

    [Fact]
    public void A_status_has_the_time_that_the_workers_spent_on_all_its_stages()
    {
        SimulatedWorker[] workers = [cluster.AddWorker(), cluster.AddWorker()];
        SimulatedJob job = cluster.Submit(Auto, partitions: 2);
        Assert.True(cluster.Completes(seconds: 20));
        Assert.Equal(workers.Sum(worker => worker.BusyTime) / 1000.0, job.State.Head.Status.ProcessorSeconds.Value, 6);
    }

    [Fact]
    public void A_stage_that_keeps_failing_is_named_in_the_failure()
    {
        SimulatedJob job = cluster.Submit(Learned);
        for (int killed = 0; killed < 3; killed++)
        {
            SimulatedWorker worker = cluster.AddWorker();
            worker.AttemptTime = 1_000_000;
            cluster.Schedule.Run(seconds: 10);
            worker.Stop(gracefully: false);
        }

        cluster.Schedule.Run(seconds: 20);
        Assert.StartsWith("Fitting learned failed 3 times.", job.State.Head.Status.Failure);
    }

    [Fact]
    public void The_settings_count_as_many_repetitions_as_their_plan_has()
    {
        JobSettings[] settings =
        [
            .. Answers.Predictions,
            new PredictionSettings(),
            new PredictionSettings { Index = "learned", IsRankingOnly = true },
            Plan.Settled(Answers.Input(new()), long.MaxValue).Settings,
            Answers.Input(seed: 1, repetitions: 7, ["learned"]).Settings,
        ];
        int[] expected = [2, 3, 6, 2, 1, 14, 7];
        Assert.Equal(expected, settings.Select(each => each.AllRepetitions));
        Assert.Equal(
            expected,
            settings.Select(each => Plan.Of(each, Auto.Size with { TestLinks = 12 }).Stages[^1].Last)
        );
    }
}
