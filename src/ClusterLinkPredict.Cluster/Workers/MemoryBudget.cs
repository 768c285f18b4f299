using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>
/// Whether a sweep fits in a worker's memory. One that does not fit on all its threads runs on fewer.
/// </summary>
internal static class MemoryBudget
{
    /// <summary>0 where the sweep does not fit at all.</summary>
    public static int ThreadsFor(SweepStatus sweep, int threads, long memory) =>
        Enumerable.Range(1, threads).TakeWhile(count => Estimate(sweep, count) <= memory).Count();

    public static string Refusal(SweepStatus sweep, long memory) =>
        $"The sweep needs about {Mebibytes(Estimate(sweep, 1))} of memory on one thread, and the largest worker has "
            + $"{Mebibytes(memory)}. "
        + "Give a worker more memory (the setting `memory`), or use fewer indices or a smaller network.";

    public static string Mebibytes(long bytes) => $"{Math.Ceiling(bytes / 1048576.0):N0} MiB";

    private static long Estimate(SweepStatus sweep, int threads) =>
        WorkCost.Of(sweep).Bytes(threads);
}
