using ClusterLinkPredict.Engine.Plans;

namespace ClusterLinkPredict.Cluster.Limits;

/// <summary>How much of a stage a worker's memory holds. No threads means that it does not fit at all.</summary>
/// <param name="Group">The most whole repetitions that each thread can score at once.</param>
/// <param name="SplitGroup">The same for split ones, whose partial results take memory too; it may be 0.</param>
internal readonly record struct WorkerRoom(int Threads, int Group, int SplitGroup);

/// <summary>What a stage takes of a node's memory. Short of memory, it gets smaller groups or fewer threads.</summary>
/// <param name="partitions">Those that the user asked for, if any.</param>
internal sealed class MemoryBudget(Stage stage, int? partitions)
{
    /// <summary>Merging holds the sum so far, a partial result that arrives, and their sum.</summary>
    public const int CopiesMerging = 3;

    public Stage Stage => stage;

    /// <summary>The network, which all the work on the job shares within one node.</summary>
    public long SharedBytes => stage.Bytes(0);

    /// <summary>For one repetition on one thread.</summary>
    public long LeastBytes => Bytes(1, 1, MustSplit);

    /// <summary>What a coordinator holds while it merges one split repetition.</summary>
    public long MergeBytes => CopiesMerging * stage.PartialBytes;

    public bool MustSplit => partitions > 1 && stage.PartialBytes > 0;

    /// <summary>An attempt's own. A split one counts its merging too, since its node may be a coordinator.</summary>
    public long AttemptBytes(int group, bool split) => Bytes(1, group, split) - SharedBytes;

    /// <summary>Of the ways to fit, the one that scores most repetitions a second.</summary>
    public WorkerRoom RoomIn(long memory, int threads, int largestGroup)
    {
        int Threads(int group) =>
            (int)Math.Clamp((memory - SharedBytes) / Math.Max(1, AttemptBytes(group, MustSplit)), 0, threads);

        int best = Enumerable
            .Range(1, Math.Min(largestGroup, stage.BestGroup))
            .Reverse()
            .MaxBy(group => Math.Round(Threads(group) * group * stage.Seconds() / stage.Seconds(group), 6));
        int fitting = Threads(best);
        int split = Enumerable.Range(1, best).Count(group => Bytes(fitting, group, split: true) <= memory);
        return new WorkerRoom(fitting, best, split);
    }

    public string Refusal(long memory) =>
        stage.Refusal(LeastBytes, "the largest worker has", memory)
        + (MustSplit ? " It needs less without --partitions." : "");

    private long Bytes(int threads, int group, bool split) =>
        stage.Bytes(threads, group) + (split ? threads * group * MergeBytes : 0);
}
