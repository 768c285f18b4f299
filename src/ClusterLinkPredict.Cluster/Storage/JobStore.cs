using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>Keeps the record of which blobs each job holds, and frees the blobs and events that no job needs.</summary>
internal sealed class JobStore(Database database)
{
    /// <summary>An upload or a submit that is still unfinished after this many seconds was abandoned.</summary>
    private const long Abandoned = 24 * 3600;

    /// <summary>Rows are deleted this many at a time, since a full disk has no room for a long transaction.</summary>
    private const int RowsAStep = 32;

    /// <summary>Keeps blobs from being freed until the job is deleted. False where one of them is not stored.</summary>
    public Task<bool> HoldAsync(string job, IReadOnlyList<string> hashes, CancellationToken cancellation) =>
        database.ExclusiveAsync(
            async sql =>
            {
                long now = await sql.NumberAsync(database.Dialect.Now);
                await sql.RunAsync(
                    $"insert into jobs values ({job}, null, {now}) on conflict (id) do update set touched = {now}"
                );
                long held = 0;
                foreach (string hash in hashes)
                {
                    await sql.RunAsync($"insert into job_blobs values ({job}, {hash}) on conflict do nothing");
                    held += await sql.NumberAsync($"select count(chunks) from blobs where hash = {hash}");
                }

                return held == hashes.Count;
            },
            cancellation
        );

    /// <summary>Notes that someone has asked for the job again, so that it does not count as old.</summary>
    public async Task TouchAsync(string id, CancellationToken cancellation)
    {
        long now = await database.NumberAsync(database.Dialect.Now, cancellation);
        await database.RunAsync($"update jobs set touched = {now} where id = {id}", cancellation);
    }

    /// <summary>The jobs that someone has asked for within this time.</summary>
    public async Task<List<string>> TouchedAsync(TimeSpan within, CancellationToken cancellation)
    {
        long since = await database.NumberAsync(database.Dialect.Now, cancellation) - (long)within.TotalSeconds;
        return await database.TextsAsync($"select id from jobs where touched > {since}", cancellation);
    }

    /// <summary>How many repetitions' worth of work is done. It is only shown, so it is not journaled.</summary>
    public Task NoteProgressAsync(string id, double repetitions, CancellationToken cancellation) =>
        database.RunAsync(
            $"update last_events set progress = {repetitions} where id = {id} and manifest = {WireSerializer.Active}",
            cancellation
        );

    /// <summary>
    /// Removes a job's damaged events, whose results are then computed again, and those of the runs that it no longer
    /// needs. Of a deleted job only the last event stays, so that its sequence numbers never start again under a
    /// coordinator that is out of date.
    /// </summary>
    public async Task PruneAsync(string id, CancellationToken cancellation)
    {
        var events = await new JournalReader(database).EventsAsync(
            id,
            (row, change) => (Row: row, IsWhole: change is not null, change?.Head),
            cancellation
        );
        (long lastRow, _, JobHead? last) = events.FindLast(change => change.IsWhole);
        var useless = events.Where(change =>
            change.Row != lastRow && (change.Head is null || last?.Needs(change.Head.Run) != true)
        );
        foreach (long[] rows in useless.Select(change => change.Row).Chunk(RowsAStep))
        {
            await database.RunAsync(Sql.ForList("delete from journal where ordering in (…)", rows), cancellation);
            await database.ShrinkAsync(cancellation);
        }
    }

    /// <summary>Frees what deleted jobs held, and what was abandoned.</summary>
    public async Task CollectAsync(CancellationToken cancellation)
    {
        List<string> deleted = await database.TextsAsync(
            $"select j.id from jobs j join last_events l on l.id = j.id where l.manifest = {WireSerializer.Deleted}",
            cancellation
        );
        foreach (string id in deleted)
        {
            await PruneAsync(id, cancellation);
        }

        await database.ExclusiveAsync(ReleaseAsync, cancellation);
        FormattableString someChunks = $"""
            delete from blob_chunks where (hash, number) in (
              select hash, number from blob_chunks where hash not in (select hash from blobs) limit {RowsAStep})
            """;
        while (await database.ExclusiveAsync(sql => sql.RunAsync(someChunks), cancellation) > 0)
        {
            await database.ShrinkAsync(cancellation);
        }
    }

    /// <summary>
    /// A deleted job goes once it is pruned. Its blobs count as untouched, so those that no other job holds go at once.
    /// </summary>
    private async Task<int> ReleaseAsync(Sql sql)
    {
        long longAgo = await sql.NumberAsync(database.Dialect.Now) - Abandoned;
        return await sql.RunAsync(
            $"""
            delete from jobs where id in (select id from last_events where manifest = {WireSerializer.Deleted})
              and (select count(*) from journal where persistence_id = jobs.id) <= 1;
            delete from jobs where touched < {longAgo} and not exists (select 1 from last_events where id = jobs.id);
            update blobs set touched = 0
              where hash in (select hash from job_blobs where job not in (select id from jobs));
            delete from job_blobs where job not in (select id from jobs);
            delete from blobs where touched < {longAgo} and hash not in (select hash from job_blobs);
            delete from blob_users where hash not in (select hash from blobs)
            """
        );
    }
}
