using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Limits;

/// <summary>How much of a sweep a worker's memory holds. No threads means that it does not fit at all.</summary>
/// <param name="Group">The most whole repetitions that each thread can score at once.</param>
/// <param name="SplitGroup">The same for split ones, whose partial results take memory too; it may be 0.</param>
internal readonly record struct Fit(int Threads, int Group, int SplitGroup);

/// <summary>What a sweep takes of a node's memory. Short of memory, it gets smaller groups or fewer threads.</summary>
internal sealed class MemoryBudget(SweepHead head)
{
    /// <summary>
    /// A repetition's coordinator holds the sum so far, a partial result that arrives, and their sum.
    /// </summary>
    private const int CopiesMerging = 3;

    private readonly WorkCost cost = WorkCost.Of(head.Status);
    private readonly long mergeBytes = MergeBytes(head.Status);

    /// <summary>The network, which the sweep's jobs on one node share.</summary>
    public long SharedBytes => cost.Bytes(0);

    /// <summary>For one repetition on one thread.</summary>
    public long LeastBytes => Bytes(1, 1, MustSplit);

    private bool MustSplit => head.Partitions > 1;

    /// <summary>
    /// At most: three counts for each level, which is a test link's score under one index, or else a prediction's best
    /// pairs.
    /// </summary>
    public static long PartialBytes(SweepStatus sweep) =>
        20L * sweep.Settings.Indices.Length * (sweep.Settings.Top ?? sweep.Size.TestLinks);

    /// <summary>What a coordinator holds while it merges one split repetition.</summary>
    public static long MergeBytes(SweepStatus sweep) => CopiesMerging * PartialBytes(sweep);

    public static string Mebibytes(long bytes) => $"{Math.Ceiling(bytes / 1048576.0):N0} MiB";

    /// <summary>A job's own. A split one counts its merging too, since its node may also be a coordinator.</summary>
    public long JobBytes(int group, bool split) => Bytes(1, group, split) - SharedBytes;

    /// <summary>Of the ways to fit, the one that scores most repetitions a second.</summary>
    public Fit FitIn(long memory, int threads, int largestGroup)
    {
        int Threads(int group) =>
            (int)Math.Clamp((memory - SharedBytes) / Math.Max(1, JobBytes(group, MustSplit)), 0, threads);

        int best = Enumerable
            .Range(1, Math.Min(Math.Min(largestGroup, cost.BestGroup), head.Status.Settings.Repetitions))
            .Reverse()
            .MaxBy(group => Math.Round(Threads(group) * group * cost.Seconds() / cost.Seconds(group), 6));
        int fitting = Threads(best);
        int split = Enumerable.Range(1, best).Count(group => Bytes(fitting, group, split: true) <= memory);
        return new Fit(fitting, best, split);
    }

    public string Refusal(long memory) =>
        $"The sweep needs about {Mebibytes(LeastBytes)} of memory on one thread, and the largest worker has "
        + $"{Mebibytes(memory)}. Give a worker more memory (the setting `memory`), or use fewer indices or a smaller "
        + $"network{(MustSplit ? ", or leave out --partitions" : "")}.";

    private long Bytes(int threads, int group, bool split) =>
        cost.Bytes(threads, group) + (split ? threads * group * mergeBytes : 0);
}
