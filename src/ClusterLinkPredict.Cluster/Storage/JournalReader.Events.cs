using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Storage;

// All of one sweep's events. A sweep that lacks results because an event is damaged reads as failed, and says why.
internal sealed partial class JournalReader
{
    private const string Damage =
        "Its stored results are damaged. The command that made it, or 'sweep resume', computes again what is lost, and "
        + "'sweep delete' removes it.";

    /// <summary>
    /// The head as its results bear it out, and those results in order; during a fresh run, those of the run that it
    /// keeps. Null if there is no sweep.
    /// </summary>
    public async Task<(SweepHead Head, SweepResults Results)?> ResultsAsync(string id, CancellationToken cancellation)
    {
        var results = new Dictionary<(long Run, int Repetition), RepetitionResult>();
        void Keep(SweepEvent change)
        {
            foreach (RepetitionResult result in change.Finished)
            {
                results[(change.Head!.Run, result.Repetition)] = result;
            }
        }

        SweepState state = await FoldAsync(id, Keep, cancellation);
        if (state.Head is null || state.Head.Status.Failure == Damage)
        {
            return state.Head is null
                ? null
                : throw new OperationException(Refusal.Conflict, $"Sweep {id} cannot be read. {Damage}");
        }

        SweepHead head = state.Head.Kept is { } kept ? SweepRules.Counted(new(kept), state.Kept.Count) : state.Head;
        var finished = state.FinishedIn(head.Status).Select(repetition => results[(head.Run, repetition)]);
        return (head, new SweepResults(head.Status, [.. finished]));
    }

    /// <summary>Reads all of a sweep's events, but keeps no results in memory.</summary>
    public Task<SweepState> StateAsync(string id, CancellationToken cancellation) =>
        FoldAsync(id, _ => { }, cancellation);

    /// <summary>Gives each of a sweep's rows in order, with its event, or with null where that is damaged.</summary>
    public Task<List<T>> EventsAsync<T>(string id, Func<long, SweepEvent?, T> read, CancellationToken cancellation) =>
        database.QueryAsync(
            $"""
            select ordering, message, case when identifier = {WireSerializer.Id} and not deleted then manifest end
            from journal where persistence_id = {id} order by sequence_number
            """,
            row => read(row.GetInt64(0), Fitting(CheckedBytes.Event(row[1] as byte[] ?? []), id, row[2])),
            cancellation
        );

    /// <summary>The checksum does not cover the row's other columns, so they must agree with its event.</summary>
    private static SweepEvent? Fitting(StoredEvent? stored, string id, object manifest) =>
        stored is not null && (stored.Head?.Id ?? id) == id && WireSerializer.ManifestOf(stored).Equals(manifest)
            ? stored.ToEvent()
            : null;

    /// <param name="known">The last head that is whole, if any is.</param>
    private static SweepHead Damaged(string id, SweepHead? known)
    {
        var unknown = new NetworkSummary("unknown", "", 0, 0, 0);
        SweepStatus status = known?.Status ?? new(id, default, unknown, new(), 0, DateTimeOffset.UnixEpoch);
        return new SweepHead(status with { Phase = SweepPhase.Failed, Failure = Damage });
    }

    private async Task<SweepState> FoldAsync(string id, Action<SweepEvent> read, CancellationToken cancellation)
    {
        SweepState state = SweepState.None;
        bool IsWhole(long _, SweepEvent? change)
        {
            if (change is not null)
            {
                state = state.Apply(change);
                read(change);
            }

            return change is not null;
        }

        bool isWhole = (await EventsAsync(id, IsWhole, cancellation)).TrueForAll(whole => whole);
        return isWhole || state.Head?.Status.Phase == SweepPhase.Completed
            ? state
            : state with { Head = Damaged(id, state.Head) };
    }
}
