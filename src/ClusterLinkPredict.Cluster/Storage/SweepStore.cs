using System.Data.Common;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Core.Sweeps.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// Reads sweeps straight from the journal, with no actor, and keeps the record of which blobs each one uses.
/// </summary>
internal sealed class SweepStore(Database database)
{
    /// <summary>An upload or a submit that is still unfinished after this many seconds was abandoned.</summary>
    private const long Abandoned = 24 * 3600;

    private const string LastEvents = """
        sweeps s join journal j on j.persistence_id = s.id
          and j.sequence_number = (select max(sequence_number) from journal where persistence_id = s.id)
        """;

    public async Task<SweepHead?> HeadAsync(string id, CancellationToken cancellation) =>
        (
            await database.QueryAsync(
                $"select message from journal where persistence_id = {id} order by sequence_number desc limit 1",
                Event,
                cancellation
            )
        )
            .FirstOrDefault()
            ?.Head;

    public async Task<SweepState> StateAsync(string id, CancellationToken cancellation) =>
        (
            await database.QueryAsync(
                $"select message from journal where persistence_id = {id} order by sequence_number",
                Event,
                cancellation
            )
        ).Aggregate(SweepState.None, (state, change) => state.Apply(change));

    /// <summary>Frees the events from before a sweep was computed afresh. No later state depends on them.</summary>
    public async Task DropEarlierRunsAsync(string id, CancellationToken cancellation)
    {
        var events = await database.QueryAsync(
            $"select message, sequence_number from journal where persistence_id = {id} order by sequence_number",
            row => (Event(row).Head?.Run, Number: row.GetInt64(1)),
            cancellation
        );
        long last = events.FindLast(change => change.Run != events[^1].Run).Number;
        await database.RunAsync(
            $"delete from journal where persistence_id = {id} and sequence_number <= {last}",
            cancellation
        );
    }

    /// <summary>Oldest first.</summary>
    public async Task<List<SweepHead>> HeadsAsync(bool activeOnly, CancellationToken cancellation)
    {
        FormattableString query = FormattableStringFactory.Create(
            $"select j.message from {LastEvents} where j.manifest in ({{0}}, {{1}})",
            WireSerializer.Active,
            activeOnly ? WireSerializer.Active : WireSerializer.Inactive
        );
        return [.. (await database.QueryAsync(query, row => Event(row).Head!, cancellation)).OrderBy(head => head.Run)];
    }

    /// <summary>Keeps a sweep's blobs from being freed. False where one of them is not stored.</summary>
    public Task<bool> RegisterAsync(SweepStatus sweep, CancellationToken cancellation) =>
        database.ExclusiveAsync(
            async sql =>
            {
                (string network, string testLinks) = (sweep.Network.Hash, sweep.Settings.TestLinksHash ?? "");
                long stored = await sql.NumberAsync(
                    $"select count(*) from blobs where hash in ({network}, {testLinks}) and chunks is not null"
                );
                long now = await sql.NumberAsync(database.Dialect.Now);
                return stored == (testLinks.Length > 0 ? 2 : 1)
                    && await sql.RunAsync(
                        $"""
                        insert into sweeps values ({sweep.Id}, {network}, {testLinks}, {now})
                        on conflict (id) do update set touched = {now}
                        """
                    ) > 0;
            },
            cancellation
        );

    /// <summary>
    /// Frees what deleted sweeps held, and what was abandoned. A deleted sweep's last event stays, a few bytes, so that
    /// its sequence numbers never start again under a coordinator that is out of date.
    /// </summary>
    public Task CollectAsync(CancellationToken cancellation) =>
        database.ExclusiveAsync(
            async sql =>
            {
                long longAgo = await sql.NumberAsync(database.Dialect.Now) - Abandoned;
                var deleted = await sql.QueryAsync(
                    FormattableStringFactory.Create(
                        $"select s.id, j.sequence_number, s.network, s.test_links from {LastEvents} where j.manifest = "
                            + $"{{0}}",
                        WireSerializer.Deleted
                    ),
                    row =>
                        (
                            Id: row.GetString(0),
                            Last: row.GetInt64(1),
                            Network: row.GetString(2),
                            TestLinks: row.GetString(3)
                        )
                );
                foreach (var sweep in deleted)
                {
                    await sql.RunAsync(
                        $"delete from journal where persistence_id = {sweep.Id} and sequence_number < {sweep.Last}"
                    );
                    await sql.RunAsync($"delete from sweeps where id = {sweep.Id}");
                    await sql.RunAsync(
                        $"update blobs set touched = 0 where hash in ({sweep.Network}, {sweep.TestLinks})"
                    );
                }

                await sql.RunAsync(
                    $"""
                    delete from sweeps where touched < {longAgo}
                    and not exists (select 1 from journal where persistence_id = sweeps.id)
                    """
                );
                await sql.RunAsync(
                    $"""
                    delete from blobs where touched < {longAgo}
                    and hash not in (select network from sweeps union select test_links from sweeps)
                    """
                );
                return await sql.RunAsync($"delete from blob_chunks where hash not in (select hash from blobs)");
            },
            cancellation
        );

    public Task SaveAsync(Batch batch, CancellationToken cancellation) =>
        database.RunAsync(
            $"""
            insert into batches values ({batch.Id}, {batch.SubmittedAt.UtcTicks}, {batch.ToStored().ToByteArray()})
            on conflict (id) do update set submitted = excluded.submitted, content = excluded.content
            """,
            cancellation
        );

    public Task<List<Batch>> BatchesAsync(CancellationToken cancellation) =>
        database.QueryAsync(
            $"select content from batches order by submitted, id",
            row => StoredBatch.Parser.ParseFrom((byte[])row[0]).ToBatch(),
            cancellation
        );

    private static SweepEvent Event(DbDataReader row) => StoredEvent.Parser.ParseFrom((byte[])row[0]).ToEvent();
}
