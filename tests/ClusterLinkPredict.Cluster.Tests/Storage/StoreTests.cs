using ClusterLinkPredict.Cluster.Storage;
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
            Assert.Equal((1, 1), (await store.RowsAsync("blob_chunks"), await store.RowsAsync("sweeps")));
            await sweeps.CheckAsync(Request(seed: 2));

            await sweeps.DeleteAsync(Request(seed: 2).Input.Id, Stop);
            Assert.Equal(
                (0, 0, 0),
                (await store.RowsAsync("blobs"), await store.RowsAsync("blob_chunks"), await store.RowsAsync("sweeps"))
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
    public async Task A_fresh_run_frees_the_earlier_ones_events_and_recovers_without_them(bool onPostgres)
    {
        using var store = new TestStore(onPostgres ? postgres : null);
        SweepRequest request = Request();
        await store.RunAsync(sweeps => sweeps.RunAndCheckAsync(request));

        // As after many runs: the events begin further in than Akka reads at one time.
        await store.Database.RunAsync($"update journal set sequence_number = sequence_number + 100000", Stop);
        await store.Database.RunAsync($"update journal set tags = 'earlier'", Stop);
        await store.RunAsync(
            async sweeps =>
                await sweeps.UntilAsync((await sweeps.SubmitAsync(request with { Fresh = true }, Stop)).Id, status =>
                    status.CompletedRepetitions == 3
                ),
            new GatedScorers(openUpTo: 3)
        );
        Assert.Equal(0, await store.RowsAsync("journal where tags = 'earlier'"));

        var scorers = new GatedScorers();
        await store.RunAsync(sweeps => sweeps.RunAndCheckAsync(request), scorers);
        Assert.Equal(7, scorers.Scored.Count);
    }

    [Fact]
    public async Task A_damaged_network_is_found_by_its_checksum_and_mended_by_storing_it_again()
    {
        using var store = new TestStore(postgres);
        var input = new SweepInput(Sample.Random(1, 3000, 100_000), new SweepSettings());
        async Task<SweepInput> LoadAsync() =>
            await (await store.OpenAsync()).InputAsync(input.Network.Hash, input.Settings, Stop);
        await (await store.OpenAsync()).AddAsync(input.Network, Stop);
        await store.Database.RunAsync(
            $"update blob_chunks set data = set_byte(data, 9, 1 # get_byte(data, 9)) where number = 1",
            Stop
        );
        Assert.Contains("Chunk 2 of 2", await RefusedAsync(Refusal.NotFound, LoadAsync));

        await (await store.OpenAsync()).AddAsync(input.Network, Stop);
        Assert.Equal(Sample.Text(input.Network), Sample.Text((await LoadAsync()).Network));
    }

    [Fact]
    public async Task The_cache_lets_go_of_the_network_that_was_used_longest_ago()
    {
        var loads = new List<string>();

        // Each takes 20 bytes for its link and 80 for each node.
        var cache = new BlobCache(3 * 180, hash =>
        {
            loads.Add(hash);
            return Task.FromResult<object>(Sample.Parse("a b"));
        });
        foreach (char hash in "abcadacb")
        {
            await cache.GetAsync($"{hash}", Stop);
        }

        Assert.Equal("abcdb", string.Concat(loads));
    }
}
