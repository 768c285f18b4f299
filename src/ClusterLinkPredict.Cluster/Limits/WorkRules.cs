namespace ClusterLinkPredict.Cluster.Limits;

/// <summary>
/// How work is handed out. Time is counted in ticks that an actor has seen, not read from a clock, so that a
/// coordinator that was itself suspended does not wake to find every lease expired.
/// </summary>
/// <param name="LargestGroup">The most repetitions that one thread scores at once.</param>
/// <param name="MergeMemory">What a coordinator may spend on the partial results of split repetitions.</param>
internal sealed record WorkRules(int LeaseTicks, int Attempts, int LargestGroup, long MergeMemory)
{
    /// <summary>After this many ticks, an unanswered message is sent again and a lease is renewed.</summary>
    public const int RepeatTicks = 2;

    /// <summary>A worker's fault that no further attempt mends, since its coordinator remembers what is gone.</summary>
    public const string LacksEarlier = "The database has lost a result of an earlier stage, which is computed again.";

    public static TimeSpan Tick { get; } = TimeSpan.FromSeconds(1);
}
