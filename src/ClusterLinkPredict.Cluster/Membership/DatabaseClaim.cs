using Akka.Cluster;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Membership;

/// <summary>
/// Keeps two clusters from writing to one database. Each coordinator node renews a row there, and may add its own only
/// while every live row is a member of its cluster. It stops writing before its row can lapse, so the claims of two
/// clusters never overlap.
/// </summary>
/// <param name="self">This node, by a name that is new at each start.</param>
internal sealed class DatabaseClaim(Database database, string self, TimeProvider clock)
{
    /// <summary>Seconds for which a row that is not renewed keeps other clusters out.</summary>
    public const int Life = 12;

    private static readonly TimeSpan Trusted = TimeSpan.FromSeconds(Life - 3);

    private long renewedAt;
    private volatile bool granted;

    public bool IsHeld => granted && clock.GetElapsedTime(Volatile.Read(ref renewedAt)) < Trusted;

    public static DatabaseClaim Of(NodeParts node, Akka.Cluster.Cluster cluster) =>
        new(node.Store.Database, NameOf(cluster.SelfUniqueAddress), TimeProvider.System);

    public static string NameOf(UniqueAddress node) =>
        $"{Addresses.Text(node.Address)}#{(uint)node.Uid:x8}#{WireVersion.Name}";

    /// <summary>The HOST:PORT in a node's name.</summary>
    public static string AddressIn(string name) => name.Split('#')[0];

    /// <summary>
    /// Waits while a coordinator of another wire version has a live claim, since it may have been killed. A node asks
    /// before it opens the store, which it would otherwise upgrade under that cluster.
    /// </summary>
    /// <exception cref="OperationException">The claim outlasts the wait, so its cluster is running.</exception>
    public static async Task RequireOwnVersionAsync(Database database, CancellationToken cancellation)
    {
        static bool IsOfOtherVersion((string Node, bool IsLive) claim) =>
            claim.IsLive && !claim.Node.EndsWith($"#{WireVersion.Name}", StringComparison.Ordinal);

        int seconds = 0;
        while ((await ListAsync(database, cancellation)).Find(IsOfOtherVersion).Node is { } node)
        {
            if (++seconds > Life + 2)
            {
                string theirs = node.Split('#').ElementAtOrDefault(2) ?? "an earlier linkpredict";
                throw Refusal.Conflict.Because(
                    $"The cluster at {AddressIn(node)} runs {theirs}, and this node is {WireVersion.Name}. A cluster "
                        + "has one version. To upgrade, stop all its nodes and then start the new ones."
                );
            }

            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
        }
    }

    /// <summary>Every node's claim, with those that have lapsed and are not yet removed.</summary>
    public static async Task<List<(string Node, bool IsLive)>> ListAsync(Database database, CancellationToken stop)
    {
        long oldest = await database.NumberAsync(database.Dialect.Now, stop) - Life;
        FormattableString all = $"select node, renewed from claims order by node";
        return await database.NumberAsync(database.Dialect.HasTables, stop) == 0
            ? []
            : await database.QueryAsync(all, row => (row.GetString(0), row.GetInt64(1) >= oldest), stop);
    }

    /// <summary>Takes or renews the claim, or else returns the nodes of the cluster that has it.</summary>
    /// <param name="members">Those of this node's cluster, named as <c>self</c> is.</param>
    public async Task<List<string>> RenewAsync(IReadOnlySet<string> members, CancellationToken cancellation)
    {
        long start = clock.GetTimestamp();
        List<string> strangers = await database.ExclusiveAsync(
            async sql =>
            {
                long now = await sql.NumberAsync(database.Dialect.Now);
                await sql.RunAsync($"delete from claims where renewed < {now - Life}");
                List<string> live = await sql.TextsAsync($"select node from claims");

                // Whoever came after this node's live row had it as a member, even if gossip has not yet said so here.
                List<string> others = live.Contains(self) ? [] : [.. live.Where(node => !members.Contains(node))];
                if (others.Count == 0)
                {
                    await sql.RunAsync(
                        $"insert into claims values ({self}, {now}) on conflict (node) do update set renewed = {now}"
                    );
                }

                return others;
            },
            cancellation
        );
        granted &= strangers.Count == 0;
        Volatile.Write(ref renewedAt, start);
        granted = strangers.Count == 0;
        return strangers;
    }

    public Task ReleaseAsync(CancellationToken cancellation)
    {
        granted = false;
        return database.RunAsync($"delete from claims where node = {self}", cancellation);
    }
}
