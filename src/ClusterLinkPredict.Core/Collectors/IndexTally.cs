using System.Collections.Immutable;
using System.Collections.ObjectModel;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>Which metrics are asked for, and so how far down the ranking candidates must be counted.</summary>
/// <param name="At">The values of K, rising.</param>
/// <param name="PerNode">The length of each node's own list, where those are judged.</param>
internal sealed record MetricChoice(bool Ranking, ImmutableArray<int> At, int? PerNode = null)
{
    /// <summary>Whether the links stay known, so that only their weights are judged.</summary>
    public bool WeightsOnly { get; init; }

    /// <summary>Whether the network has negative weights, whose signs are judged.</summary>
    public bool Signs { get; init; }

    /// <summary>
    /// A test link with this many candidates over it counts for no metric. Hits at K pass over the other test links,
    /// so they reach K places beyond L.
    /// </summary>
    public long Places(int testLinks) => Ranking ? long.MaxValue : testLinks + (At.IsEmpty ? 0L : At[^1]);
}

/// <summary>
/// One index's counts and sums over the non-links of some partitions, beside what all partitions know of the test
/// links.
/// </summary>
/// <param name="NonLinks">How many pairs are covered: candidates that are not test links.</param>
/// <param name="Sum">ΣS over them.</param>
/// <param name="Squares">ΣS² over them.</param>
/// <param name="Largest">max S over those that can outscore every test link, else 0.</param>
internal sealed record IndexTally(
    string Index,
    MetricChoice Asked,
    TestSums Test,
    LevelCounts Levels,
    long NonLinks,
    ExactSum Sum,
    ExactSum Squares,
    double Largest
)
{
    /// <summary>By name, metrics that the index states in place of their formulas. Null is undefined.</summary>
    public IReadOnlyDictionary<string, double?> Stated { get; init; } = ReadOnlyDictionary<string, double?>.Empty;

    /// <summary>A short sentence that must be shown with the figures.</summary>
    public string? Note { get; init; }

    /// <summary>It is there where each node's own list is judged.</summary>
    public NodeCounts? Nodes { get; init; }

    /// <summary>It is there, in a repetition's first partition, for an index whose weight is λS.</summary>
    public FormulaWeights? Weights { get; init; }

    public long Candidates => NonLinks + Test.Count;

    public IndexTally Merge(IndexTally other)
    {
        LevelCounts levels = Levels.Plus(other.Levels);
        return this with
        {
            Levels = Asked.Ranking ? levels : levels.WithinTop(Asked.Places(Test.Count)),
            Nodes = Nodes?.Plus(other.Nodes!),
            Weights = Weights ?? other.Weights,
            NonLinks = NonLinks + other.NonLinks,
            Sum = Sum + other.Sum,
            Squares = Squares + other.Squares,
            Largest = Math.Max(Largest, other.Largest),
        };
    }
}

/// <summary>Makes one index's tally from its non-links' scores.</summary>
internal abstract class IndexCounter(string index, MetricChoice asked) : ScoreSink
{
    private ExactSum sum,
        squares;

    private FormulaWeights? weights;

    protected MetricChoice Asked => asked;

    protected TestSums Test { get; private set; } = null!;

    protected double Largest { get; set; }

    /// <summary>Takes a repetition's test links. <see cref="Begin"/> must follow.</summary>
    public void Load(ReadOnlySpan<double> testScores, TestWeights truth)
    {
        Test = TestSums.Of(testScores, truth.Sizes, truth.MeanSize);
        weights = FormulaWeights.Of(testScores, Test, truth);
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
        new(index, asked, Test, Counts(nonLinks, room), nonLinks, sum, squares, Largest) { Weights = weights };

    protected abstract void LoadLevels(ReadOnlySpan<double> testScores);

    protected abstract LevelCounts Counts(long nonLinks, LevelCounts? room);
}
