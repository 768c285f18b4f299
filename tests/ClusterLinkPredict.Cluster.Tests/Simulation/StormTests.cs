using ClusterLinkPredict.Cluster.Wire;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

public sealed class StormTests
{
    private const int Schedules = 3000;

    /// <summary>
    /// The simulation checks each event and each answer as it happens; this adds that every sweep ends.
    /// </summary>
    [Fact]
    public void Every_schedule_of_stray_messages_crashes_and_forgotten_commits_ends_in_the_right_results()
    {
        var sweeps = new List<(int Conflicts, int Gaps, int Retries)>();
        for (int seed = 0; seed < Schedules; seed++)
        {
            Exception failure = Record.Exception(() =>
                sweeps.AddRange(
                    Weather(seed)
                        .Sweeps.Values.Select(sweep =>
                            (sweep.Journal.Conflicts, sweep.Journal.Gaps, sweep.Retries.Count)
                        )
                )
            );
            Assert.True(failure is null, $"Schedule {seed}: {failure}");
        }

        Assert.True(
            sweeps.Count(sweep => sweep.Conflicts > 0) > Schedules / 20,
            "The storms seldom set two coordinators against each other."
        );
        Assert.True(sweeps.Count(sweep => sweep.Gaps > 0) > Schedules / 20, "A coordinator seldom outlived a commit.");
        Assert.True(sweeps.Count(sweep => sweep.Retries > 0) > Schedules / 20, "The storms seldom lost a partition.");
    }

    [Fact]
    public void A_seed_decides_its_schedule() =>
        Assert.All(Enumerable.Range(0, 20), seed =>
            Assert.Equal(
                Weather(seed).Sweeps.Values.Select(sweep => sweep.State.Head),
                Weather(seed).Sweeps.Values.Select(sweep => sweep.State.Head)
            )
        );

    private static SimulatedCluster Weather(int seed)
    {
        var cluster = new SimulatedCluster(seed, largestGroup: 1 + (seed % 4)) { Payload = seed % 3 == 0 ? 300 : 3000 };
        (Schedule schedule, Random random) = (cluster.Schedule, cluster.Schedule.Random);
        void AddWorker() => cluster.AddWorker(random.Next(1, 4)).AttemptTime = random.GetItems([20, 600, 3000], 1)[0];

        schedule.Storm = random.GetItems([0.02, 0.1, 0.3], 1)[0];
        SimulatedSweep[] sweeps =
        [
            .. Enumerable
                .Range(0, random.Next(1, 3))
                .Select(_ => cluster.Submit(random.Next(1, 9), random.Next(5) is > 0 and var count ? count : null)),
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
                random.GetItems(sweeps, 1)[0].Journal.Forget(random.Next(1, 4));
            }

            if (random.Next(6) == 0)
            {
                random
                    .GetItems(sweeps, 1)[0]
                    .Command(
                        random.GetItems([Verb.Submit, Verb.Submit, Verb.Resume, .. Enum.GetValues<Verb>()], 1)[0],
                        fresh: random.Next(2) == 0
                    );
            }
        }

        // Once the last stray message has landed, a sweep that was stopped is submitted again. One that is active gets
        // no help.
        schedule.Storm = 0;
        schedule.Run((Schedule.LongestDelay / Schedule.Second) + cluster.Rules.LeaseTicks + 5);
        Array.ForEach([.. sweeps.Where(sweep => sweep.Journal.Stated?.IsActive != true)], sweep =>
            sweep.Command(Verb.Submit)
        );
        Assert.True(cluster.Completes(seconds: 300), "A sweep never ended.");
        Assert.All(sweeps, sweep =>
            Assert.Equal(
                Enumerable.Range(1, sweep.State.Head.Status.Repetitions),
                sweep.State.Finished.Order()
            )
        );
        return cluster;
    }
}
