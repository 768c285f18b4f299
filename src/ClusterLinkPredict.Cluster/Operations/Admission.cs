using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Cluster.Operations;

/// <summary>Refuses a job that cannot fit in memory, or for which the queue has no room.</summary>
internal sealed class Admission(NodeParts node, int mostQueued)
{
    private int entering;

    /// <summary>The memory that a job may plan on. Where there is no worker yet, it is this node's.</summary>
    public long WorkerMemory => node.Workload.LargestMemory is > 0 and var memory ? memory : node.Limits.Memory;

    /// <summary>This node's memory stands for every coordinator's.</summary>
    public void RequireMemory(JobHead job)
    {
        foreach (Stage stage in Plan.Of(job.Status).Stages)
        {
            var budget = new MemoryBudget(stage, job.Partitions);
            if (node.Workload.LargestMemory is > 0 and var memory && budget.LeastBytes > memory)
            {
                throw Refusal.TooLarge.Because(budget.Refusal(memory));
            }

            long merging = budget.MustSplit ? budget.MergeBytes : 0;
            node.Store.Memory.Require(merging, "Merging a repetition's partitions", ", or leave out --partitions");
            node.Store.Memory.Require(stage.Results.Bytes, "Reading the results", $", or use {stage.Results.Less}");
        }
    }

    /// <summary>
    /// The limit is each user's own, so that one's large batch shuts out nobody. It counts the jobs that are entering
    /// through this node too, so a burst cannot pass it.
    /// </summary>
    public async Task<T> WithinQueueAsync<T>(string id, string? user, Func<Task<T>> enter, CancellationToken stop)
    {
        int ahead = Interlocked.Increment(ref entering) - 1;
        try
        {
            List<string> active = node.IsEmbedded ? [] : await node.Store.Journal.ActiveIdsAsync(stop);
            if (active.Count + ahead >= mostQueued)
            {
                var own = (await node.Store.Journal.ActiveAsync(stop)).Where(job => job.IsOwnedBy(user));
                active = [.. own.Select(job => job.Status.Id)];
            }

            if (active.Count + ahead >= mostQueued && !active.Contains(id))
            {
                throw Refusal.Busy.Because(
                    $"The queue is full: the limit is {mostQueued:N0} jobs queued or running (limits.queued-sweeps). "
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
}
