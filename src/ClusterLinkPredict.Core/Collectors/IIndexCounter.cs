namespace ClusterLinkPredict.Core.Collectors;

/// <summary>A <see cref="Kernels.ScoreSink"/> that makes one index's tally from its non-links' scores.</summary>
internal interface IIndexCounter
{
    /// <summary>Starts on a repetition, and on the first of its partitions that this counter sees.</summary>
    /// <param name="levelsNeeded">See <see cref="Partition.LevelsNeeded"/>.</param>
    void Begin(
        ReadOnlySpan<double> testScores,
        ReadOnlySpan<double> testWeights,
        double meanTrainingWeight,
        int? levelsNeeded
    );

    /// <summary>Starts on another partition of the same repetition.</summary>
    void BeginAgain(int? levelsNeeded);

    /// <param name="nonLinks">How many pairs the kernel was given. Those it never reported scored 0.</param>
    /// <param name="room">See <see cref="LevelCounts.ToFill"/>. It needs a place for each test link.</param>
    IndexTally End(long nonLinks, LevelCounts? room = null);
}
