using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>Keeps the record of which blobs each sweep uses, and frees what no sweep needs.</summary>
internal sealed class SweepStore(Database database)
{
    /// <summary>An upload or a submit that is still unfinished after this many seconds was abandoned.</summary>
    private const long Abandoned = 24 * 3600;

    /// <summary>Keeps a sweep's blobs from being freed. False where one of them is not stored.</summary>
    public Task<bool> RegisterAsync(SweepStatus sweep, CancellationToken cancellation) =>
        database.ExclusiveAsync(
            async sql =>
            {
                string network = sweep.Network.Hash;
                string testLinks = sweep.Settings.TestLinksHash ?? "";
                string negatives = sweep.Settings.NegativesHash ?? "";
                long stored = await sql.NumberAsync(
                    $"""
                    select count(*) from blobs
                    where hash in ({network}, {testLinks}, {negatives}) and chunks is not null
                    """
                );
                if (stored < 1 + sweep.Settings.Uploads.Count())
                {
                    return false;
                }

                long now = await sql.NumberAsync(database.Dialect.Now);
                await sql.RunAsync(
                    $"""
                    insert into sweeps (id, network, test_links, negatives, touched)
                    values ({sweep.Id}, {network}, {testLinks}, {negatives}, {now})
                    on conflict (id) do update set touched = {now}
                    """
                );
                return true;
            },
            cancellation
        );

    /// <summary>How many repetitions' worth of work is done. It is only shown, so it is not journaled.</summary>
    public Task NoteProgressAsync(string id, double repetitions, CancellationToken cancellation) =>
        database.RunAsync(
            $"update last_events set progress = {repetitions} where id = {id} and manifest = {WireSerializer.Active}",
            cancellation
        );

    /// <summary>Frees the events from before a sweep was computed afresh. No later state depends on them.</summary>
    public async Task DropEarlierRunsAsync(string id, CancellationToken cancellation)
    {
        var events = await database.QueryAsync(
            $"select message, sequence_number from journal where persistence_id = {id} order by sequence_number",
            row => (Run: StoredEvent.Parser.ParseFrom((byte[])row[0]).Head?.SubmittedAt, Number: row.GetInt64(1)),
            cancellation
        );
        long last = events.FindLast(change => change.Run != events[^1].Run).Number;
        await database.RunAsync(
            $"delete from journal where persistence_id = {id} and sequence_number <= {last}",
            cancellation
        );
    }

    /// <summary>
    /// Frees what deleted sweeps held, and what was abandoned. A deleted sweep's last event stays, a few bytes, so that
    /// its sequence numbers never start again under a coordinator that is out of date.
    /// </summary>
    public Task CollectAsync(CancellationToken cancellation) =>
        database.ExclusiveAsync(
            async sql =>
            {
                var deleted = await sql.QueryAsync(
                    $"""
                    select s.id, l.ordering from sweeps s join last_events l on l.id = s.id
                    where l.manifest = {WireSerializer.Deleted}
                    """,
                    row => (Id: row.GetString(0), Last: row.GetInt64(1))
                );
                foreach ((string id, long last) in deleted)
                {
                    await sql.RunAsync(
                        $"""
                        delete from journal where persistence_id = {id}
                        and sequence_number < (select sequence_number from journal where ordering = {last})
                        """
                    );
                    await sql.RunAsync(
                        $"""
                        update blobs set touched = 0 where exists (
                          select 1 from sweeps where id = {id} and hash in (network, test_links, negatives))
                        """
                    );
                    await sql.RunAsync($"delete from sweeps where id = {id}");
                }

                long longAgo = await sql.NumberAsync(database.Dialect.Now) - Abandoned;
                await sql.RunAsync(
                    $"""
                    delete from sweeps where touched < {longAgo}
                    and not exists (select 1 from last_events where id = sweeps.id)
                    """
                );
                await sql.RunAsync(
                    $"""
                    delete from blobs where touched < {longAgo} and hash not in (
                      select network from sweeps union select test_links from sweeps union select negatives from sweeps)
                    """
                );
                return await sql.RunAsync($"delete from blob_chunks where hash not in (select hash from blobs)");
            },
            cancellation
        );
}
