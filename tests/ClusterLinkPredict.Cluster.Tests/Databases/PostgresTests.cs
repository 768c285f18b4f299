using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Tests.Nodes;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Operations;
using Npgsql;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Databases;

[Trait("Speed", "Slow")]
public sealed class PostgresTests(Postgres postgres)
{
    [Theory]
    [InlineData("")]
    [InlineData("pool_mode = transaction\ndefault_pool_size = 3\nserver_round_robin = 1")]
    public async Task A_cluster_works_through_PgBouncer(string settings)
    {
        using var pooler = new PgBouncer(postgres.Server, settings);
        await using var nodes = new TestNodes(pooler.Url);
        ClusterNode node = nodes.Start("coordinator,worker");
        await nodes.ReadyAsync();
        await Task.WhenAll(Enumerable.Range(1, 3).Select(seed => node.Jobs.RunAndCheckAsync(Request(seed: seed))));
        await node.Jobs.DeleteAsync(Request(seed: 1).Input.Id, Stop);
        Assert.DoesNotMatch(TestNodes.Trouble, nodes.Log);
    }

    /// <summary>The server refuses a second connection, so the journal must draw on the node's one pool.</summary>
    [Fact]
    public async Task A_node_opens_no_more_connections_than_its_pool_allows()
    {
        (PostgresServer server, string name) = (postgres.Server, postgres.Server.NewDatabase());
        server.Query(
            "postgres",
            $"create role single login connection limit 1 password '{server.Password}'; "
                + $"alter database {name} owner to single;"
        );
        await using var nodes = new TestNodes($"{server.Url(name)}?user=single&max_pool_size=1&timeout=60");
        ClusterNode node = nodes.Start("coordinator,worker");
        await nodes.ReadyAsync();
        await node.Jobs.RunAndCheckAsync(Request());
        Assert.DoesNotMatch(TestNodes.Trouble, nodes.Log);
    }

    [Fact]
    public async Task Of_several_hosts_the_primary_is_used_before_and_after_a_promotion()
    {
        using var primary = new PostgresServer();
        string name = primary.NewDatabase();
        using var standby = new PostgresServer(primary);
        string hosts = $"127.0.0.1:{Ports.Free()},{standby.Address},{primary.Address}";
        using var database = Open($"{primary.Url(name).Replace(primary.Address, hosts)}?host_recheck_seconds=0");
        Task<long> PortAsync() => database.UseAsync(sql => sql.NumberAsync($"select inet_server_port()"), Stop);
        Assert.Equal(primary.Port, await PortAsync());

        primary.Stop();
        database.Dispose();
        Assert.Contains($"connect to {primary.Address}", await RefusedAsync(Refusal.Unavailable, PortAsync));
        standby.Promote();
        Assert.Equal(standby.Port, await PortAsync());
    }

    [Fact]
    public async Task A_socket_needs_neither_TLS_nor_keepalives()
    {
        PostgresServer server = postgres.Server;
        string socket = $"{Uri.EscapeDataString(server.Sockets)}:{server.Port}";
        string url = server.Url("postgres").Replace(server.Address, socket);
        using var database = Open($"{url}?sslmode=require&keepalives_idle=5&gssencmode=disable");
        Assert.Equal(
            [true],
            await database.QueryAsync($"select inet_server_addr() is null", row => row.GetBoolean(0), Stop)
        );
    }

    [Fact]
    public async Task A_certificate_is_checked_as_libpq_checks_it_and_a_failure_names_its_cause()
    {
        using TestAuthority ours = new(),
            foreign = new();
        using var server = new PostgresServer();
        async Task<string> TryAsync(string query)
        {
            string url = $"{server.Url("postgres")}?{query}";
            using var database = Open(url);
            Exception failure = await Record.ExceptionAsync(() => database.RunAsync($"select 1", Stop));
            Assert.Equal(Shell.Run(Needs.Program("psql"), ["-Xc", "select 1", url]).ExitCode == 0, failure is null);
            return failure?.Message;
        }

        Assert.Contains("offers no TLS", await TryAsync("sslmode=require"));
        server.UseCertificate(ours.Issue("db.example"));
        Assert.Null(await TryAsync("sslmode=require"));
        Assert.Null(await TryAsync($"sslmode=require&sslrootcert={ours.Path}"));
        Assert.Contains("authority in sslrootcert", await TryAsync($"sslmode=require&sslrootcert={foreign.Path}"));
        Assert.Contains("such as db.example", await TryAsync($"sslmode=verify-full&sslrootcert={ours.Path}"));
        Assert.Contains("that the system trusts", await TryAsync("sslmode=verify-full"));

        server.UseCertificate(ours.Issue(TimeSpan.FromHours(-1), "127.0.0.1"));
        Assert.Contains("has expired", await TryAsync($"sslmode=verify-full&sslrootcert={ours.Path}"));
    }

    [Fact]
    public async Task A_nodes_stalled_transaction_is_ended_through_a_pooler_and_an_operators_is_not()
    {
        using var pooler = new PgBouncer(postgres.Server, "pool_mode = transaction");
        using PostgresDatabase database = Open(pooler.Url),
            operators = Open($"{pooler.Url}?application_name=psql");
        await using NpgsqlConnection stalled = new(database.ConnectionString),
            byHand = new(operators.ConnectionString);
        static Task<int> RunAsync(NpgsqlConnection connection, FormattableString statement) =>
            new Sql(connection, null, Stop).RunAsync(statement);
        foreach (NpgsqlConnection connection in new[] { stalled, byHand })
        {
            await connection.OpenAsync(Stop);
            await RunAsync(connection, $"begin");
        }

        await database.EndStalledTransactionsAsync(TimeSpan.FromHours(1), Stop);
        await RunAsync(stalled, $"select pg_advisory_xact_lock(4053)");
        await database.EndStalledTransactionsAsync(TimeSpan.Zero, Stop);
        List<string> timeout = await database.ExclusiveAsync(
            sql => sql.QueryAsync($"show idle_in_transaction_session_timeout", row => row.GetString(0)),
            Stop
        );
        Assert.Equal(["10s"], timeout);
        await Assert.ThrowsAnyAsync<NpgsqlException>(() => RunAsync(stalled, $"commit"));
        await RunAsync(byHand, $"commit");
    }

    private static PostgresDatabase Open(string url) => PostgresDatabase.Of(Settings.Defaults.With("database", url));
}
