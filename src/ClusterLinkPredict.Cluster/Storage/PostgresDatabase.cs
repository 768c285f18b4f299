using System.Data.Common;
using System.Security.Authentication;
using ClusterLinkPredict.Configuration;
using Npgsql;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// Nothing here outlasts a transaction, and no setting is sent at start-up, so a pooler may stand in between.
/// </summary>
internal sealed class PostgresDatabase : Database
{
    private static readonly Dialect Postgres = new(
        "PostgreSQL.15",
        "bytea",
        "bigint generated always as identity primary key",
        Prepare: $"select 1",
        // A node that is suspended or cut off in mid-transaction must not keep the lock.
        Lock: $"set local idle_in_transaction_session_timeout = '10s'; select pg_advisory_xact_lock(4053)",
        HasTables: $"select count(*) from pg_tables where tablename = 'store' and schemaname = current_schema()",
        Now: $"select extract(epoch from clock_timestamp())::bigint"
    );

    private PostgresDatabase(NpgsqlConnectionStringBuilder builder)
        : base($"PostgreSQL at {string.Join(", ", PostgresSettings.Servers(builder))}", Postgres) =>
        ConnectionString = builder.ToString();

    public static PostgresDatabase Of(Settings settings) => new(PostgresSettings.Of(settings));

    /// <summary>Only sessions of the same database, role and application name: never an operator's own.</summary>
    public override Task EndStalledTransactionsAsync(TimeSpan idleFor, CancellationToken cancellation) =>
        RunAsync(
            $"""
            select pg_terminate_backend(pid) from pg_stat_activity
            where datname = current_database() and usename = current_user
              and application_name = current_setting('application_name')
              and state like 'idle in transaction%' and state_change <= clock_timestamp() - {idleFor}
            """,
            cancellation
        );

    public override void Dispose()
    {
        using var connection = new NpgsqlConnection(ConnectionString);
        NpgsqlConnection.ClearPool(connection);
    }

    protected override DbConnection Connect() => new NpgsqlConnection(ConnectionString);

    protected override async Task<string> ExplainAsync(Exception failure, CancellationToken cancellation)
    {
        Exception[] causes = [.. Causes(failure)];
        if (
            causes.Any(cause => cause is AuthenticationException)
            && await PostgresCertificate.FaultsAsync(ConnectionString, cancellation) is [_, ..] faults
        )
        {
            return string.Join(". ", faults);
        }

        if (causes.Any(cause => cause.Message.Contains("No SSL enabled", StringComparison.Ordinal)))
        {
            return "it offers no TLS. Give it a certificate, or add sslmode=disable to its URL on a trusted network";
        }

        return failure.Message.StartsWith("No suitable host", StringComparison.Ordinal)
            ? "none of its hosts answers as a primary"
            : string.Join(". ", causes.Select(cause => cause.Message.TrimEnd('.')).Distinct());
    }

    /// <summary>Npgsql's own message often says only what it was doing. With several hosts, each has a cause.</summary>
    private static IEnumerable<Exception> Causes(Exception failure) =>
        failure.InnerException switch
        {
            AggregateException hosts => hosts.InnerExceptions.SelectMany(Causes),
            { } inner => Causes(inner).Prepend(failure),
            null => [failure],
        };
}
