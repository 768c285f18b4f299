using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Operations;

/// <summary>Refuses a sweep that cannot fit in memory, or for which the queue has no room.</summary>
/// <param name="largestMemory">Of any worker; 0 where there is none.</param>
internal sealed class Admission(NodeParts node, Func<long> largestMemory, int mostQueued)
{
    /// <summary>One index's figures and curve for one repetition, as objects and again as JSON.</summary>
    private const long FiguresBytes = 4096;

    private int entering;

    /// <summary>This node's memory stands for every coordinator's.</summary>
    public void RequireMemory(SweepHead sweep)
    {
        var budget = new MemoryBudget(sweep);
        if (largestMemory() is > 0 and var memory && budget.LeastBytes > memory)
        {
            throw new OperationException(Refusal.TooLarge, budget.Refusal(memory));
        }

        SweepSettings settings = sweep.Status.Settings;
        long merging = sweep.Partitions > 1 ? MemoryBudget.MergeBytes(sweep.Status) : 0;
        RequireOnCoordinator(merging, "Merging a repetition's partitions", "leave out --partitions");
        long results = FiguresBytes * settings.Repetitions * settings.Indices.Length;
        RequireOnCoordinator(results, "Reading the sweep's results", "use fewer repetitions or indices");
    }

    /// <summary>Counts the sweeps that are entering through this node too, so a burst cannot pass the limit.</summary>
    public async Task<T> WithinQueueAsync<T>(
        Store store,
        string id,
        Func<Task<T>> enter,
        CancellationToken cancellation
    )
    {
        int ahead = Interlocked.Increment(ref entering) - 1;
        try
        {
            List<string> active = mostQueued == int.MaxValue ? [] : await store.Journal.ActiveIdsAsync(cancellation);
            if (active.Count + ahead >= mostQueued && !active.Contains(id))
            {
                throw new OperationException(
                    Refusal.Busy,
                    $"The queue is full: the limit is {mostQueued:N0} sweeps queued or running (limits.queued-sweeps). "
                        + "Wait for one to end, or cancel one."
                );
            }

            return await enter();
        }
        finally
        {
            Interlocked.Decrement(ref entering);
        }
    }

    private void RequireOnCoordinator(long bytes, string work, string remedy)
    {
        if (bytes > node.Capacity.Memory)
        {
            throw new OperationException(
                Refusal.TooLarge,
                $"{work} needs about {MemoryBudget.Mebibytes(bytes)} of memory, and the coordinator has "
                    + $"{MemoryBudget.Mebibytes(node.Capacity.Memory)}. "
                    + $"Give it more (the setting `memory`), or {remedy}."
            );
        }
    }
}
