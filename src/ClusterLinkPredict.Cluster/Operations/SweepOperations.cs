using System.Runtime.CompilerServices;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Operations;

/// <summary>
/// The operations of a node, embedded or not. This part reads, which it does from the store; changes go through the
/// sweep's coordinator.
/// </summary>
/// <param name="largestMemory">Of any worker; 0 where there is none.</param>
/// <param name="embedded">Its store is a file, which never fails over, and whose faults need the user.</param>
internal sealed partial class SweepOperations(
    NodeParts node,
    Func<Task<NodeActors>> actors,
    Func<long> largestMemory,
    int mostQueued,
    bool embedded = false
) : ISweepOperations, IUploadOperations
{
    private readonly SweepCommands commands = new(node, actors, embedded);
    private readonly Admission admission = new(node, largestMemory, mostQueued);
    private readonly RecentChanges? recent = embedded ? null : new(node);

    /// <summary>Hears of each sweep that is submitted or resumed here.</summary>
    public Action<string>? Asked { get; init; }

    private Store Store =>
        node.Store.Id is null
            ? throw new OperationException(Refusal.Unavailable, "The node is waiting for its database.")
            : node.Store;

    public async Task<IReadOnlyList<SweepStatus>> ListAsync(SweepFilter filter, CancellationToken cancellation) =>
        [.. (await Store.Journal.HeadsAsync(filter, cancellation)).Select(head => head.Status)];

    /// <summary>A sweep is reported as completed only once all its results are seen to be stored.</summary>
    public async Task<SweepStatus> StatusAsync(string id, CancellationToken cancellation)
    {
        SweepHead head = await HeadAsync(id, cancellation);
        return head.Status.Phase == SweepPhase.Completed
            ? await BorneOutAsync(head, (await Store.Journal.StateAsync(id, cancellation)).Head, cancellation)
            : head.Status;
    }

    public async IAsyncEnumerable<SweepStatus> WatchAsync(
        string id,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        SweepStatus? last = null;
        for (int polls = 0; last?.HasEnded != true; polls++)
        {
            // Quickly at first, since a small sweep is over in a moment.
            await Task.Delay(last is null ? 0 : Math.Clamp(polls / 2, 10, 200), cancellation);
            commands.RequireJournal();
            if (await StatusAsync(id, cancellation) is var status && status != last)
            {
                yield return last = status;
            }
        }
    }

    public async Task<SweepResults> ResultsAsync(string id, CancellationToken cancellation)
    {
        SweepHead head = await HeadAsync(id, cancellation);
        var (counted, results) = await Store.Journal.ResultsAsync(id, cancellation) ?? throw NoSweep(id);
        return results with { Status = await BorneOutAsync(head, counted, cancellation) };
    }

    public async Task<Topology> TopologyAsync(string id, CancellationToken cancellation)
    {
        SweepStatus sweep = (await HeadAsync(id, cancellation)).Status;
        SweepInput input = await Store.InputAsync(sweep.Network.Hash, sweep.Settings, cancellation);
        return await Task.Factory.StartNew(
            () => Topology.Of(input.GivenNetwork(), sweep.Settings.Protocol, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public async Task<IReadOnlyList<Batch>> ListBatchesAsync(int newest, CancellationToken cancellation) =>
        await Store.Batches.ListAsync(newest, cancellation);

    private static OperationException NoSweep(string id) =>
        new(Refusal.NotFound, $"There is no sweep '{id}'. 'linkpredict sweep list' shows those that there are.");

    /// <summary>A sweep that was lately submitted here is stored again before it is said to be missing.</summary>
    private async Task<SweepHead> HeadAsync(string id, CancellationToken cancellation)
    {
        if (id.Length == 0 || !id.All(char.IsAsciiHexDigitLower))
        {
            throw NoSweep(id);
        }

        SweepHead? head = await Store.Journal.HeadAsync(id, cancellation);
        if (head is null && recent is not null && await recent.CheckAsync(id, cancellation))
        {
            head = await Store.Journal.HeadAsync(id, cancellation);
        }

        return head ?? throw NoSweep(id);
    }

    /// <summary>Reopens a sweep whose last event says that it is completed, if results of it are missing.</summary>
    /// <param name="counted">The head as all the sweep's events bear it out.</param>
    private async Task<SweepStatus> BorneOutAsync(SweepHead stated, SweepHead? counted, CancellationToken cancellation)
    {
        SweepStatus status = counted?.Status ?? throw NoSweep(stated.Status.Id);
        if (stated.Status.Phase != SweepPhase.Completed || !counted.IsActive || counted.Run != stated.Run)
        {
            return status;
        }

        string lost =
            $"The database has lost {status.Settings.Repetitions - status.CompletedRepetitions:N0} of the repetitions "
            + $"of sweep {status.Id}.";
        if (status.Revision != Revisions.Of(status.Settings))
        {
            // Going on would discard the others, which another revision computed, so that is left to the user.
            return status with
            {
                Phase = SweepPhase.Failed,
                Failure = $"{lost} 'sweep resume' computes them all again.",
            };
        }

        node.Telemetry.NodeTrouble($"{lost} They are computed again.");
        await CommandAsync(new() { SweepId = status.Id, Verb = Wire.Verb.Resume }, cancellation);
        return status;
    }
}
