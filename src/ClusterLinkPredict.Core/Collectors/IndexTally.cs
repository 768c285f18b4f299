using System.Collections.ObjectModel;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Collectors;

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

    public long Candidates => NonLinks + Test.Count;

    public IndexTally Merge(IndexTally other)
    {
        LevelCounts levels = Levels.Plus(other.Levels);
        return this with
        {
            Levels = Asked.Ranking ? levels : levels.WithinTop(Asked.Places(Test.Count)),
            NonLinks = NonLinks + other.NonLinks,
            Sum = Sum + other.Sum,
            Squares = Squares + other.Squares,
            Largest = Math.Max(Largest, other.Largest),
        };
    }
}
