using ClusterLinkPredict.Engine.Jobs;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

public sealed class BackupTests(Postgres postgres)
{
    [Fact]
    public async Task A_dump_taken_in_mid_sweep_goes_on_unasked_in_a_new_database_and_ends_with_the_same_results()
    {
        using TestStore original = new(postgres),
            restored = new(postgres);
        Submission request = Request(400, partitions: 2);

        // The dump is taken while events are being written; the gate only keeps the sweep from ending first.
        await original.RunAsync(
            async sweeps =>
            {
                await sweeps.UntilAsync((await sweeps.SubmitAsync(request, Stop)).Id, status =>
                    status.CompletedRepetitions >= 5
                );
                restored.Content = original.Content;
            },
            new GatedScorers(openUpTo: 390)
        );
        var dumped = await (await restored.OpenAsync()).Journal.StateAsync(request.Input.Id, Stop);
        Assert.InRange(dumped.Finished.Count, 5, 390);

        var scorers = new GatedScorers();
        await restored.RunAsync(sweeps => sweeps.CheckAsync(request), scorers);
        Assert.Equal(
            Enumerable.Range(1, 400).Except(dumped.Finished),
            scorers.Scored.Select(scored => scored.Partition.Repetition).Distinct().Order()
        );
    }
}
