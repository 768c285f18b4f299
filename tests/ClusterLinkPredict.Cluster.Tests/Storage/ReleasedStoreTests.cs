using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

/// <summary>
/// Fixtures/released.db is a data folder's store as the command of commit d868371 left it. The expected figures are
/// those that it printed.
/// </summary>
public sealed class ReleasedStoreTests : IDisposable
{
    private const string Finished = "35489d0d916e9c2f",
        OfBatch = "8d6c77d38a62d88b",
        Paused = "ca8c0014e214a206",
        Prediction = "2960c6f91c05e76c";

    private static readonly byte[] Released = File.ReadAllBytes(FixtureTests.PathOf("released.db"));

    private readonly TestStore store = new(null) { Content = Released };

    public void Dispose() => store.Dispose();

    [Fact]
    public async Task It_opens_whole_and_its_paused_sweep_finishes()
    {
        await store.RunAsync(async sweeps =>
        {
            await CheckWholeAsync(sweeps);
            JobStatus paused = await sweeps.ChangeAsync(Paused, JobVerb.Resume, Stop);
            await sweeps.CheckAsync(await RequestOfAsync(paused), Paused, isOld: true);
        });
    }

    [Fact]
    public async Task The_same_request_reuses_its_finished_sweep_if_that_is_of_this_revision()
    {
        await store.RunAsync(async sweeps =>
        {
            JobStatus stored = await sweeps.StatusAsync(Finished, Stop);
            Submission same = await RequestOfAsync(stored);
            JobStatus submitted = await sweeps.SubmitAsync(same, Stop);
            Assert.Equal(stored.Revision == stored.Settings.Revision ? Finished : same.Input.Id, submitted.Id);
            await sweeps.CheckAsync(same, submitted.Id, isOld: true);
        });
    }

    [Fact]
    public async Task It_is_copied_before_its_upgrade_and_the_user_is_told_where()
    {
        string copy = Path.Combine(store.Settings.DataFolder, "linkpredict.format-2.db");
        Assert.EndsWith($"{copy}.", await NoticeAsync());
        Assert.Null(await NoticeAsync());

        // SQLite counts changes in the file's header, and a copy has its own counts.
        Assert.Equal(Released[100..], (await File.ReadAllBytesAsync(copy, Stop))[100..]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_read_only_store_is_read_and_never_changed(bool isUpgraded)
    {
        if (isUpgraded)
        {
            await NoticeAsync();
        }

        byte[] before = store.Content;
        string[] files = Directory.GetFiles(store.Settings.DataFolder);
        new FileInfo(store.Database.Name).IsReadOnly = true;
        await store.RunAsync(async sweeps =>
        {
            await CheckWholeAsync(sweeps);
            Func<Task>[] both = [() => sweeps.DeleteAsync(Finished, Stop), () => sweeps.SubmitAsync(Request(), Stop)];
            await Assert.AllAsync(both, async change =>
                Assert.Contains("read-only", await RefusedAsync(Refusal.Conflict, change))
            );
        });
        Assert.Equal(before, store.Content);
        Assert.Equal(files, Directory.GetFiles(store.Settings.DataFolder));
    }

    private static async Task CheckWholeAsync(IJobOperations sweeps)
    {
        Assert.Equal(
            [(Finished, JobPhase.Completed, 3), (OfBatch, JobPhase.Completed, 2), (Paused, JobPhase.Paused, 2)],
            (await sweeps.ListAsync(new JobFilter { Kind = JobKind.Sweep }, Stop)).Select(sweep =>
                (sweep.Id, sweep.Phase, sweep.CompletedRepetitions)
            )
        );
        SweepResults results = await sweeps.ResultsAsync(Finished, Stop);
        Assert.Equal(0.4876923076923077, results.Summarise("CN", Metric.Precision).Mean);
        Assert.Equal(0.5165991775655222, results.Summarise("CN", Metric.Rmse).Mean);
        Assert.All(Metric.For(results.Settings.Metrics), metric =>
            Assert.Equal(Metric.OfWeights.Contains(metric) ? 0 : 3, results.Summarise("rWRA", metric).N)
        );
        Assert.Equal<int>([10], results.Settings.At);
        Assert.Equal(254, (await sweeps.TopologyAsync(Finished, Stop)).Links);

        Batch batch = Assert.Single(await sweeps.ListBatchesAsync(10, Stop));
        Assert.Equal(("a899ea8e6f17c1c2", "night", OfBatch), (batch.Id, batch.Name, batch.Entries.Single().SweepId));

        Assert.Equal(
            Prediction,
            Assert.Single(await sweeps.ListAsync(new JobFilter { Kind = JobKind.Prediction }, Stop)).Id
        );
        Prediction answer = await sweeps.PredictionAsync(Prediction, Stop);
        Assert.Equal(("RA", "calibrated"), (answer.Index, answer.WeightModel));
        (string, string, double?)[] links =
        [
            ("Eponine", "Gavroche", 0.736932000748),
            ("Claquesous", "Gavroche", 0.669736227824),
            ("Gillenormand", "MmeThenardier", 0.618686868687),
            ("Eponine", "Valjean", 0.617151780968),
            ("Grantaire", "Mabeuf", 0.614452214452),
        ];
        Assert.Equal(links, answer.Links.Select(link => (link.Source, link.Target, link.Score)));

        // That format stored no weights, so they are those that a new prediction gives.
        var input = await sweeps.InputAsync(await sweeps.StatusAsync(Prediction, Stop), Stop);
        Prediction fresh = Testing.Predicting.Run(input.Network, new() { Index = "RA", Top = links.Length });
        Assert.Equal(fresh.HeldOut, answer.HeldOut);
        Assert.Equal(fresh.Links, answer.Links);
    }

    private async Task<Submission> RequestOfAsync(JobStatus sweep) =>
        new(sweep.Network.Name, await (await store.OpenAsync()).InputAsync(sweep, Stop));

    private async Task<string> NoticeAsync()
    {
        await using EmbeddedCluster cluster = await EmbeddedCluster.OpenAsync(store.Settings, () => new GatedScorers());
        return cluster.Notice;
    }
}
