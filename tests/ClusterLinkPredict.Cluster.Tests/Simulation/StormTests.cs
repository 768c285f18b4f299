using ClusterLinkPredict.Cluster.Wire;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

public sealed class StormTests
{
    /// <summary>
    /// The simulation checks each event and each answer as it happens; this adds that every job ends.
    /// </summary>
    [Theory]
    [InlineData(3000, false)]
    [InlineData(1000, true)]
    public void Every_schedule_of_stray_messages_crashes_and_forgotten_commits_ends_in_the_right_results(
        int schedules,
        bool predicts
    )
    {
        var jobs = new List<(int Conflicts, int Gaps, int Retries)>();
        for (int seed = 0; seed < schedules; seed++)
        {
            Exception failure = Record.Exception(() =>
                jobs.AddRange(
                    Weather(seed, predicts)
                        .Jobs.Values.Select(job => (job.Journal.Conflicts, job.Journal.Gaps, job.Retries.Count))
                )
            );
            Assert.True(failure is null, $"Schedule {seed}: {failure}");
        }

        Assert.True(
            jobs.Count(job => job.Conflicts > 0) > schedules / 20,
            "The storms seldom set two coordinators against each other."
        );
        Assert.True(jobs.Count(job => job.Gaps > 0) > schedules / 20, "A coordinator seldom outlived a commit.");
        Assert.True(jobs.Count(job => job.Retries > 0) > schedules / 20, "The storms seldom lost a partition.");
    }

    [Fact]
    public void A_seed_decides_its_schedule() =>
        Assert.All(Enumerable.Range(0, 20), seed =>
            Assert.Equal(
                Weather(seed).Jobs.Values.Select(job => job.State.Head),
                Weather(seed).Jobs.Values.Select(job => job.State.Head)
            )
        );

    private static SimulatedCluster Weather(int seed, bool predicts = false)
    {
        var cluster = new SimulatedCluster(seed, largestGroup: 1 + (seed % 4)) { Payload = seed % 3 == 0 ? 300 : 3000 };
        (Schedule schedule, Random random) = (cluster.Schedule, cluster.Schedule.Random);
        int? Partitions() => random.Next(5) is > 0 and var count ? count : null;
        void AddWorker() => cluster.AddWorker(random.Next(1, 4)).AttemptTime = random.GetItems([20, 600, 3000], 1)[0];

        schedule.Storm = random.GetItems([0.02, 0.1, 0.3], 1)[0];
        SimulatedJob[] jobs =
        [
            .. Enumerable
                .Range(0, random.Next(1, 3))
                .Select(_ =>
                    predicts
                        ? cluster.Submit(Answers.Input(random.GetItems(Answers.Predictions, 1)[0]), Partitions())
                        : cluster.Submit(random.Next(1, 9), Partitions())
                ),
        ];
        Enumerable.Range(0, random.Next(1, 4)).ToList().ForEach(_ => AddWorker());
        for (int seconds = random.Next(5, 30); seconds > 0; seconds--)
        {
            schedule.Run(1);
            if (schedule.Mishap())
            {
                cluster.Workers[random.Next(cluster.Workers.Count)].Stop(gracefully: random.Next(2) == 0);
                AddWorker();
            }

            if (random.Next(10) == 0)
            {
                random.GetItems(jobs, 1)[0].Journal.Forget(random.Next(1, 4));
            }

            if (random.Next(6) == 0)
            {
                random
                    .GetItems(jobs, 1)[0]
                    .Command(
                        random.GetItems([Verb.Submit, Verb.Submit, Verb.Resume, .. Enum.GetValues<Verb>()], 1)[0],
                        fresh: random.Next(2) == 0
                    );
            }
        }

        // Once the last stray message has landed, a job that was stopped is submitted again. One that is active gets
        // no help.
        schedule.Storm = 0;
        schedule.Run((Schedule.LongestDelay / Schedule.Second) + cluster.Rules.LeaseTicks + 5);
        Array.ForEach([.. jobs.Where(job => job.Journal.Stated?.IsActive != true)], job => job.Command(Verb.Submit));
        Assert.True(cluster.Completes(seconds: 300), "A job never ended.");
        Assert.All(jobs, job =>
            Assert.Equal(Enumerable.Range(1, job.State.Head.Status.Repetitions), job.State.Finished.Order())
        );
        return cluster;
    }
}
