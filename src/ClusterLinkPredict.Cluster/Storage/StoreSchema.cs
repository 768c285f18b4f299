using System.Runtime.CompilerServices;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The store's tables, the journal's among them. One transaction makes them all, so nodes that start together cannot
/// race.
/// </summary>
internal static class StoreSchema
{
    /// <summary>Of the tables, and of the events and batches in them.</summary>
    public const int Format = 3;

    private const int Empty = -1;

    /// <summary>
    /// Makes the tables if there are none, and brings those of an earlier format up to this one. Returns what the user
    /// should be told of that, if anything. A newer store is refused.
    /// </summary>
    public static async Task<string?> UpgradeAsync(Database database, CancellationToken cancellation)
    {
        long format = await database.UseAsync(sql => FormatAsync(sql, database.Dialect), cancellation);
        if (format > Format)
        {
            throw Refusal.Conflict.Because(
                $"The store ({database.Name}) has format {format}, from a newer linkpredict; this one reads up to "
                    + $"format {Format}. Nothing was changed. Upgrade linkpredict, or use another store."
            );
        }

        if (format == Empty && !database.IsReadOnly)
        {
            await database.RunAsync(database.Dialect.Prepare, cancellation);
        }

        return format < Format
            ? await database.UpgradeAsync((sql, keep) => UpgradeAsync(sql, database, keep), cancellation)
            : null;
    }

    public static async Task<string> IdAsync(Database database, CancellationToken cancellation) =>
        (await database.TextsAsync($"select id from store", cancellation)).FirstOrDefault()
        ?? throw Refusal.Unavailable.Because(
            $"The store ({database.Name}) has tables but no id. If it is being restored, wait for that to end."
        );

    /// <summary>0 for tables that have no rows yet, as in the middle of a restore.</summary>
    private static async Task<long> FormatAsync(Sql sql, Dialect dialect) =>
        await sql.NumberAsync(dialect.HasTables) == 0
            ? Empty
            : await sql.NumberAsync($"select coalesce(max(format), 0) from store");

    /// <summary>A new store goes through every format, so that it is the same as one that was upgraded.</summary>
    private static async Task<string?> UpgradeAsync(Sql sql, Database database, Func<long, string?> keep)
    {
        long format = await FormatAsync(sql, database.Dialect);
        string? notice = format is > 0 and < Format ? keep(format) : null;
        if (format == Empty)
        {
            await sql.RunAsync(FormattableStringFactory.Create(FormatOne(database.Dialect)));
            await sql.RunAsync($"insert into store values (1, {Guid.NewGuid().ToString("N")})");
        }

        if (format is Empty or 1)
        {
            await sql.RunAsync(FormattableStringFactory.Create(ToFormatTwo(JournalTriggers.For(database))));
        }

        if (format is Empty or 1 or 2)
        {
            await FormatThree.UpgradeAsync(sql, database is SqliteDatabase);
        }

        return notice;
    }

    private static string FormatOne(Dialect dialect) =>
        $"""
            create table store (format integer not null, id text not null);
            create table journal (
              ordering {dialect.Identity}, persistence_id varchar(255) not null, sequence_number bigint not null,
              created bigint not null, deleted boolean not null, tags varchar(100), message {dialect.Bytes} not null,
              identifier integer, manifest varchar(500), writer_uuid varchar(128),
              unique (persistence_id, sequence_number));
            create table sweeps (
              id text primary key, network text not null, test_links text not null, touched bigint not null);
            create table blobs (hash text primary key, chunks integer, touched bigint not null);
            create table blob_chunks (
              hash text not null, number integer not null, checksum {dialect.Bytes} not null,
              data {dialect.Bytes} not null, primary key (hash, number));
            create table batches (id text primary key, submitted bigint not null, content {dialect.Bytes} not null);
            create table claims (node text primary key, renewed bigint not null)
            """;

    /// <summary>No event or blob is rewritten. Making the triggers holds off other writers until the end.</summary>
    private static string ToFormatTwo(string triggers) =>
        $"""
            alter table sweeps add column negatives text not null default '';
            alter table batches add column changed bigint not null default 0;
            create index batches_by_time on batches (submitted, id);
            create table last_events (
              id varchar(255) primary key, ordering bigint not null, manifest varchar(500),
              progress double precision not null);
            create index last_events_by_manifest on last_events (manifest, ordering);
            {triggers};
            insert into last_events select persistence_id, ordering, manifest, 0 from journal j where sequence_number =
              (select max(sequence_number) from journal where persistence_id = j.persistence_id);
            update store set format = 2
            """;
}
