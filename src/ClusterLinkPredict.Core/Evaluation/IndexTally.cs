using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Evaluation;

/// <summary>
/// One index's counts and sums over the non-links of some partitions, beside what all partitions know of the test
/// links.
/// </summary>
/// <param name="NonLinks">How many pairs are covered: those that are neither training nor test links.</param>
/// <param name="Sum">ΣS over them.</param>
/// <param name="Squares">ΣS² over them.</param>
/// <param name="Largest">max S over those that can outscore every test link, else 0.</param>
internal sealed record IndexTally(
    string Index,
    bool RankingMetrics,
    TestSums Test,
    LevelCounts Levels,
    long NonLinks,
    ExactSum Sum,
    ExactSum Squares,
    double Largest
)
{
    public IndexTally Merge(IndexTally other)
    {
        LevelCounts levels = Levels.Plus(other.Levels);
        return this with
        {
            Levels = RankingMetrics ? levels : levels.WithinTop(Test.Count),
            NonLinks = NonLinks + other.NonLinks,
            Sum = Sum + other.Sum,
            Squares = Squares + other.Squares,
            Largest = Math.Max(Largest, other.Largest),
        };
    }

    /// <summary>The metrics, once this covers every pair.</summary>
    public IndexFigures Figures()
    {
        double sum = Sum.ToDouble() + Test.Scores,
            squares = Squares.ToDouble() + Test.ScoreSquares;
        double largest = Math.Max(Largest, Test.LargestScore);
        double? lambda =
            Test.Products > 0 && largest > 0 && squares > 0
                ? Math.Min(Test.Products / squares, Test.LargestWeight / largest)
                : null;
        return new IndexFigures(Index)
        {
            Precision = Levels.Precision(Test.Count),
            PearsonAll = Test.Pearson(NonLinks + Test.Count, sum, squares),
            PearsonTest = Test.Pearson(Test.Count, Test.Scores, Test.ScoreSquares),
            Lambda = lambda,
            Rmse = lambda is { } scale ? Test.Rmse(scale) : null,
            RmseMeanWeight = Test.RmseMeanWeight,
            Auc = RankingMetrics ? Levels.Auc(Test.Count, NonLinks) : null,
            Aupr = RankingMetrics ? Levels.Aupr(Test.Count) : null,
            Ndcg = RankingMetrics ? Levels.Ndcg(Test.Count) : null,
        };
    }
}
