using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Cluster.Membership;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Tests.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Operations;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Nodes;

[Trait("Speed", "Slow")]
public sealed class JoinTests(Postgres postgres)
{
    private static readonly (string, object) ByDatabase = ("node.join", "database");

    [Fact]
    public async Task Nodes_without_seeds_that_start_together_form_one_cluster()
    {
        await using var nodes = new TestNodes(postgres.NewUrl());
        string[] roles = ["worker", "coordinator", "coordinator"];
        ClusterNode[] all = [.. roles.Select(role => nodes.Start(role, null, ByDatabase))];
        await nodes.ReadyAsync();
        await all[1].Jobs.RunAndCheckAsync(Request());
        Assert.Equal(3, (await all[1].Cluster.ShowAsync(Stop)).Members.Length);
        Assert.Single(nodes.Log.Split('\n'), line => line.Contains("forming a new cluster"));
    }

    [Fact]
    public async Task The_first_seed_forms_no_cluster_while_a_coordinator_that_it_cannot_hear_holds_the_database()
    {
        using var store = new TestStore(postgres);
        Database database = (await store.OpenAsync()).Database;
        string silent = $"127.0.0.1:{Ports.Free()}";
        string name = $"{silent}#1#{WireVersion.Name}";
        await database.RunAsync($"insert into claims values ({name}, {long.MaxValue})", Stop);

        await using var nodes = new TestNodes(store.Settings.Text("database"));
        ClusterNode seed = nodes.Start("coordinator", null, ("node.join", $"{nodes.Seed},{silent}"));
        await nodes.UntilAsync(() => nodes.Log.Contains($"Waiting for an answer from {silent}"));
        Assert.Contains(silent, seed.Health.Detail);
        Assert.DoesNotContain("forming a new cluster", nodes.Log);

        await database.RunAsync($"update claims set renewed = 0", Stop);
        await nodes.UntilAsync(() => seed.Health.Ready);
    }

    [Fact]
    public async Task A_node_of_another_wire_version_is_refused_with_the_reason_and_leaves_the_store_as_it_was()
    {
        using var store = new TestStore(postgres);
        store.Content = await File.ReadAllBytesAsync(FixtureTests.PathOf("format-1.sql"), Stop);
        const string Other = "127.0.0.1:1#1#linkpredict 9.9.9, wire version 0badcafe";
        await store.Database.RunAsync($"insert into claims values ({Other}, {long.MaxValue})", Stop);
        byte[] before = store.Content;

        await using var nodes = new TestNodes(store.Settings.Text("database"));
        Assert.StartsWith(
            "The cluster at 127.0.0.1:1 runs linkpredict 9.9.9, wire version 0badcafe, and this node is linkpredict",
            await nodes.Start("worker", null, ByDatabase).Ended.WaitAsync(TimeSpan.FromMinutes(1), Stop)
        );
        Assert.Equal(before, store.Content);
    }

    /// <summary>The runbook's upgrade, from what an earlier release left as it was killed in mid-sweep.</summary>
    [Fact]
    public async Task Once_the_old_nodes_have_stopped_the_new_ones_start_and_sweeps_resume_unasked()
    {
        using var store = new TestStore(postgres);
        store.Content = await File.ReadAllBytesAsync(FixtureTests.PathOf("format-2.sql"), Stop);
        long now = await store.Database.UseAsync(sql => sql.NumberAsync(store.Database.Dialect.Now), Stop);
        await store.Database.RunAsync($"insert into claims values ({"127.0.0.1:1#1"}, {now})", Stop);

        await using var nodes = new TestNodes(store.Settings.Text("database"));
        ClusterNode coordinator = nodes.Start("coordinator");
        nodes.Start("worker");
        await nodes.ReadyAsync();
        var running = (await coordinator.Jobs.ListAsync(new(), Stop))[^1];
        await coordinator.Jobs.CheckAsync(FixtureTests.Running, running.Id);
    }

    /// <summary>As when a node starts during an outage, and is the first to reach the database afterwards.</summary>
    [Fact]
    public async Task A_node_without_seeds_gives_claims_that_have_lapsed_time_to_be_renewed()
    {
        using var store = new TestStore(postgres);
        Database database = (await store.OpenAsync()).Database;
        await using var nodes = new TestNodes(store.Settings.Text("database"));
        await database.RunAsync($"insert into claims values ({$"127.0.0.1:{Ports.Free()}#1"}, 0)", Stop);

        ClusterNode node = nodes.Start("coordinator", null, ByDatabase);
        await nodes.UntilAsync(() => node.Health.Detail.Contains("to form the cluster") || node.Health.Ready);
        Assert.False(Assert.Single(await DatabaseClaim.ListAsync(database, Stop)).IsLive);
        await nodes.ReadyAsync();
        (string name, bool isLive) = Assert.Single(await DatabaseClaim.ListAsync(database, Stop));
        Assert.Equal((nodes.Seed, true), (DatabaseClaim.AddressIn(name), isLive));
    }
}
