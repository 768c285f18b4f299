using System.Runtime.CompilerServices;
using Akka.Actor;
using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Cluster.Membership;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Operations;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Core.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Operations;

/// <summary>
/// The operations of a node, embedded or not. Reads go to the store; changes go through the sweep's coordinator.
/// </summary>
/// <param name="largestMemory">Of any worker; 0 where there is none.</param>
internal sealed partial class SweepOperations(
    NodeParts node,
    Func<Task<NodeActors>> actors,
    Func<long> largestMemory,
    int mostQueued
) : ISweepOperations, IUploadOperations
{
    /// <summary>Long enough for a sweep to move after its node is killed.</summary>
    private const int MostTries = 15;
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(2);

    /// <summary>Hears of each sweep that is submitted or resumed here.</summary>
    public Action<string>? Asked { get; init; }

    /// <summary>
    /// Whether a journal that keeps failing is an error. A cluster waits for its database; a full disk needs its user.
    /// </summary>
    public bool StopsOnJournalFault { get; init; }

    private Store Store =>
        node.Store.Id is null
            ? throw new OperationException(Refusal.Unavailable, "The node is waiting for its database.")
            : node.Store;

    private Store Writable =>
        node.MayWrite()
            ? Store
            : throw new OperationException(
                Refusal.Unavailable,
                "This node cannot write to its database now: it is starting, the database is down, or another cluster "
                    + "has it. Try again shortly."
            );

    public async Task<IReadOnlyList<SweepStatus>> ListAsync(CancellationToken cancellation) =>
        [.. (await Store.Sweeps.HeadsAsync(activeOnly: false, cancellation)).Select(head => head.Status)];

    public async Task<SweepStatus> StatusAsync(string id, CancellationToken cancellation) =>
        (await Store.Sweeps.HeadAsync(Checked(id), cancellation))?.Status ?? throw NoSweep(id);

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
            RequireJournal();
            if (await StatusAsync(id, cancellation) is var status && status != last)
            {
                yield return last = status;
            }
        }
    }

    public async Task<SweepResults> ResultsAsync(string id, CancellationToken cancellation)
    {
        SweepState state = await Store.Sweeps.StateAsync(Checked(id), cancellation);
        return new SweepResults(state.Head?.Status ?? throw NoSweep(id), [.. state.Finished.Values]);
    }

    public async Task<Topology> TopologyAsync(string id, CancellationToken cancellation)
    {
        SweepStatus sweep = await StatusAsync(id, cancellation);
        SweepInput input = await Store.InputAsync(sweep.Network.Hash, sweep.Settings, cancellation);
        return await Task.Factory.StartNew(
            () => Topology.Of(input.Network, sweep.Settings.Protocol, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public Task<SweepStatus> PauseAsync(string id, CancellationToken cancellation) =>
        ChangeAsync(id, Verb.Pause, cancellation);

    public Task<SweepStatus> ResumeAsync(string id, CancellationToken cancellation) =>
        WithinQueueAsync(Checked(id), () => ChangeAsync(id, Verb.Resume, cancellation), cancellation);

    public Task<SweepStatus> CancelAsync(string id, CancellationToken cancellation) =>
        ChangeAsync(id, Verb.Cancel, cancellation);

    public async Task DeleteAsync(string id, CancellationToken cancellation)
    {
        await StatusAsync(id, cancellation);
        await AskAsync(new SweepCommand { SweepId = id, Verb = Verb.Delete }, cancellation);
        await Store.Sweeps.CollectAsync(CancellationToken.None);
    }

    public Task SaveBatchAsync(Batch batch, CancellationToken cancellation) =>
        batch.Id.Length is > 0 and <= LongestName && !batch.Id.Any(char.IsControl)
            ? Writable.Sweeps.SaveAsync(batch, cancellation)
            : throw new InputException(
                $"A batch's id has from 1 to {LongestName} characters, and no control character."
            );

    public async Task<IReadOnlyList<Batch>> ListBatchesAsync(CancellationToken cancellation) =>
        await Store.Sweeps.BatchesAsync(cancellation);

    private static string Checked(string id) =>
        id.Length > 0 && id.All(char.IsAsciiHexDigitLower) ? id : throw NoSweep(id);

    private static OperationException NoSweep(string id) =>
        new(Refusal.NotFound, $"There is no sweep '{id}'. 'linkpredict sweep list' shows those that there are.");

    private async Task<SweepStatus> ChangeAsync(string id, Verb verb, CancellationToken cancellation)
    {
        await StatusAsync(id, cancellation);
        SweepAnswer answer = await AskAsync(new SweepCommand { SweepId = id, Verb = verb }, cancellation);
        SweepStatus status = answer.Head?.ToHead().Status ?? throw NoSweep(id);
        return answer.Refused
            ? throw new OperationException(
                Refusal.Conflict,
                $"Cannot {$"{verb}".ToLowerInvariant()} sweep {id}: its status is "
                    + $"{$"{status.Phase}".ToLowerInvariant()}."
            )
            : status;
    }

    /// <summary>
    /// Commands can be repeated safely, so one that is lost with a node or a failed write is simply sent again.
    /// </summary>
    private async Task<SweepAnswer> AskAsync(SweepCommand command, CancellationToken cancellation)
    {
        _ = Writable;
        NodeActors started = await actors().WaitAsync(cancellation);
        for (int tries = 0; tries < MostTries; tries++)
        {
            try
            {
                SweepAnswer answer = await started.Sweeps.Ask<SweepAnswer>(
                    command,
                    Retry * (1 + (tries / 5)),
                    cancellation
                );
                if (command.Verb is Verb.Submit or Verb.Resume)
                {
                    Asked?.Invoke(command.SweepId);
                }

                return answer;
            }
            catch (AskTimeoutException)
            {
                RequireJournal();
            }
        }

        throw new OperationException(
            Refusal.Unavailable,
            $"The coordinator of sweep {command.SweepId} did not answer. "
                + $"The command may yet take effect, and is safe to repeat."
        );
    }

    private async Task AnnounceAsync() => (await actors()).Announcer?.Tell(new SweepAnnouncer.Refresh());

    private void RequireJournal()
    {
        if (StopsOnJournalFault && node.Telemetry.JournalFault is { } fault)
        {
            throw new OperationException(
                Refusal.Unavailable,
                $"The store ({Store.Database.Name}) cannot be written: {fault.TrimEnd('.')}. "
                    + $"Finished repetitions are kept."
            );
        }
    }
}
