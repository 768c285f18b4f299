using System.Data.Common;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The batches. Each row has the time of its last change, and a deleted batch keeps an empty row, so that a change that
/// the database forgot can be told from one that a later change undid.
/// </summary>
internal sealed class BatchStore(Database database)
{
    /// <summary>Saves the batch, or deletes it where that is null. Returns the time of the change.</summary>
    public async Task<long> ChangeAsync(string id, Batch? batch, CancellationToken cancellation)
    {
        long at = Math.Max(DateTimeOffset.UtcNow.UtcTicks, await ChangedAtAsync(id, cancellation) + 1);
        await ChangeAtAsync(id, batch, at, cancellation);
        return at;
    }

    /// <summary>Does nothing where the batch has changed since.</summary>
    public Task ChangeAtAsync(string id, Batch? batch, long at, CancellationToken cancellation)
    {
        byte[] content = batch is null ? [] : CheckedBytes.Of(batch);
        return database.RunAsync(
            $"""
            insert into batches (id, name, submitted, content, changed)
            values ({id}, {batch?.Name ?? ""}, {batch?.SubmittedAt.UtcTicks ?? 0}, {content}, {at})
            on conflict (id) do update
            set name = excluded.name, submitted = excluded.submitted, content = excluded.content,
              changed = excluded.changed
            where batches.changed < excluded.changed
            """,
            cancellation
        );
    }

    /// <summary>0 where there is no such batch.</summary>
    public Task<long> ChangedAtAsync(string id, CancellationToken cancellation) =>
        database.NumberAsync($"select coalesce(max(changed), 0) from batches where id = {id}", cancellation);

    /// <summary>The newest, oldest first.</summary>
    public Task<List<Batch>> ListAsync(int newest, CancellationToken cancellation) =>
        database.QueryAsync(
            $"""
            select * from (select id, name, submitted, content from batches where length(content) > 0
              order by submitted desc, id desc limit {newest}) as newest order by submitted, id
            """,
            row => CheckedBytes.Batch(row[3] as byte[] ?? []) ?? Damaged(row),
            cancellation
        );

    private static Batch Damaged(DbDataReader row)
    {
        (string id, string name) = (row.GetString(0), row.GetString(1));
        var entry = new BatchEntry(name, "", null, null, null, Batch.Damage);
        return new Batch(id, name, new(row.GetInt64(2), TimeSpan.Zero), "", "", [entry]);
    }
}
