using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

public sealed class StoreTests(Postgres postgres)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Many_that_open_an_empty_store_at_once_make_it_once(bool onPostgres)
    {
        using var store = new TestStore(onPostgres ? postgres : null);
        Store[] opened = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(_ => Task.Factory.StartNew(store.OpenAsync, TaskCreationOptions.LongRunning).Unwrap())
        );
        Assert.Single(opened.DistinctBy(each => each.Id));
        Assert.Equal(1, await store.RowsAsync("store"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_network_is_stored_once_and_freed_with_the_last_sweep_that_uses_it(bool onPostgres)
    {
        using var store = new TestStore(onPostgres ? postgres : null);
        await store.RunAsync(async sweeps =>
        {
            await sweeps.RunAndCheckAsync(Request(seed: 1));
            await sweeps.RunAndCheckAsync(Request(seed: 2));
            await sweeps.DeleteAsync(Request(seed: 1).Input.Id, Stop);
            Assert.Equal((1, 1), (await store.RowsAsync("blob_chunks"), await store.RowsAsync("job_blobs")));
            await sweeps.CheckAsync(Request(seed: 2));

            await sweeps.DeleteAsync(Request(seed: 2).Input.Id, Stop);
            Assert.Equal(
                (0, 0, 0),
                (await store.RowsAsync("blobs"), await store.RowsAsync("blob_chunks"), await store.RowsAsync("jobs"))
            );
            Assert.Equal(
                (2, 2),
                (await store.RowsAsync("journal"), await store.RowsAsync("journal where manifest = 'deleted'"))
            );
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_job_holds_any_number_of_blobs_and_the_last_holder_frees_each(bool onPostgres)
    {
        using var store = new TestStore(onPostgres ? postgres : null);
        byte[] large = [.. Enumerable.Range(0, 3 << 20).Select(i => (byte)i)];
        ByteBlob[] blobs = [new([]), new([1, 2]), new([3]), new(large)];
        (string first, string second) = (Request(seed: 1).Input.Id, Request(seed: 2).Input.Id);
        await store.RunAsync(async sweeps =>
        {
            await Assert.AllAsync([Request(seed: 1), Request(seed: 2)], sweeps.RunAndCheckAsync);
            await (await store.OpenAsync()).HoldAsync(first, blobs, "alice", Stop);
            await (await store.OpenAsync()).HoldAsync(second, blobs[2..], null, Stop);
            Assert.Equal(5, await store.RowsAsync("blobs"));

            await sweeps.DeleteAsync(first, Stop);
            Assert.Equal((3, 2), (await store.RowsAsync("blobs"), await store.RowsAsync("blob_users")));
            var read = (ByteBlob)await (await store.OpenAsync()).GetAsync(blobs[3].Hash, Stop);
            Assert.True(read.Content.SequenceEqual(large));

            await sweeps.DeleteAsync(second, Stop);
            Assert.Equal(0, await store.RowsAsync("blob_chunks"));
            Assert.True(onPostgres || new FileInfo(store.Database.Name).Length < 1 << 20, "The file has not shrunk.");
        });
    }

    /// <summary>It starts the SHA-256 of the lines ab, CN=2, repetitions=3 and seed=-5.</summary>
    [Fact]
    public void An_id_follows_from_the_network_the_revision_and_the_settings_that_differ_from_their_defaults() =>
        Assert.Equal("8873be5a207abc64", new SweepSettings { Seed = -5, Repetitions = 3 }.IdFor("ab", "CN=2"));

    [Fact]
    public async Task A_sweep_of_a_batch_cannot_be_deleted_until_the_batch_is()
    {
        using var store = new TestStore(null);
        await store.RunAsync(async sweeps =>
        {
            string id = Request().Input.Id;
            await sweeps.RunAndCheckAsync(Request());
            BatchEntry entry = new("sample", "sample.tsv", null, null, id, null);
            await sweeps.SaveBatchAsync(new Batch("b1", "Night", DateTimeOffset.UnixEpoch, "", "1", [entry]), Stop);
            string refusal = await RefusedAsync(Refusal.Conflict, () => sweeps.DeleteAsync(id, Stop));
            Assert.Contains("batch 'Night' (b1)", refusal);
            await sweeps.CheckAsync(Request());

            await sweeps.DeleteBatchAsync("b1", withJobs: false, Stop);
            await sweeps.DeleteAsync(id, Stop);
            Assert.Empty(await sweeps.ListAsync(new(), Stop));
        });
    }

    [Fact]
    public async Task A_damaged_network_is_found_by_its_checksum_and_mended_by_storing_it_again()
    {
        using var store = new TestStore(postgres);
        var input = new SweepInput(Sample.Random(1, 3000, 100_000), new SweepSettings());
        async Task<IJobInput> LoadAsync() =>
            await (await store.OpenAsync()).InputAsync(JobStatus.Queued("sample", input, default), Stop);
        await (await store.OpenAsync()).AddAsync(input.Network, null, Stop);
        await store.Database.RunAsync(
            $"update blob_chunks set data = set_byte(data, 9, 1 # get_byte(data, 9)) where number = 1",
            Stop
        );
        Assert.Contains("Chunk 2 of 2", await RefusedAsync(Refusal.NotFound, LoadAsync));

        await (await store.OpenAsync()).AddAsync(input.Network, null, Stop);
        Assert.Equal(Sample.Text(input.Network), Sample.Text((await LoadAsync()).Network));
    }

    [Theory]
    [InlineData(3 * 180, 0, "abcdb")]
    [InlineData(1 << 20, (1 << 20) - (6 * 180), "abcdb")]
    [InlineData(1 << 20, 1 << 20, "abcadacb")]
    public async Task The_cache_lets_go_of_the_network_used_longest_ago_and_gives_way_to_work(
        long capacity,
        long working,
        string expected
    )
    {
        (string loads, var memory) = ("", new NodeMemory(1 << 20, TimeSpan.Zero));
        using MemoryShare work = memory.Open((this, 0));
        await memory.TakeAsync(work, working, Stop);
        var cache = new BlobCache(capacity, memory);

        // Each takes 20 bytes for its link and 80 for each node.
        Task<IHashed> Load(char name)
        {
            loads += name;
            return Task.FromResult<IHashed>(Sample.Parse($"{name} z"));
        }

        foreach (char name in "abcadacb")
        {
            string hash = Sample.Parse($"{name} z").Hash;
            var user = new Thread(() => cache.GetAsync(hash, () => Load(name), default).Wait());
            user.Start();
            user.Join();
            Wait.Until(() => Collected(cache, hash) || working < 1 << 20, () => "The network is still held.");
        }

        Assert.Equal(expected, loads);
    }

    private static bool Collected(BlobCache cache, string hash)
    {
        GC.Collect();
        return !cache.Has(hash);
    }
}
