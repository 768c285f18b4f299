using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Sweeps;
using Google.Protobuf;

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
    public Task ChangeAtAsync(string id, Batch? batch, long at, CancellationToken cancellation) =>
        database.RunAsync(
            $"""
            insert into batches (id, submitted, content, changed)
            values ({id}, {batch?.SubmittedAt.UtcTicks ?? 0}, {batch?.ToStored().ToByteArray() ?? []}, {at})
            on conflict (id) do update
            set submitted = excluded.submitted, content = excluded.content, changed = excluded.changed
            where batches.changed < excluded.changed
            """,
            cancellation
        );

    /// <summary>0 where there is no such batch.</summary>
    public Task<long> ChangedAtAsync(string id, CancellationToken cancellation) =>
        database.UseAsync(
            sql => sql.NumberAsync($"select coalesce(max(changed), 0) from batches where id = {id}"),
            cancellation
        );

    public Task<bool> HasAsync(string id, CancellationToken cancellation) =>
        database.UseAsync(
            async sql =>
                await sql.NumberAsync($"select count(*) from batches where id = {id} and length(content) > 0") > 0,
            cancellation
        );

    /// <summary>The newest, oldest first.</summary>
    public async Task<List<Batch>> ListAsync(int newest, CancellationToken cancellation)
    {
        List<Batch> batches = await database.QueryAsync(
            $"select content from batches where length(content) > 0 order by submitted desc, id desc limit {newest}",
            row => StoredBatch.Parser.ParseFrom((byte[])row[0]).ToBatch(),
            cancellation
        );
        batches.Reverse();
        return batches;
    }
}
