using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Sweeps;

/// <summary>
/// How work is handed out. Time is counted in ticks that an actor has seen, not read from a clock, so that a
/// coordinator that was itself suspended does not wake to find every lease expired.
/// </summary>
internal sealed record WorkRules(int LeaseTicks, int Attempts)
{
    /// <summary>After this many ticks, an unanswered message is sent again and a lease is renewed.</summary>
    public const int RepeatTicks = 2;

    /// <summary>
    /// A partition has fewer two-step paths than this, about a quarter of a minute's work, so that others get their
    /// turn.
    /// </summary>
    private const long MostPaths = 20_000_000_000;

    /// <summary>Under this, deriving the hold-out again for each partition costs more than the split gains.</summary>
    private const long FewestPaths = 50_000_000;

    /// <summary>
    /// A partial result holds counts for each test link and index, and coordinators merge them on few cores. A last
    /// round has at most one partition for this many paths a count, or <see cref="FewPartitions"/>, so that merging
    /// takes less time than splitting saves.
    /// </summary>
    private const int PathsACount = 40,
        FewPartitions = 16;

    /// <summary>With more sweeps than this, threads that one leaves idle have others to go to.</summary>
    private const int MostSweepsSplit = 4;

    public static TimeSpan Tick { get; } = TimeSpan.FromSeconds(1);

    /// <summary>How many threads a sweep's last round should fill.</summary>
    public static int ShareOf(int threads, int activeSweeps) =>
        activeSweeps > MostSweepsSplit ? 1 : threads / Math.Max(1, activeSweeps);

    /// <summary>
    /// One partition is cheapest. Only a long repetition is split, or those of a last round that would leave threads
    /// idle.
    /// </summary>
    public static int PartitionsOf(SweepHead head, int repetition, int threads)
    {
        if (head.Partitions is { } given)
        {
            return given;
        }

        (long paths, int repetitions) = (head.Status.Network.TwoStepPaths, head.Status.Settings.Repetitions);
        int lastRound = repetitions % Math.Max(1, threads);
        long toFill =
            repetition <= repetitions - lastRound ? 1
            : threads % lastRound == 0 ? threads / lastRound
            : ((2L * threads) + lastRound - 1) / lastRound;
        double counts =
            head.Status.Network.Links * head.Status.Settings.TestFraction * head.Status.Settings.Indices.Length;
        long worthMerging =
            (long)Math.Max(FewPartitions, paths / (PathsACount * Math.Max(1, counts))) / Math.Max(1, lastRound);
        return (int)
            Math.Clamp(
                Math.Max(1 + (paths / MostPaths), Math.Min(Math.Min(toFill, worthMerging), paths / FewestPaths)),
                1,
                Partition.MostPerRepetition
            );
    }
}
