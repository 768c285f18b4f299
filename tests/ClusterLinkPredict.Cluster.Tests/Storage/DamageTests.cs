using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

public sealed class DamageTests(Postgres postgres)
{
    private static readonly Submission Hurt = Request(4),
        Other = Request(4, seed: 2);
    private static readonly string Id = Hurt.Input.Id;
    private static readonly Batch Night = new(
        "b1",
        "Night",
        DateTimeOffset.UnixEpoch,
        "",
        "1",
        [new BatchEntry("sample", "sample.tsv", null, null, Id, null)]
    );

    [Fact]
    public void Any_one_flipped_bit_and_any_cut_of_an_event_or_a_batch_is_noticed()
    {
        var change = new JobEvent(Head(Request(1)), Expected(Request(1).Input), 5);
        (byte[] ofEvent, byte[] ofBatch) = (CheckedBytes.Of(change), CheckedBytes.Of(Night));
        JobEvent read = CheckedBytes.Event(ofEvent);
        Assert.Equal((change.Head, Text(change.Finished), 5), (read.Head, Text(read.Finished), read.CommandedAt));
        Assert.Equivalent(Night, CheckedBytes.Batch(ofBatch), strict: true);
        Assert.All(Spoiled(ofEvent), bytes => Assert.Null(CheckedBytes.Event(bytes)));
        Assert.All(Spoiled(ofBatch), bytes => Assert.Null(CheckedBytes.Batch(bytes)));
    }

    [Theory]
    [InlineData("results", false)]
    [InlineData("results", true)]
    [InlineData("status", false)]
    [InlineData("every event", false)]
    [InlineData("manifest", false)]
    public async Task A_damaged_sweep_says_so_hides_no_other_and_can_be_rerun_or_deleted(string part, bool onPostgres)
    {
        using var store = new TestStore(onPostgres ? postgres : null);
        await store.RunAsync(async sweeps =>
        {
            await Assert.AllAsync([Hurt, Other], sweeps.RunAndCheckAsync);
            await DamageAsync(store, part);
            JobStatus status = await sweeps.StatusAsync(Id, Stop);
            Assert.Equal((JobPhase.Failed, true), (status.Phase, status.Failure.Contains("damaged")));
            Assert.Contains("damaged", await RefusedAsync(Refusal.Conflict, () => sweeps.ResultsAsync(Id, Stop)));
            var listed = await sweeps.ListAsync(new(), Stop);
            Assert.Equivalent(new[] { Id, Other.Input.Id }, listed.Select(sweep => sweep.Id));
            await sweeps.CheckAsync(Other);

            // At once, so the coordinator may still remember the sweep as completed.
            await sweeps.RunAndCheckAsync(Hurt);
            await DamageAsync(store, part);
            await sweeps.DeleteAsync(Id, Stop);
            Assert.Equal(Other.Input.Id, Assert.Single(await sweeps.ListAsync(new(), Stop)).Id);
        });
    }

    /// <summary>The bits are anywhere in the file: in results, networks, other columns or SQLite's own pages.</summary>
    [Fact]
    public async Task A_flipped_bit_in_the_file_gives_the_same_results_or_a_refusal()
    {
        byte[] whole = await File.ReadAllBytesAsync(FixtureTests.PathOf("format-3.db"), Stop);
        int[] used = [.. Enumerable.Range(0, whole.Length).Where(place => whole[place] != 0)];
        List<string> right = await ReadAllAsync(whole);
        var random = new Random(1);
        int noticed = 0;
        foreach (int place in random.GetItems(used, 200))
        {
            List<string> read = await ReadAllAsync(Flipped(whole, (8 * place) + random.Next(8)));
            Assert.Empty(read.Except(right));
            noticed += read.Count < right.Count ? 1 : 0;
        }

        Assert.True(noticed > 20, "The bits seldom fell on a result.");
    }

    [Fact]
    public async Task A_completed_sweeps_damaged_network_is_mended_by_running_it_again()
    {
        using var store = new TestStore(null);
        await store.RunAsync(sweeps => sweeps.RunAndCheckAsync(Hurt));
        await store.Database.RunAsync($"update blob_chunks set data = zeroblob(9)", Stop);
        await store.RunAsync(async sweeps =>
        {
            Assert.Contains("damaged", await RefusedAsync(Refusal.NotFound, () => sweeps.TopologyAsync(Id, Stop)));
            await sweeps.RunAndCheckAsync(Hurt);
        });
        await store.RunAsync(async sweeps =>
            Assert.Equal(Hurt.Input.Network.LinkCount, (await sweeps.TopologyAsync(Id, Stop)).Links)
        );
    }

    [Fact]
    public async Task A_damaged_batch_says_so_and_can_be_saved_again()
    {
        using var store = new TestStore(null);
        await store.RunAsync(async sweeps =>
        {
            await sweeps.SaveBatchAsync(Night, Stop);
            byte[] content = Flipped(CheckedBytes.Of(Night), 99);
            await store.Database.RunAsync($"update batches set content = {content}", Stop);
            Batch damaged = Assert.Single(await sweeps.ListBatchesAsync(10, Stop));
            Assert.Equal(("b1", "Night", Batch.Damage), (damaged.Id, damaged.Name, damaged.Entries.Single().Problem));

            await sweeps.SaveBatchAsync(Night, Stop);
            Batch mended = Assert.Single(await sweeps.ListBatchesAsync(10, Stop));
            Assert.Equivalent(Night, mended with { Outcome = null }, strict: true);
        });
    }

    /// <summary>The results of each completed sweep, and each batch, but those that are refused as damaged.</summary>
    private static async Task<List<string>> ReadAllAsync(byte[] file)
    {
        using var store = new TestStore(null) { Content = file };
        var read = new List<string>();
        try
        {
            Store opened = await store.OpenAsync();
            foreach (JobHead sweep in await opened.Journal.HeadsAsync(new JobFilter(), Stop))
            {
                var stored = await opened.Journal.ResultsAsync(sweep.Status.Id, Stop);
                if (stored is { Head.Status.HasEnded: true } ended)
                {
                    read.Add($"{ended.Head.Status} {Text(ended.Results)}");
                }
            }

            var entries = (await opened.Batches.ListAsync(9, Stop)).SelectMany(batch => batch.Entries);
            read.AddRange(entries.Where(entry => entry.Problem != Batch.Damage).Select(entry => $"{entry}"));
        }
        catch (OperationException refusal)
        {
            Assert.Matches("damaged|newer linkpredict", refusal.Message);
        }

        return read;
    }

    private static IEnumerable<byte[]> Spoiled(byte[] bytes) =>
        Enumerable
            .Range(0, 8 * bytes.Length)
            .Select(bit => Flipped(bytes, bit))
            .Concat(Enumerable.Range(0, bytes.Length).Select(length => bytes[..length]));

    private static byte[] Flipped(byte[] bytes, int bit)
    {
        byte[] flipped = [.. bytes];
        flipped[bit / 8] ^= (byte)(1 << (bit % 8));
        return flipped;
    }

    /// <summary>The longest event holds results, and the last one says that the sweep is completed.</summary>
    private static async Task DamageAsync(TestStore store, string part)
    {
        var events = await store.Database.QueryAsync(
            $"select ordering, message from journal where persistence_id = {Id} order by sequence_number",
            row => (Row: row.GetInt64(0), Bytes: (byte[])row[1]),
            Stop
        );
        var longest = events.MaxBy(change => change.Bytes.Length);
        foreach ((long row, byte[] bytes) in part == "every event" ? events : [part == "status" ? events[^1] : longest])
        {
            int bit = 8 * (part == "results" ? bytes.Length - 100 : 30);
            await store.Database.RunAsync(
                part == "manifest"
                    ? (FormattableString)$"update journal set manifest = 'actiwe' where ordering = {row}"
                    : $"update journal set message = {Flipped(bytes, bit)} where ordering = {row}",
                Stop
            );
        }
    }
}
