using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Tests.Nodes;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

/// <summary>An empty store: a database on the server, or SQLite where there is no server.</summary>
internal sealed class TestStore : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly PostgresServer server;
    private readonly string name;

    public TestStore(Postgres postgres)
    {
        (server, name) = (postgres?.Server, postgres?.Server.NewDatabase());
        Settings = Settings
            .Defaults.With("data-dir", folder.Path)
            .With("database", server?.Url(name))
            .With("threads", 1)
            .With("work.group", 1);
        Database = server is null ? SqliteDatabase.In(Settings) : PostgresDatabase.Of(Settings);
    }

    public Settings Settings { get; }

    public Database Database { get; }

    /// <summary>
    /// All that it holds: the SQLite file, or pg_dump's text without comments and psql's own commands, which vary.
    /// </summary>
    public byte[] Content
    {
        get
        {
            Database.Dispose();
            return server is null
                ? File.ReadAllBytes(Database.Name)
                : System.Text.Encoding.UTF8.GetBytes(
                    string.Concat(server.Dump(name).Split('\n').Where(IsSql).Select(line => $"{line}\n"))
                );
        }
        set
        {
            if (server is null)
            {
                File.WriteAllBytes(Database.Name, value);
            }
            else
            {
                server.Query(name, System.Text.Encoding.UTF8.GetString(value));
            }
        }
    }

    public async Task<Store> OpenAsync()
    {
        var store = new Store(Database, Settings);
        await store.OpenAsync(Sweep.Stop);
        return store;
    }

    /// <summary>Starts what a user would run on it, an embedded cluster or a node, and stops that afterwards.</summary>
    public async Task RunAsync(Func<IJobOperations, Task> use, GatedScorers scorers = null)
    {
        if (server is null)
        {
            await using EmbeddedCluster cluster = await EmbeddedCluster.OpenAsync(Settings, () =>
                scorers ?? new GatedScorers()
            );
            await use(cluster.Jobs);
            return;
        }

        await using var nodes = new TestNodes(server.Url(name));
        ClusterNode node = nodes.Start("coordinator,worker", scorers);
        await nodes.ReadyAsync();
        await use(
            node.Ended.IsCompleted ? throw new OperationException(Refusal.Conflict, await node.Ended) : node.Jobs
        );
    }

    public Task<long> RowsAsync(string table) =>
        Database.UseAsync(
            sql =>
                sql.NumberAsync(
                    System.Runtime.CompilerServices.FormattableStringFactory.Create($"select count(*) from {table}")
                ),
            Sweep.Stop
        );

    public void Dispose()
    {
        Database.Dispose();
        folder.Dispose();
    }

    private static bool IsSql(string line) => line is not ("" or ['-', '-', ..] or ['\\', not '.', ..]);
}
