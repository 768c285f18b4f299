using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>Makes one index's tally from its non-links' scores.</summary>
internal abstract class IndexCounter(string index, MetricChoice asked) : ScoreSink
{
    private ExactSum sum,
        squares;

    protected MetricChoice Asked => asked;

    protected TestSums Test { get; private set; } = null!;

    protected double Largest { get; set; }

    /// <summary>Takes a repetition's test links. <see cref="Begin"/> must follow.</summary>
    public void Load(ReadOnlySpan<double> testScores, ReadOnlySpan<double> testWeights, double meanTrainingWeight)
    {
        Test = TestSums.Of(testScores, testWeights, meanTrainingWeight);
        LoadLevels(testScores);
    }

    /// <summary>Starts on a partition of the repetition that is loaded.</summary>
    /// <param name="levelsNeeded">Other partitions have shown that no more of the best levels can count.</param>
    public virtual void Begin(int? levelsNeeded) => (Largest, sum, squares) = (0, default, default);

    public override void AddSums(double sum, double squares) =>
        (this.sum, this.squares) = (this.sum + ExactSum.Of(sum), this.squares + ExactSum.Of(squares));

    /// <param name="nonLinks">How many pairs the kernel was given. Those it never reported scored 0.</param>
    /// <param name="room">See <see cref="LevelCounts.ToFill"/>. It needs a place for each test link.</param>
    public IndexTally End(long nonLinks, LevelCounts? room = null) =>
        new(index, asked, Test, Counts(nonLinks, room), nonLinks, sum, squares, Largest);

    protected abstract void LoadLevels(ReadOnlySpan<double> testScores);

    protected abstract LevelCounts Counts(long nonLinks, LevelCounts? room);
}
