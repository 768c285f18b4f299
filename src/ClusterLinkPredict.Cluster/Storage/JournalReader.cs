using System.Data.Common;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// Reads sweeps straight from the journal, with no actor. Each question costs by the sweeps in its answer, however many
/// others are stored.
/// </summary>
internal sealed class JournalReader(Database database)
{
    /// <summary>An event's head comes before its results, and nearly always fits in this many bytes.</summary>
    private const int HeadBytes = 4096;
    private const int IdsAQuery = 500;

    public async Task<SweepHead?> HeadAsync(string id, CancellationToken cancellation) =>
        (await LastEventsAsync([id], cancellation)).GetValueOrDefault(id)?.Head;

    /// <summary>The sweeps that are queued or running, oldest first.</summary>
    public async Task<List<SweepHead>> ActiveAsync(CancellationToken cancellation) =>
        OldestFirst(await WhereAsync("l.manifest = {0}", [WireSerializer.Active], cancellation));

    public Task<List<string>> ActiveIdsAsync(CancellationToken cancellation) =>
        database.QueryAsync(
            $"select id from last_events where manifest = {WireSerializer.Active}",
            row => row.GetString(0),
            cancellation
        );

    /// <summary>Oldest first.</summary>
    public async Task<List<SweepHead>> HeadsAsync(SweepFilter filter, CancellationToken cancellation)
    {
        if (filter.Ids is { } ids)
        {
            return OldestFirst(await LastEventsAsync(ids, cancellation));
        }

        // In this order, a sweep that ends meanwhile is read twice rather than never.
        var going = await WhereAsync(
            "l.manifest in ({0}, {1})",
            [WireSerializer.Active, WireSerializer.Paused],
            cancellation
        );
        var ended = await WhereAsync(
            "l.manifest = {0} order by l.ordering desc limit {1}",
            [
                filter.Predictions ? WireSerializer.EndedPrediction : WireSerializer.Ended,
                filter.LastEnded ?? int.MaxValue,
            ],
            cancellation
        );
        List<SweepHead> heads = OldestFirst(ended.UnionBy(going, sweep => sweep.Key).ToDictionary());
        return filter.Predictions ? heads.FindAll(head => head.Status.Settings.Top is not null) : heads;
    }

    /// <summary>By id, without their results. A sweep that was never stored has none.</summary>
    public async Task<Dictionary<string, SweepEvent>> LastEventsAsync(
        IEnumerable<string> ids,
        CancellationToken cancellation
    )
    {
        var events = new Dictionary<string, SweepEvent>();
        foreach (string[] some in ids.Distinct().Chunk(IdsAQuery))
        {
            string holes = string.Join(',', some.Select((_, i) => $"{{{i}}}"));
            foreach ((string id, SweepEvent change) in await WhereAsync($"l.id in ({holes})", [.. some], cancellation))
            {
                events[id] = change;
            }
        }

        return events;
    }

    /// <summary>The head as its results bear it out, and those results in order. Null if there is no sweep.</summary>
    public async Task<(SweepHead Head, SweepResults Results)?> ResultsAsync(string id, CancellationToken cancellation)
    {
        SweepState state = SweepState.None;
        var latest = new Dictionary<int, RepetitionResult>();
        void Read(SweepEvent change)
        {
            state = state.Apply(change);
            foreach (RepetitionResult result in change.Finished)
            {
                latest[result.Repetition] = result;
            }
        }

        await EachEventAsync(id, Read, cancellation);
        return state.Head is { } head
            ? (head, new SweepResults(head.Status, [.. state.Finished.Select(repetition => latest[repetition])]))
            : null;
    }

    /// <summary>Reads all of a sweep's events, but keeps no results in memory.</summary>
    public async Task<SweepState> StateAsync(string id, CancellationToken cancellation)
    {
        SweepState state = SweepState.None;
        await EachEventAsync(id, change => state = state.Apply(change), cancellation);
        return state;
    }

    private static List<SweepHead> OldestFirst(Dictionary<string, SweepEvent> events) =>
        [.. events.Values.Select(change => change.Head).OfType<SweepHead>().OrderBy(head => head.Run)];

    private static SweepEvent WithProgress(SweepEvent change, double progress)
    {
        if (change.Head is not { Status: { Phase: SweepPhase.Running } status } head)
        {
            return change;
        }

        int finished = status.CompletedRepetitions;
        double inProgress = Math.Round(Math.Clamp(progress - finished, 0, status.Settings.Repetitions - finished), 2);
        return change with { Head = head with { Status = status with { InProgress = inProgress } } };
    }

    private async Task EachEventAsync(string id, Action<SweepEvent> read, CancellationToken cancellation)
    {
        bool Read(DbDataReader row)
        {
            read(StoredEvent.Parser.ParseFrom((byte[])row[0]).ToEvent());
            return true;
        }

        await database.QueryAsync(
            $"select message from journal where persistence_id = {id} order by sequence_number",
            Read,
            cancellation
        );
    }

    /// <summary>The last events that meet a condition on `last_events l`, by id and without their results.</summary>
    private async Task<Dictionary<string, SweepEvent>> WhereAsync(
        string condition,
        object[] values,
        CancellationToken cancellation
    )
    {
        string query = $"""
            select l.id, l.progress, substr(j.message, 1, {HeadBytes})
            from last_events l join journal j on j.ordering = l.ordering where {condition}
            """;
        var rows = await database.QueryAsync(
            FormattableStringFactory.Create(query, values),
            row => (row.GetString(0), row.GetDouble(1), EventBytes.WithoutResults((byte[])row[2], HeadBytes)),
            cancellation
        );
        var events = new Dictionary<string, SweepEvent>();
        foreach ((string id, double progress, StoredEvent? start) in rows)
        {
            SweepEvent change = start?.ToEvent() ?? await LastEventAsync(id, cancellation);
            events[id] = WithProgress(change, progress);
        }

        return events;
    }

    private async Task<SweepEvent> LastEventAsync(string id, CancellationToken cancellation)
    {
        SweepState state = await StateAsync(id, cancellation);
        return new SweepEvent(state.Head, [], state.CommandedAt);
    }
}
