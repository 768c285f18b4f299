using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

/// <summary>A sweep that is computed afresh keeps its results until new ones replace them.</summary>
public sealed class FreshTests(Postgres postgres)
{
    private static readonly Submission Fresh = Request() with { Fresh = true };
    private static readonly string Id = Fresh.Input.Id;

    [Theory]
    [InlineData("interrupted")]
    [InlineData("cancelled")]
    [InlineData("failed")]
    public async Task A_completed_sweep_is_as_it_was_after_a_fresh_run_that_is(string ending)
    {
        using var store = new TestStore(null);
        JobStatus before = await CompleteAsync(store);
        var scorers = new GatedScorers(openUpTo: 3)
        {
            Fault = partition => partition.Repetition == 4 ? new InvalidOperationException("No luck.") : null,
        };
        await store.RunAsync(
            async sweeps =>
            {
                await BeginAsync(sweeps, until: 3);
                SweepResults meanwhile = await sweeps.ResultsAsync(Id, Stop);
                Assert.Equal((before, Text(Expected(Fresh.Input))), (meanwhile.Status, Text(meanwhile.Repetitions)));
                if (ending == "cancelled")
                {
                    Assert.Equal(before, await sweeps.ChangeAsync(Id, JobVerb.Cancel, Stop));
                }
                else if (ending == "failed")
                {
                    scorers.Open();
                    Assert.Matches("^A fresh run failed.*No luck", (await sweeps.EndAsync(Id)).Failure);
                }
            },
            scorers
        );

        await store.RunAsync(async sweeps =>
        {
            Assert.Equal(before, Assert.Single(await sweeps.ListAsync(new(), Stop)) with { Failure = null });
            Assert.Equal(before, await sweeps.SubmitAsync(Request(), Stop) with { Failure = null });
            Assert.Equal(Text(Expected(Fresh.Input)), Text((await sweeps.ResultsAsync(Id, Stop)).Repetitions));
        });
    }

    [Theory]
    [InlineData(3, 5)]
    [InlineData(7, 7)]
    public async Task Of_two_unfinished_runs_the_one_with_more_repetitions_stays(int fresh, int left)
    {
        using var store = new TestStore(null);
        await store.RunAsync(sweeps => BeginAsync(sweeps, until: 5), new GatedScorers(openUpTo: 5));
        await store.RunAsync(sweeps => BeginAsync(sweeps, until: fresh), new GatedScorers(openUpTo: fresh));

        var scorers = new GatedScorers();
        await store.RunAsync(sweeps => sweeps.RunAndCheckAsync(Request()), scorers);
        Assert.Equal(10 - left, scorers.Scored.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_run_that_was_replaced_is_freed_by_the_next_command(bool onPostgres)
    {
        using var store = new TestStore(onPostgres ? postgres : null);
        JobStatus before = await CompleteAsync(store);

        // As after many runs: the events begin further in than Akka reads at one time.
        await store.Database.RunAsync($"update journal set sequence_number = sequence_number + 100000", Stop);
        await store.Database.RunAsync($"update journal set tags = 'earlier'", Stop);
        await store.RunAsync(async sweeps =>
        {
            await sweeps.RunAndCheckAsync(Fresh);
            Assert.True((await sweeps.ResultsAsync(Id, Stop)).Status.SubmittedAt > before.SubmittedAt);
            await sweeps.RunAndCheckAsync(Fresh);
        });
        Assert.Equal(0, await store.RowsAsync("journal where tags = 'earlier'"));
    }

    private static async Task<JobStatus> CompleteAsync(TestStore store)
    {
        await store.RunAsync(sweeps => sweeps.RunAndCheckAsync(Request()));
        return (await (await store.OpenAsync()).Journal.HeadAsync(Id, Stop)).Status;
    }

    private static async Task BeginAsync(IJobOperations sweeps, int until)
    {
        await sweeps.SubmitAsync(Fresh, Stop);
        await sweeps.UntilAsync(Id, status => status.CompletedRepetitions == until);
    }
}
