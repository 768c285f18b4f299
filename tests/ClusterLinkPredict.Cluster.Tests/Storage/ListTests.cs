using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

public sealed class ListTests(Postgres postgres)
{
    private static readonly JobHead Sample = Head(Request());

    /// <summary>The 10,000 old sweeps' events are damaged, and one that is listed says so.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Among_ten_thousand_sweeps_only_those_that_are_asked_for_are_read(bool onPostgres)
    {
        using var store = new TestStore(onPostgres ? postgres : null);
        JournalReader journal = (await store.OpenAsync()).Journal;
        await AppendAsync(store, "a", 1, JobPhase.Running);
        await AppendAsync(store, "b", 1, JobPhase.Paused);
        await store.Database.RunAsync(
            $"""
            with recursive stored(n) as (select 1 union all select n + 1 from stored where n < 10000)
            insert into journal (persistence_id, sequence_number, created, deleted, message, manifest)
            select 'old' || n, 1, 0, false, {new byte[] { 0xff }}, {WireSerializer.Ended} from stored
            """,
            Stop
        );
        await AppendAsync(store, "c", 1, JobPhase.Running);
        await AppendAsync(store, "c", 2, JobPhase.Cancelled);
        await AppendAsync(store, "d", 1, JobPhase.Failed, failure: new string('x', 5000));

        Assert.Equal("a", Ids(await journal.ActiveAsync(Stop)));
        Assert.Equal("abcd", Ids(await journal.HeadsAsync(JobFilter.Recent(2), Stop)));
        Assert.Equal("bc", Ids(await journal.HeadsAsync(JobFilter.Of(["c", "b", "none"]), Stop)));
        Assert.Equal(5000, (await journal.HeadAsync("d", Stop)).Status.Failure.Length);
        List<JobHead> five = await journal.HeadsAsync(JobFilter.Recent(3), Stop);
        Assert.Equal("abcdold10000", Ids(five));
        Assert.Contains("damaged", five.Single(head => head.Status.Id == "old10000").Status.Failure);

        await store.Database.RunAsync($"delete from journal where persistence_id = 'c' and sequence_number = 2", Stop);
        Assert.Equal("ac", Ids(await journal.ActiveAsync(Stop)));
        Assert.Contains(
            "lost events",
            await RefusedAsync(Refusal.Unavailable, () => AppendAsync(store, "c", 3, JobPhase.Running))
        );
    }

    [Fact]
    public async Task A_running_sweep_shows_the_work_on_its_unfinished_repetitions()
    {
        using var store = new TestStore(null);
        Store opened = await store.OpenAsync();
        await AppendAsync(store, "a", 1, JobPhase.Running);
        await opened.Jobs.NoteProgressAsync("a", 3.5, Stop);
        Assert.Equal(2.5, (await opened.Journal.HeadAsync("a", Stop)).Status.InProgress);

        await AppendAsync(store, "a", 2, JobPhase.Paused);
        await AppendAsync(store, "a", 3, JobPhase.Running);
        Assert.Equal(0, (await opened.Journal.HeadAsync("a", Stop)).Status.InProgress);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_batch_that_was_deleted_stays_so_when_its_saving_is_redone(bool onPostgres)
    {
        using var store = new TestStore(onPostgres ? postgres : null);
        BatchStore batches = (await store.OpenAsync()).Batches;
        Batch Night(int day) => new($"{day}", "Night", DateTimeOffset.UnixEpoch.AddDays(day), "", "1", []);
        await batches.ChangeAsync("1", Night(1), Stop);
        await batches.ChangeAsync("2", Night(2), Stop);
        await batches.ChangeAsync("3", Night(3), Stop);
        long savedAt = await batches.ChangeAsync("4", Night(4), Stop);
        await batches.ChangeAsync("4", null, Stop);
        await batches.ChangeAtAsync("4", Night(4), savedAt, Stop);

        Assert.Equal(["2", "3"], (await batches.ListAsync(2, Stop)).Select(batch => batch.Id));
        Assert.DoesNotContain(await batches.ListAsync(9, Stop), batch => batch.Id == "4");
    }

    private static string Ids(List<JobHead> heads) => string.Concat(heads.Select(head => head.Status.Id).Order());

    /// <summary>The event has a result that is far longer than its head.</summary>
    private static Task<int> AppendAsync(TestStore store, string id, int number, JobPhase phase, string failure = null)
    {
        JobStatus status = Sample.Status with { Id = id, Phase = phase, Failure = failure, CompletedRepetitions = 1 };
        var result = new RepetitionResult(1, [new IndexFigures("CN") { Note = new string('n', 10_000) }]);
        var change = new JobEvent(Sample with { Status = status }, [result]);
        return store.Database.RunAsync(
            $"""
            insert into journal (persistence_id, sequence_number, created, deleted, identifier, message, manifest)
            values ({id}, {number}, 0, false, {WireSerializer.Id}, {CheckedBytes.Of(change)},
              {WireSerializer.ManifestOf(change)})
            """,
            Stop
        );
    }
}
