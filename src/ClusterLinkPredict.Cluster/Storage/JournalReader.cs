using System.Runtime.CompilerServices;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;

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
        OldestFirst(await WhereAsync($"l.manifest = {WireSerializer.Active}", cancellation))
            .FindAll(head => head.IsActive);

    public Task<List<string>> ActiveIdsAsync(CancellationToken cancellation) =>
        database.QueryAsync(
            $"select id from last_events where manifest = {WireSerializer.Active}",
            row => row.GetString(0),
            cancellation
        );

    /// <summary>Oldest first. An id also finds the job that an earlier format stored under another.</summary>
    public async Task<List<JobHead>> HeadsAsync(JobFilter filter, CancellationToken cancellation)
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

        // In this order, a job that ends meanwhile is read twice rather than never.
        var going = await WhereAsync($"l.manifest in ({WireSerializer.Active}, {WireSerializer.Paused})", cancellation);
        string jobs = filter.Kind == JobKind.Prediction ? "" : WireSerializer.Ended;
        string predictions = filter.Kind == JobKind.Sweep ? "" : WireSerializer.EndedPrediction;
        var ended = await WhereAsync(
            $"l.manifest in ({jobs}, {predictions}) order by l.ordering desc limit {filter.LastEnded ?? int.MaxValue}",
            cancellation
        );
        return OldestFirst(ended.UnionBy(going, job => job.Key).ToDictionary())
            .FindAll(head => (filter.Kind ?? head.Status.Settings.Kind) == head.Status.Settings.Kind);
    }

    /// <summary>By id, without their results. A job that was never stored has none.</summary>
    public async Task<Dictionary<string, JobEvent>> LastEventsAsync(
        IEnumerable<string> ids,
        CancellationToken cancellation
    )
    {
        var events = new Dictionary<string, JobEvent>();
        foreach (string[] some in ids.Distinct().Chunk(IdsAQuery))
        {
            FormattableString asked = Sql.ForList("l.id in (…)", some);
            foreach ((string id, JobEvent change) in await WhereAsync(asked, cancellation))
            {
                events[id] = change;
            }
        }

        return events;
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
    private async Task<Dictionary<string, JobEvent>> WhereAsync(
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
        var events = new Dictionary<string, JobEvent>();
        foreach ((string id, double progress, byte[] start, object manifest) in rows)
        {
            JobEvent? change = Agreeing(CheckedBytes.Event(start, withResults: false), id, manifest);
            events[id] = WithProgress(change ?? await LastEventAsync(id, cancellation), progress);
        }

        return events;
    }

    private async Task<JobEvent> LastEventAsync(string id, CancellationToken cancellation)
    {
        JobState state = await StateAsync(id, cancellation);
        return new JobEvent(state.Head, [], state.CommandedAt);
    }
}
