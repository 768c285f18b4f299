using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>Sums over a repetition's test links of one index's scores S and the true weights W.</summary>
/// <param name="Residual">Σ(μS − W)² at the μ that makes it least.</param>
internal sealed record TestSums(
    int Count,
    double Scores,
    double ScoreSquares,
    double Weights,
    double WeightSquares,
    double Products,
    double LargestScore,
    double LargestWeight,
    double Residual,
    double RmseMeanWeight
)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TestSums Of(ReadOnlySpan<double> scores, ReadOnlySpan<double> weights, double meanTrainingWeight)
    {
        double s = 0,
            ss = 0,
            w = 0,
            ww = 0,
            sw = 0,
            largestScore = 0,
            largestWeight = 0,
            residual = 0,
            fromMean = 0;
        for (int i = 0; i < scores.Length; i++)
        {
            (s, ss, sw) = (s + scores[i], ss + (scores[i] * scores[i]), sw + (scores[i] * weights[i]));
            (w, ww) = (w + weights[i], ww + (weights[i] * weights[i]));
            largestScore = scores[i] > largestScore ? scores[i] : largestScore;
            largestWeight = weights[i] > largestWeight ? weights[i] : largestWeight;
        }

        double best = ss > 0 ? sw / ss : 0;
        for (int i = 0; i < scores.Length; i++)
        {
            residual += Square((best * scores[i]) - weights[i]);
            fromMean += Square(meanTrainingWeight - weights[i]);
        }

        double ofMean = Math.Sqrt(fromMean / scores.Length);
        return new TestSums(scores.Length, s, ss, w, ww, sw, largestScore, largestWeight, residual, ofMean);
    }

    /// <summary>The RMSE of λS. Split about the best fit, so that nothing cancels when the fit is close.</summary>
    public double Rmse(double lambda) =>
        Math.Sqrt(
            (Residual + (ScoreSquares > 0 ? Square(lambda - (Products / ScoreSquares)) * ScoreSquares : 0)) / Count
        );

    /// <summary>Pearson of S with W over pairs that include the test links, W being 0 on the rest.</summary>
    public double? Pearson(double pairs, double scores, double scoreSquares)
    {
        // A variance this far below its sum of squares is rounding error, and counts as 0.
        const double Noise = 1e-12;
        double scoreSpread = scoreSquares - (scores * scores / pairs),
            weightSpread = WeightSquares - (Weights * Weights / pairs);
        double r = (Products - (scores * Weights / pairs)) / (Math.Sqrt(scoreSpread) * Math.Sqrt(weightSpread));
        bool isFlat = scoreSpread <= Noise * scoreSquares || weightSpread <= Noise * WeightSquares;
        return isFlat ? null : Math.Clamp(r, -1, 1);
    }

    private static double Square(double value) => value * value;
}
