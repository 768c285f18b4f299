using System.Runtime.CompilerServices;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// Reads sweeps straight from the journal, with no actor. Each question costs by the sweeps in its answer, however many
/// others are stored.
/// </summary>
internal sealed partial class JournalReader(Database database)
{
    /// <summary>An event's head comes before its results, and nearly always fits in this many bytes.</summary>
    private const int HeadBytes = 4096;
    private const int IdsAQuery = 500;

    public async Task<SweepHead?> HeadAsync(string id, CancellationToken cancellation) =>
        (await LastEventsAsync([id], cancellation)).GetValueOrDefault(id)?.Head;

    /// <summary>The sweeps that are queued or running, oldest first.</summary>
    public async Task<List<SweepHead>> ActiveAsync(CancellationToken cancellation) =>
        OldestFirst(await WhereAsync($"l.manifest = {WireSerializer.Active}", cancellation))
            .FindAll(head => head.IsActive);

    public Task<List<string>> ActiveIdsAsync(CancellationToken cancellation) =>
        database.QueryAsync(
            $"select id from last_events where manifest = {WireSerializer.Active}",
            row => row.GetString(0),
            cancellation
        );

    /// <summary>Oldest first. An id also finds the sweep that an earlier format stored under another.</summary>
    public async Task<List<SweepHead>> HeadsAsync(SweepFilter filter, CancellationToken cancellation)
    {
        if (filter.Ids is { } ids)
        {
            List<string> all = [.. ids];
            foreach (string[] some in ids.Chunk(IdsAQuery))
            {
                FormattableString earlier = Sql.ForList("select id from jobs where alias in (…)", some);
                all.AddRange(await database.QueryAsync(earlier, row => row.GetString(0), cancellation));
            }

            return OldestFirst(await LastEventsAsync(all, cancellation));
        }

        // In this order, a sweep that ends meanwhile is read twice rather than never.
        var going = await WhereAsync($"l.manifest in ({WireSerializer.Active}, {WireSerializer.Paused})", cancellation);
        string kind = filter.Predictions ? WireSerializer.EndedPrediction : WireSerializer.Ended;
        var ended = await WhereAsync(
            $"l.manifest = {kind} order by l.ordering desc limit {filter.LastEnded ?? int.MaxValue}",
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
            FormattableString asked = Sql.ForList("l.id in (…)", some);
            foreach ((string id, SweepEvent change) in await WhereAsync(asked, cancellation))
            {
                events[id] = change;
            }
        }

        return events;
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

    /// <summary>The last events that meet a condition on `last_events l`, by id and without their results.</summary>
    private async Task<Dictionary<string, SweepEvent>> WhereAsync(
        FormattableString condition,
        CancellationToken cancellation
    )
    {
        string query = $"""
            select l.id, l.progress, substr(j.message, 1, {HeadBytes}), l.manifest
            from last_events l left join journal j on j.ordering = l.ordering where {condition.Format}
            """;
        var rows = await database.QueryAsync(
            FormattableStringFactory.Create(query, condition.GetArguments()),
            row => (row.GetString(0), row[1] as double? ?? 0, row[2] as byte[] ?? [], row[3]),
            cancellation
        );
        var events = new Dictionary<string, SweepEvent>();
        foreach ((string id, double progress, byte[] start, object manifest) in rows)
        {
            SweepEvent? change = Fitting(CheckedBytes.EventWithoutResults(start), id, manifest);
            events[id] = WithProgress(change ?? await LastEventAsync(id, cancellation), progress);
        }

        return events;
    }

    private async Task<SweepEvent> LastEventAsync(string id, CancellationToken cancellation)
    {
        SweepState state = await StateAsync(id, cancellation);
        return new SweepEvent(state.Head, [], state.CommandedAt);
    }
}
