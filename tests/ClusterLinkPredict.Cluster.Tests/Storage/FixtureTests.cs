using ClusterLinkPredict.Cluster.Operations;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

/// <summary>
/// Fixtures/ has a SQLite file and a pg_dump from each stored format, and every later build must open them. Never
/// change or remove one.
/// </summary>
public sealed class FixtureTests(Postgres postgres)
{
    private static readonly TestLinks Given = new([3, 14, 15, 92, 65]);
    private static readonly Submission Finished = Small(
        new()
        {
            Repetitions = 3,
            Protocol = Protocol.Published,
            RankingMetrics = true,
        }
    );
    private static readonly Submission WithTestLinks = Small(
        new()
        {
            Repetitions = 1,
            Indices = ["rWRA"],
            TestLinksHash = Given.Hash,
        },
        Given
    );
    private static readonly Submission Deleted = Small(new() { Repetitions = 1, Indices = ["CN"] });
    private static readonly Submission Paused = Small(
        new()
        {
            Repetitions = 4,
            Seed = -5,
            Indices = ["CN", "rWAA"],
            TestFraction = 0.25,
        }
    );
    internal static readonly Submission Running = Small(new() { Repetitions = 6, Indices = ["RA"] }) with
    {
        Partitions = 2,
    };

    // Stores have these from format 3 on.
    private static readonly Submission Auto = Predicting(new() { Top = 3 }),
        Evaluated = Evaluation(Small(new() { Repetitions = 2, Indices = ["AA"] }));

    public static TheoryData<string> Files => [.. Enumerable.Range(1, StoreSchema.Format).SelectMany(NamesOf)];

    [Theory]
    [MemberData(nameof(Files))]
    public async Task A_store_from_any_release_opens_with_its_results_and_batches_and_its_unfinished_sweeps_go_on(
        string file
    )
    {
        using TestStore store = StoreFor(file);
        store.Content = await File.ReadAllBytesAsync(PathOf(file), Stop);
        List<JobHead> heads = await (await store.OpenAsync()).Journal.HeadsAsync(new JobFilter(), Stop);
        JobStatus Before(Submission sweep) => heads.Single(head => head.Status.Settings == sweep.Input.Settings).Status;
        var scorers = new GatedScorers();
        await store.RunAsync(
            async sweeps =>
            {
                Submission[] completed = file.StartsWith("format-3", StringComparison.Ordinal)
                    ? [Evaluated, Finished, WithTestLinks]
                    : [Finished, WithTestLinks];
                Submission[] kept = [.. completed, Paused, Running];
                Assert.Equal(
                    kept.Select(sweep => (Before(sweep).Id, sweep.Input.Settings)),
                    (await sweeps.ListAsync(new JobFilter { Kind = JobKind.Sweep }, Stop)).Select(sweep =>
                        (sweep.Id, sweep.Settings)
                    )
                );
                Batch batch = Assert.Single(await sweeps.ListBatchesAsync(10, Stop), run => run.Owner is null);
                Assert.Equivalent(Night(Before(Finished).Id), batch with { Outcome = null }, strict: true);
                BatchStatus run = Assert.Single(await sweeps.HistoryAsync(batch.Name, 10, Stop));
                Assert.Equal((batch.Run, JobPhase.Failed), (run.Batch.Run, run.Batch.Outcome.Status));
                Assert.Equal(JobPhase.Paused, (await sweeps.StatusAsync(Before(Paused).Id, Stop)).Phase);

                // Resuming brings no network, so these score the stored one.
                await sweeps.ChangeAsync(Before(Paused).Id, JobVerb.Resume, Stop);
                if (file.EndsWith(".db", StringComparison.Ordinal))
                {
                    await sweeps.ChangeAsync(Before(Running).Id, JobVerb.Resume, Stop);
                }

                // Three repetitions of each are stored. They are kept if this revision computed them, and else not.
                await Assert.AllAsync([Paused, Running], it => sweeps.CheckAsync(it, Before(it).Id, isOld: true));
                int Scored(Submission sweep) => scorers.Scored.Count(scored => scored.JobId == sweep.Input.Id);
                Assert.Equal(IsCurrent(Before(Paused)) ? 1 : 4, Scored(Paused));
                Assert.Equal(IsCurrent(Before(Running)) ? 3 * 2 : 6 * 2, Scored(Running));

                await Assert.AllAsync(completed, sweep => ReadAndRunAgainAsync(sweeps, sweep, Before(sweep).Id));
                await sweeps.RunAndCheckAsync(Deleted);
            },
            scorers
        );
        var loaded = (SweepInput)await (await store.OpenAsync()).InputAsync(Before(WithTestLinks), Stop);
        Assert.Equal<int>(Given.Links, loaded.TestLinks.Links);
    }

    [Theory]
    [InlineData("format-3.db")]
    [InlineData("format-3.sql")]
    public async Task A_stored_prediction_gives_its_choice_links_owners_and_run(string file)
    {
        using TestStore store = StoreFor(file);
        store.Content = await File.ReadAllBytesAsync(PathOf(file), Stop);
        Store opened = await store.OpenAsync();
        JournalReader journal = opened.Journal;
        JobStatus job = Assert
            .Single(await journal.HeadsAsync(new JobFilter { Kind = JobKind.Prediction }, Stop))
            .Status;
        Prediction answer = (await journal.ResultsAsync(job.Id, Stop)).Value.Results[^1].Output.Answer;
        Assert.True(job is { Phase: JobPhase.Completed, CompletedRepetitions: 14, ProcessorSeconds: > 0 });
        Assert.Equal((job.ChosenIndex, 10), (answer.Index, answer.HeldOutPrecision.HoldOuts));
        Assert.Equal(("AA", 3), (answer.Index, answer.Links.Count));
        PredictedLink best = answer.Links[0];
        Assert.Equal(("n15", "n16", 0.502653), (best.Source, best.Target, best.Weight));

        JobStatus his = (await journal.HeadAsync(job.Id, Stop)).SeenBy("bob");
        Assert.Equal(("alice, bob", "his"), (his.Owner, his.Network.Name));
        Batch run = Assert.Single(await opened.Batches.NamedAsync("alice", "hers", long.MaxValue, 9, Stop));
        Assert.Equal(("alice", job.SubmittedAt), (run.Owner, run.Starts[job.Id].SubmittedAt));
        Assert.Equal((JobPhase.Completed, job.ProcessorSeconds), (run.Outcome.Status, run.Outcome.ProcessorSeconds));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public async Task A_store_of_a_newer_format_is_refused_untouched(string file)
    {
        using TestStore store = StoreFor(file);
        store.Content = await File.ReadAllBytesAsync(PathOf(file), Stop);
        await store.Database.RunAsync($"update store set format = {StoreSchema.Format + 1}", Stop);
        byte[] before = store.Content;
        Assert.Contains(
            $"format {StoreSchema.Format + 1}, from a newer linkpredict",
            await RefusedAsync(Refusal.Conflict, () => store.RunAsync(_ => Task.CompletedTask))
        );
        Assert.Equal(before, store.Content);
    }

    /// <summary>
    /// After raising <see cref="StoreSchema.Format"/>, run this once with WRITE_STORE_FIXTURES=1 to keep the new pair.
    /// </summary>
    [Fact]
    public async Task This_builds_format_has_its_fixtures()
    {
        foreach (
            string file in NamesOf(StoreSchema.Format)
                .Where(file =>
                    !File.Exists(PathOf(file)) && Environment.GetEnvironmentVariable("WRITE_STORE_FIXTURES") == "1"
                )
        )
        {
            using TestStore store = StoreFor(file);
            await store.RunAsync(async jobs =>
            {
                JobOperations alice = ((JobOperations)jobs).For("alice");
                JobStatus job = await alice.SubmitAsync(Auto, Stop);
                await alice.CheckAnswerAsync(Auto, job.Id);
                await alice.For("bob").SubmitAsync(Auto with { NetworkName = "his" }, Stop);
                BatchEntry entry = new("sample", "sample.tsv", null, null, job.Id, null);
                var starts = new Dictionary<string, JobStart> { [job.Id] = new(job.SubmittedAt, 0, IsReused: false) };
                var run = new Batch("hers", "hers", job.SubmittedAt, "", "1", [entry]) { Starts = starts };
                await alice.SaveBatchAsync(run, Stop);
                await alice.ListBatchesAsync(1, Stop);
                await jobs.RunAndCheckAsync(Evaluated);
            });
            await store.RunAsync(FillAsync, new GatedScorers(openUpTo: 3));
            await File.WriteAllBytesAsync(PathOf(file), store.Content, Stop);
        }

        Assert.All(NamesOf(StoreSchema.Format), file => Assert.True(File.Exists(PathOf(file))));
    }

    private static Batch Night(string finished) =>
        new(
            "night",
            "Nuit étoilée",
            DateTimeOffset.UnixEpoch,
            "linkpredict batch submit night.conf",
            "1.0.0",
            [
                new BatchEntry("sample", "sample.tsv", "00ff", "Cel", finished, null, "--weights raw"),
                new BatchEntry("missing", "missing.tsv", null, null, null, "There is no such file."),
            ]
        );

    private static bool IsCurrent(JobStatus sweep) => sweep.Revision == sweep.Settings.Revision;

    /// <summary>A completed sweep keeps its id and its results. Only those of this revision are reused.</summary>
    private static async Task ReadAndRunAgainAsync(IJobOperations sweeps, Submission request, string id)
    {
        SweepResults stored = await sweeps.ResultsAsync(id, Stop);
        Assert.Equal(JobPhase.Completed, stored.Status.Phase);
        Assert.Equal(
            Expected(request.Input).SelectMany(result => result.Indices).Select(figures => figures[Metric.Precision]),
            stored.Repetitions.SelectMany(result => result.Indices).Select(figures => figures[Metric.Precision]),
            (expected, read) => Math.Abs(expected.Value - read.Value) < 1e-9
        );

        JobStatus again = await sweeps.SubmitAsync(request, Stop);
        Assert.Equal(IsCurrent(stored.Status), again.Id == id);
        await sweeps.CheckAsync(request, again.Id, isOld: again.Id == id);
        JobStatus repeated = await sweeps.SubmitAsync(request, Stop);
        Assert.Equal((again.Id, JobPhase.Completed), (repeated.Id, repeated.Phase));
        Assert.True(IsCurrent(repeated));
        SweepResults after = await sweeps.ResultsAsync(id, Stop);
        Assert.Equal((stored.Status, Text(stored.Repetitions)), (after.Status, Text(after.Repetitions)));
    }

    private static async Task FillAsync(IJobOperations sweeps)
    {
        await Assert.AllAsync([Finished, WithTestLinks, Deleted], sweeps.RunAndCheckAsync);
        await sweeps.DeleteAsync(Deleted.Input.Id, Stop);
        await sweeps.SaveBatchAsync(Night(Finished.Input.Id), Stop);
        await sweeps.UntilAsync((await sweeps.SubmitAsync(Paused, Stop)).Id, status =>
            status.CompletedRepetitions == 3
        );
        await sweeps.ChangeAsync(Paused.Input.Id, JobVerb.Pause, Stop);
        await sweeps.UntilAsync((await sweeps.SubmitAsync(Running, Stop)).Id, status =>
            status.CompletedRepetitions == 3
        );
    }

    private static Submission Small(SweepSettings settings, TestLinks links = null) =>
        new("sample", new SweepInput(Sample.Random(5, 30, 150), settings, links));

    private static string[] NamesOf(int format) => [$"format-{format}.db", $"format-{format}.sql"];

    internal static string PathOf(string file) =>
        Repository.PathOf($"tests/ClusterLinkPredict.Cluster.Tests/Storage/Fixtures/{file}");

    private TestStore StoreFor(string file) => new(file.EndsWith(".sql", StringComparison.Ordinal) ? postgres : null);
}
