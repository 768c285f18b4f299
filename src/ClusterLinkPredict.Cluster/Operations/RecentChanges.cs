using System.Collections.Concurrent;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Operations;

/// <summary>
/// A failover to an asynchronous standby loses the newest commits. So for some minutes every coordinator goes on
/// checking that the acknowledged changes are still stored. One that is not is made again by the node that
/// acknowledged it, whose cache has its uploads, or by the others once that node has gone. Only checks that the
/// database answered count, so an outage does not use them up.
/// </summary>
internal sealed class RecentChanges
{
    private const int Checks = 150;
    private const int MostKept = 10_000;
    private static readonly TimeSpan BetweenChecks = TimeSpan.FromSeconds(2);

    private readonly ConcurrentQueue<Kept> oldestFirst = [];
    private readonly NodeParts node;
    private readonly CommandSender commands;
    private readonly Witnesses witnesses;
    private Task<bool> checking = Task.FromResult(true);
    private Task? watching;
    private long checks;

    public RecentChanges(NodeParts node, Func<Task<NodeActors>> actors)
    {
        (this.node, commands, witnesses) = (node, new(node, actors), new(actors));
        node.Witness = Keep;
    }

    /// <param name="at">The answer's commanded_at.</param>
    public Task AddAsync(JobCommand command, long at) =>
        AddAsync(new() { Id = command.JobId, At = at, Command = new JobCommand(command) { Redoes = at } });

    /// <param name="batch">Null where it is deleted.</param>
    public Task AddAsync(string id, Batch? batch, long at) =>
        AddAsync(new() { Id = id, At = at, Batch = ByteString.CopyFrom(batch is null ? [] : CheckedBytes.Of(batch)) });

    /// <summary>
    /// A job's journal has only the time of its last command, so a new one would hide that another user's is forgotten.
    /// This returns once those are seen to be stored.
    /// </summary>
    public async Task MakeWayForAsync(JobCommand next)
    {
        bool IsAnothers(Kept kept) => kept.Change.Id == next.JobId && UserOf(kept.Change.Command) != UserOf(next);
        if (oldestFirst.Any(IsAnothers))
        {
            // A check that is under way may have read the journal before the failover.
            await checking;
            if (!await CheckAsync(next.JobId))
            {
                throw Refusal.Unavailable.Because("The database, or a coordinator, did not answer. Try again shortly.");
            }
        }
    }

    /// <summary>Checks now, if a change of this job is among the recent ones. False where that failed.</summary>
    /// <exception cref="OperationException">The change is forgotten, and another node has yet to redo it.</exception>
    public async Task<bool> CheckAsync(string jobId)
    {
        Kept[] own = [.. oldestFirst.Where(kept => kept.Change.Id == jobId)];
        bool isChecked = own.Length == 0 || await SharedCheck();
        return isChecked && own.Any(kept => kept.IsLeftToAnother)
            ? throw Refusal.Unavailable.Because($"The database has forgotten job {jobId}, which is being stored again.")
            : isChecked;
    }

    private static string? UserOf(JobCommand? command) => command is { HasUser: true } ? command.User : null;

    private async Task AddAsync(Acknowledged change)
    {
        await witnesses.TellAsync(change);
        Keep(change);
    }

    private void Keep(Acknowledged change)
    {
        lock (oldestFirst)
        {
            if (!oldestFirst.Any(kept => kept.Change.At == change.At && kept.Change.Id == change.Id))
            {
                oldestFirst.Enqueue(new Kept(change, Volatile.Read(ref checks) + Checks));
            }

            watching ??= Task.Run(WatchAsync);
        }
    }

    private async Task WatchAsync()
    {
        while (!node.IsDisposed)
        {
            while (oldestFirst.TryPeek(out var oldest) && (oldest.LastCheck < checks || oldestFirst.Count > MostKept))
            {
                oldestFirst.TryDequeue(out _);
            }

            await Task.Delay(BetweenChecks);
            checks += await SharedCheck() ? 1 : 0;
        }
    }

    private Task<bool> SharedCheck()
    {
        lock (oldestFirst)
        {
            return checking = checking.IsCompleted ? Task.Run(CheckAllAsync) : checking;
        }
    }

    /// <summary>False where the database or a coordinator did not answer.</summary>
    private async Task<bool> CheckAllAsync()
    {
        try
        {
            Kept[] all = [.. oldestFirst];
            HashSet<int> present = await witnesses.MeetAsync(all.Select(kept => kept.Change));
            var jobs = all.Where(kept => kept.Change.Command is not null).Select(kept => kept.Change.Id);
            var last = await node.Store.Journal.LastEventsAsync(jobs, CancellationToken.None);
            HashSet<string> held = [];
            foreach (Kept kept in all)
            {
                Acknowledged change = kept.Change;
                long stored = change.Command is null
                    ? await node.Store.Batches.ChangedAtAsync(change.Id, CancellationToken.None)
                    : last.GetValueOrDefault(change.Id)?.CommandedAt ?? 0;
                kept.IsLeftToAnother = stored < change.At && present.Contains(change.By);
                if (kept.IsLeftToAnother)
                {
                    // A later change of the same job would hide that this one is missing.
                    held.Add(change.Id);
                }
                else if (stored < change.At && !held.Contains(change.Id))
                {
                    await RedoAsync(kept);
                }
            }

            return node.MayWrite();
        }
        catch (Exception e) when (e is OperationException or OperationCanceledException or ObjectDisposedException)
        {
            return false;
        }
    }

    /// <summary>It has no effect where a later change has overtaken this one.</summary>
    private async Task RedoAsync(Kept kept)
    {
        (Acknowledged change, Store store) = (kept.Change, node.Store);
        if (!kept.IsReported)
        {
            string name = change.Command is { Verb: var verb }
                ? $"command to {Words.Lower(verb)} job {change.Id}"
                : $"{(change.Batch.IsEmpty ? "deletion" : "saving")} of a batch";
            node.Telemetry.NodeTrouble($"The database has forgotten the {name}, as in a failover. Redoing it.");
            kept.IsReported = true;
        }

        if (!node.MayWrite())
        {
            throw Refusal.Unavailable.Because("This node has no claim on the store.");
        }

        if (change.Command is not { } command)
        {
            Batch? batch = CheckedBytes.Batch(change.Batch.ToByteArray());
            await store.Batches.ChangeAtAsync(change.Id, batch, change.At, CancellationToken.None);
            return;
        }

        try
        {
            if (command.Submitted?.ToHead().Status is { } job)
            {
                IJobInput input = await store.InputAsync(job, CancellationToken.None);
                await store.HoldAsync(job.Id, [.. input.Uploads], UserOf(command), CancellationToken.None);
            }
        }
        catch (OperationException gone) when (gone.Refusal == Refusal.NotFound)
        {
            // The job is stored all the same. It then fails, and tells its user to submit it again.
        }

        await commands.AskAsync(command, CancellationToken.None);
    }

    private sealed record Kept(Acknowledged Change, long LastCheck)
    {
        public bool IsReported { get; set; }

        public bool IsLeftToAnother { get; set; }
    }
}
