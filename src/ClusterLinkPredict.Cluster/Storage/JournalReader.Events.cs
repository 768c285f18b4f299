using System.Collections.Immutable;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Cluster.Storage;

// All of one job's events. A job that lacks results because an event is damaged reads as failed, and says why.
internal sealed partial class JournalReader
{
    private const string Damage =
        "Its stored results are damaged. The command that made it, or resuming it, computes again what is lost. It can "
        + "also be deleted.";

    /// <summary>
    /// The head as its results bear it out, and those results in order; during a fresh run, those of the run that it
    /// keeps. Null if there is no job.
    /// </summary>
    public async Task<(JobHead Head, ImmutableArray<RepetitionResult> Results)?> ResultsAsync(
        string id,
        CancellationToken cancellation
    )
    {
        var results = new Dictionary<(long Run, int Repetition), RepetitionResult>();
        void Keep(JobEvent change)
        {
            foreach (RepetitionResult result in change.Finished)
            {
                results[(change.Head!.Run, result.Repetition)] = result;
            }
        }

        JobState state = await FoldAsync(id, Keep, cancellation);
        if (state.Head is null)
        {
            return null;
        }

        if (state.Head.Status.Failure == Damage)
        {
            throw Refusal.Conflict.Because($"Job {id} cannot be read. {Damage}");
        }

        JobHead head = state.Head.Kept is { } kept ? JobRules.Counted(new(kept), state.Kept.Count) : state.Head;
        var finished = state.FinishedIn(head.Status).Select(repetition => results[(head.Run, repetition)]);
        return (head, [.. finished]);
    }

    /// <summary>In order, the results in those of a job's whole events whose heads pass a test.</summary>
    public async Task<RepetitionResult[]> FinishedAsync(
        string id,
        Func<JobHead, bool> counts,
        CancellationToken cancellation
    )
    {
        var found = await EventsAsync(
            id,
            (_, change) => change?.Head is { } head && counts(head) ? change.Finished : [],
            cancellation
        );
        var once = found.SelectMany(results => results).DistinctBy(each => each.Repetition);
        return [.. once.OrderBy(each => each.Repetition)];
    }

    /// <summary>Reads all of a job's events, but keeps no results in memory.</summary>
    public Task<JobState> StateAsync(string id, CancellationToken cancellation) =>
        FoldAsync(id, _ => { }, cancellation);

    /// <summary>Gives each of a job's rows in order, with its event, or with null where that is damaged.</summary>
    public async Task<List<T>> EventsAsync<T>(string id, Func<long, JobEvent?, T> read, CancellationToken cancellation)
    {
        Task<List<T>> Read() =>
            database.QueryAsync(
                $"""
                select ordering, message, case when identifier = {WireSerializer.Id} and not deleted then manifest end
                from journal where persistence_id = {id} order by sequence_number
                """,
                row => read(row.GetInt64(0), Agreeing(CheckedBytes.Event(row[1] as byte[] ?? []), id, row[2])),
                cancellation
            );
        if (MemoryShare.Current is not { } share)
        {
            return await Read();
        }

        long largest = await database.NumberAsync(
            $"select coalesce(max(length(message)), 0) from journal where persistence_id = {id}",
            cancellation
        );
        return await share.ReadingAsync(CheckedBytes.Copies * largest, Read, cancellation);
    }

    /// <summary>The checksum does not cover the row's other columns, so they must agree with its event.</summary>
    private static JobEvent? Agreeing(JobEvent? change, string id, object manifest) =>
        change is not null && (change.Head?.Status.Id ?? id) == id && WireSerializer.ManifestOf(change).Equals(manifest)
            ? change
            : null;

    private async Task<JobState> FoldAsync(string id, Action<JobEvent> read, CancellationToken cancellation)
    {
        JobState state = JobState.None;
        bool IsWhole(long _, JobEvent? change)
        {
            if (change is not null)
            {
                state = state.Apply(change);
                read(change);
            }

            return change is not null;
        }

        bool isWhole = (await EventsAsync(id, IsWhole, cancellation)).TrueForAll(whole => whole);
        if (isWhole || state.Head?.Status.Phase == JobPhase.Completed)
        {
            return state;
        }

        JobStatus last = state.Head?.Status ?? CheckedBytes.Unknown(id);
        last = last with { Phase = JobPhase.Failed, Failure = Damage };
        return state with { Head = new(last) { Owners = state.Head?.Owners } };
    }
}
