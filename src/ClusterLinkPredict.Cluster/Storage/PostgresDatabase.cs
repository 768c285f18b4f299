using System.Data.Common;
using ClusterLinkPredict.Configuration;
using Npgsql;

namespace ClusterLinkPredict.Cluster.Storage;

internal sealed class PostgresDatabase : Database
{
    /// <summary>Ours, where the user gives none.</summary>
    private static readonly (string Key, string Value)[] Defaults =
    [
        ("Application Name", "linkpredict"),
        ("Timeout", "5"),
        ("Maximum Pool Size", "12"),
        ("Connection Idle Lifetime", "30"),
        ("GSS Encryption Mode", "Disable"),
        // A node that is suspended or cut off in mid-transaction must not keep its locks.
        ("Options", "-c idle_in_transaction_session_timeout=10000"),
    ];

    /// <summary>libpq's names in a URL, where Npgsql's differ by more than underscores.</summary>
    private static readonly Dictionary<string, string> UrlKeys = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["connect_timeout"] = "Timeout",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
    };

    private PostgresDatabase(NpgsqlConnectionStringBuilder builder) =>
        (ConnectionString, Name) = (builder.ToString(), $"PostgreSQL at {builder.Host}:{builder.Port}");

    public override string Name { get; }

    public override string ConnectionString { get; }

    public override string Provider => "PostgreSQL.15";

    public override Dialect Dialect { get; } =
        new(
            "bytea",
            "bigint generated always as identity primary key",
            Prepare: $"select 1",
            Lock: $"select pg_advisory_xact_lock(4053)",
            HasTables: $"select count(*) from pg_catalog.pg_tables where tablename = 'store' and schemaname = current_schema()",
            Now: $"select extract(epoch from clock_timestamp())::bigint"
        );

    public static PostgresDatabase Of(Settings settings)
    {
        string text = settings.Text("database").Trim();
        var builder = new NpgsqlConnectionStringBuilder();
        try
        {
            foreach (
                (string key, string value) in Defaults.Concat(
                    text.Split("://")[0] is "postgres" or "postgresql" ? FromUrl(new Uri(text)) : FromPairs(text)
                )
            )
            {
                builder[key] = value;
            }

            if (!string.IsNullOrEmpty(builder.Host))
            {
                new NpgsqlConnection(builder.ToString()).Dispose();
                return new PostgresDatabase(builder);
            }
        }
        catch (Exception e)
            when (e
                    is ArgumentException
                        or FormatException
                        or KeyNotFoundException
                        or OverflowException
                        or NotSupportedException
            )
        {
            // The library's message may quote the password.
        }

        throw settings.Invalid(
            "database",
            "a URL such as postgres://user:password@host:5432/name, with special characters percent-encoded, or an "
                + "Npgsql connection string"
        );
    }

    public override void Dispose()
    {
        using var connection = new NpgsqlConnection(ConnectionString);
        NpgsqlConnection.ClearPool(connection);
    }

    protected override DbConnection Connect() => new NpgsqlConnection(ConnectionString);

    private static IEnumerable<(string, string)> FromPairs(string text)
    {
        var pairs = new DbConnectionStringBuilder { ConnectionString = text };
        return pairs.Keys.Cast<string>().Select(key => (key, (string)pairs[key]));
    }

    private static IEnumerable<(string, string)> FromUrl(Uri url)
    {
        string[] user = url.UserInfo.Split(':', 2);
        (string Key, string Value)[] parts =
        [
            ("Host", url.IdnHost),
            ("Port", url.Port > 0 ? $"{url.Port}" : ""),
            ("Database", url.AbsolutePath.TrimStart('/')),
            ("Username", user[0]),
            ("Password", user.ElementAtOrDefault(1) ?? ""),
            .. url
                .Query.TrimStart('?')
                .Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('=', 2))
                .Select(pair =>
                    (
                        UrlKeys.GetValueOrDefault(pair[0], pair[0].Replace("_", "")),
                        pair[0] == "sslmode" ? pair[^1].Replace("-", "") : pair[^1]
                    )
                ),
        ];
        return parts
            .Where(part => part.Value.Length > 0)
            .Select(part => (part.Key, Uri.UnescapeDataString(part.Value)));
    }
}
