using ClusterLinkPredict.Cluster.Membership;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Tests.Storage;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Nodes;

public sealed class ClaimTests(Postgres postgres)
{
    private static readonly HashSet<string> Nobody = [];

    [Fact]
    public async Task Of_clusters_that_claim_a_database_at_once_one_gets_it()
    {
        using var store = new TestStore(postgres);
        Database database = (await store.OpenAsync()).Database;
        DatabaseClaim[] claims =
        [
            .. Enumerable.Range(0, 8).Select(n => new DatabaseClaim(database, $"node{n}", new ManualTime())),
        ];
        await Task.WhenAll(claims.Select(claim => claim.RenewAsync(Nobody, Stop)));
        Assert.Single(claims, claim => claim.IsHeld);
    }

    [Fact]
    public async Task A_node_stops_writing_before_its_claim_lapses_and_cannot_take_it_back_from_a_successor()
    {
        using var store = new TestStore(postgres);
        (Database database, var clock) = ((await store.OpenAsync()).Database, new ManualTime());
        DatabaseClaim frozen = new(database, "frozen", clock),
            successor = new(database, "successor", clock),
            member = new(database, "member", clock);
        await frozen.RenewAsync(Nobody, Stop);
        Assert.True(frozen.IsHeld);
        clock.Advance(DatabaseClaim.Life - 2);
        Assert.False(frozen.IsHeld);

        await database.RunAsync($"update claims set renewed = renewed - {DatabaseClaim.Life + 1}", Stop);
        Assert.Empty(await successor.RenewAsync(Nobody, Stop));
        Assert.Equal(["successor"], await frozen.RenewAsync(Nobody, Stop));
        await member.RenewAsync(new HashSet<string> { "successor" }, Stop);
        Assert.Equal((false, true, true), (frozen.IsHeld, successor.IsHeld, member.IsHeld));
    }
}
