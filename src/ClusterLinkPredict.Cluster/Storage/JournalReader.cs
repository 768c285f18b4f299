using System.Runtime.CompilerServices;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// Reads jobs straight from the journal, with no actor. Each question costs by the jobs in its answer, however many
/// others are stored.
/// </summary>
internal sealed partial class JournalReader(Database database)
{
    /// <summary>An event's head comes before its results, and nearly always fits in this many bytes.</summary>
    private const int HeadBytes = 4096;
    private const int IdsAQuery = 500;

    public async Task<JobHead?> HeadAsync(string id, CancellationToken cancellation) =>
        (await LastEventsAsync([id], cancellation)).GetValueOrDefault(id)?.Head;

    /// <summary>The jobs that are queued or running, oldest first.</summary>
    public async Task<List<JobHead>> ActiveAsync(CancellationToken cancellation) =>
        OldestFirst((await WhereAsync($"l.manifest = {WireSerializer.Active}", cancellation)).ToDictionary())
            .FindAll(head => head.IsActive);

    public Task<List<string>> ActiveIdsAsync(CancellationToken cancellation) =>
        database.TextsAsync($"select id from last_events where manifest = {WireSerializer.Active}", cancellation);

    /// <summary>Oldest first.</summary>
    public async Task<List<JobHead>> HeadsAsync(JobFilter filter, CancellationToken cancellation)
    {
        if (filter.Ids is { } ids)
        {
            return OldestFirst(await LastEventsAsync(ids, cancellation));
        }

        // In this order, a job that ends meanwhile is read twice rather than never.
        var going = await WhereAsync($"l.manifest in ({WireSerializer.Active}, {WireSerializer.Paused})", cancellation);
        string sweeps = filter.Kind == JobKind.Prediction ? "" : WireSerializer.Ended;
        string predictions = filter.Kind == JobKind.Sweep ? "" : WireSerializer.EndedPrediction;
        int last = filter.LastEnded ?? int.MaxValue;
        var ended = await WhereAsync(
            $"l.manifest in ({sweeps}, {predictions}) order by l.ordering desc limit {last}",
            cancellation
        );
        return OldestFirst(ended.UnionBy(going, job => job.Id).ToDictionary())
            .FindAll(head => (filter.Kind ?? head.Status.Settings.Kind) == head.Status.Settings.Kind);
    }

    /// <summary>
    /// By id, without their results. A job that was never stored has none. An id also finds the job that an earlier
    /// format stored under another.
    /// </summary>
    public async Task<Dictionary<string, JobEvent>> LastEventsAsync(
        IEnumerable<string> ids,
        CancellationToken cancellation
    )
    {
        const string Asked =
            "l.id in (select id from last_events where id in (…) union select id from jobs where alias in (…))";
        List<(string Id, JobEvent)> events = [];
        foreach (string[] some in ids.Chunk(IdsAQuery))
        {
            events.AddRange(await WhereAsync(Sql.ForList(Asked, some), cancellation));
        }

        return events.DistinctBy(job => job.Id).ToDictionary();
    }

    private static List<JobHead> OldestFirst(Dictionary<string, JobEvent> events) =>
        [.. events.Values.Select(change => change.Head).OfType<JobHead>().OrderBy(head => head.Run)];

    private static JobEvent WithProgress(JobEvent change, double progress)
    {
        if (change.Head is not { Status: { Phase: JobPhase.Running } status } head)
        {
            return change;
        }

        int finished = status.CompletedRepetitions;
        double inProgress = Math.Round(Math.Clamp(progress - finished, 0, status.Repetitions - finished), 2);
        return change with { Head = head with { Status = status with { InProgress = inProgress } } };
    }

    /// <summary>The last events that meet a condition on `last_events l`, by id and without their results.</summary>
    private async Task<List<(string Id, JobEvent)>> WhereAsync(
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
        List<(string, JobEvent)> events = [];
        foreach ((string id, double progress, byte[] start, object manifest) in rows)
        {
            if (Agreeing(CheckedBytes.Event(start, withResults: false), id, manifest) is not { } change)
            {
                JobState state = await StateAsync(id, cancellation);
                change = new JobEvent(state.Head, [], state.CommandedAt);
            }

            events.Add((id, WithProgress(change, progress)));
        }

        return events;
    }
}
