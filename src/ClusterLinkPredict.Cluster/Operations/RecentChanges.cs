using System.Collections.Concurrent;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Operations;

/// <summary>A change that a node has told a user is stored.</summary>
/// <param name="Id">Of the job or batch.</param>
/// <param name="At">The time that the store holds for the job or batch while it remembers the change.</param>
/// <param name="Name">For the log, such as "pause of job 12ab".</param>
/// <param name="Redo">Makes the change again, unless a later one has overtaken it.</param>
internal sealed record Change(bool IsOfBatch, string Id, long At, string Name, Func<Task> Redo)
{
    public bool IsReported { get; set; }
}

/// <summary>
/// A failover to an asynchronous standby loses the newest commits. So for some minutes a node goes on checking that the
/// changes it acknowledged are still stored, and makes again those that are not. Only checks that the database answered
/// count, so an outage does not use them up.
/// </summary>
internal sealed class RecentChanges(NodeParts node)
{
    private const int Checks = 150;
    private const int MostKept = 10_000;
    private static readonly TimeSpan BetweenChecks = TimeSpan.FromSeconds(2);

    private readonly ConcurrentQueue<(Change Change, long LastCheck)> oldestFirst = [];
    private Task<bool> checking = Task.FromResult(true);
    private Task? watching;
    private long checks;

    public void Add(Change change)
    {
        oldestFirst.Enqueue((change, Volatile.Read(ref checks) + Checks));
        lock (oldestFirst)
        {
            watching ??= Task.Run(WatchAsync);
        }
    }

    /// <summary>Checks now, if a change of this job is among the recent ones.</summary>
    public Task CheckAsync(string jobId) =>
        oldestFirst.Any(kept => kept.Change.Id == jobId) ? SharedCheck() : Task.CompletedTask;

    private async Task WatchAsync()
    {
        while (!node.IsDisposed)
        {
            while (oldestFirst.TryPeek(out var oldest) && (oldest.LastCheck < checks || oldestFirst.Count > MostKept))
            {
                oldestFirst.TryDequeue(out _);
            }

            await Task.Delay(BetweenChecks);
            checks += node.MayWrite() && await SharedCheck() ? 1 : 0;
        }
    }

    private Task<bool> SharedCheck()
    {
        lock (oldestFirst)
        {
            return checking = checking.IsCompleted ? Task.Run(RedoAsync) : checking;
        }
    }

    /// <summary>False where the database or a coordinator did not answer.</summary>
    private async Task<bool> RedoAsync()
    {
        try
        {
            List<Change> changes = [.. oldestFirst.Select(kept => kept.Change)];
            IEnumerable<string> jobs = changes.Where(change => !change.IsOfBatch).Select(change => change.Id);
            var last = await node.Store.Journal.LastEventsAsync(jobs, CancellationToken.None);
            foreach (Change change in changes)
            {
                long stored = change.IsOfBatch
                    ? await node.Store.Batches.ChangedAtAsync(change.Id, CancellationToken.None)
                    : last.GetValueOrDefault(change.Id)?.CommandedAt ?? 0;
                if (stored < change.At && !change.IsReported)
                {
                    change.IsReported = true;
                    node.Telemetry.NodeTrouble(
                        $"The database has forgotten the {change.Name}, as in a failover. Redoing it."
                    );
                }

                await (stored < change.At ? change.Redo() : Task.CompletedTask);
            }

            return true;
        }
        catch (Exception e) when (e is OperationException or OperationCanceledException or ObjectDisposedException)
        {
            return false;
        }
    }
}
