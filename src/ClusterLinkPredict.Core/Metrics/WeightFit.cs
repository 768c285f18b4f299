using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>How well the scores S predict the weights W, where W is 0 for a pair that is no test link.</summary>
internal static class WeightFit
{
    public static double? PearsonAll(IndexTally tally) =>
        tally.Test.Pearson(tally.Candidates, tally.Sum.ToDouble() + tally.Test.Scores, Squares(tally));

    public static double? PearsonTest(IndexTally tally) =>
        tally.Test.Pearson(tally.Test.Count, tally.Test.Scores, tally.Test.ScoreSquares);

    /// <summary>λ = min(ΣSW ÷ ΣS², max W ÷ max S).</summary>
    public static double? Lambda(IndexTally tally)
    {
        (TestSums test, double squares) = (tally.Test, Squares(tally));
        double largest = Math.Max(tally.Largest, test.LargestScore);
        return test.Products > 0 && largest > 0 && squares > 0
            ? Math.Min(test.Products / squares, test.LargestWeight / largest)
            : null;
    }

    public static double? Rmse(IndexTally tally) => Lambda(tally) is { } lambda ? tally.Test.Rmse(lambda) : null;

    public static double? RmseMeanWeight(IndexTally tally) => tally.Test.RmseMeanWeight;

    private static double Squares(IndexTally tally) => tally.Squares.ToDouble() + tally.Test.ScoreSquares;
}
