using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Operations;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The store's tables, the journal's among them. One transaction makes them all, so nodes that start together cannot
/// race.
/// </summary>
internal static class StoreSchema
{
    /// <summary>Of the tables, and of the events and batches in them.</summary>
    public const int Format = 1;

    /// <summary>Makes the tables if there are none, and returns the store's id. A newer store is only read.</summary>
    public static async Task<string> OpenAsync(Database database, CancellationToken cancellation)
    {
        Dialect dialect = database.Dialect;
        if (await database.UseAsync(sql => sql.NumberAsync(dialect.HasTables), cancellation) == 0)
        {
            await database.RunAsync(dialect.Prepare, cancellation);
            await database.ExclusiveAsync(
                async sql => await sql.NumberAsync(dialect.HasTables) == 0 ? await CreateAsync(sql, dialect) : 0,
                cancellation
            );
        }

        RequireReadable(
            await database.UseAsync(
                sql => sql.NumberAsync($"select coalesce(max(format), 0) from store"),
                cancellation
            ),
            $" ({database.Name})"
        );
        return (
            await database.QueryAsync($"select id from store", row => row.GetString(0), cancellation)
        ).FirstOrDefault()
            ?? throw new OperationException(
                Refusal.Unavailable,
                $"The store ({database.Name}) has tables but no id. If it is being restored, wait for that to end."
            );
    }

    public static void RequireReadable(long format, string where = "")
    {
        if (format > Format)
        {
            throw new OperationException(
                Refusal.Conflict,
                $"The store{where} has format {format}, from a newer linkpredict; this one reads up to format "
                    + $"{Format}. Nothing was changed. Upgrade linkpredict, or use another store."
            );
        }
    }

    private static async Task<int> CreateAsync(Sql sql, Dialect dialect)
    {
        await sql.RunAsync(
            FormattableStringFactory.Create(
                $"""
                create table store (format integer not null, id text not null);
                create table journal (
                  ordering {dialect.Identity}, persistence_id varchar(255) not null, sequence_number bigint not null, created bigint not null,
                  deleted boolean not null, tags varchar(100), message {dialect.Bytes} not null, identifier integer, manifest varchar(500),
                  writer_uuid varchar(128), unique (persistence_id, sequence_number));
                create table sweeps (id text primary key, network text not null, test_links text not null, touched bigint not null);
                create table blobs (hash text primary key, chunks integer, touched bigint not null);
                create table blob_chunks (hash text not null, number integer not null, checksum {dialect.Bytes} not null, data {dialect.Bytes} not null,
                  primary key (hash, number));
                create table batches (id text primary key, submitted bigint not null, content {dialect.Bytes} not null);
                create table claims (node text primary key, renewed bigint not null)
                """
            )
        );
        return await sql.RunAsync($"insert into store values ({Format}, {Guid.NewGuid().ToString("N")})");
    }
}
