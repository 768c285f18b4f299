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
    public static TestSums Of(ReadOnlySpan<double> scores, ReadOnlySpan<double> weights, double meanTrainingWeight)
    {
        (double s, double ss, double w, double ww, double sw, double mostS, double mostW) = Moments(scores, weights);
        (double residual, double fromMean) = Errors(scores, weights, ss > 0 ? sw / ss : 0, meanTrainingWeight);
        return new(scores.Length, s, ss, w, ww, sw, mostS, mostW, residual, Math.Sqrt(fromMean / scores.Length));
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

    // The two loops below make no call, so that their sums stay in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static (double, double, double, double, double, double, double) Moments(
        ReadOnlySpan<double> scores,
        ReadOnlySpan<double> weights
    )
    {
        (double s, double ss, double w, double ww, double sw, double mostS, double mostW) = (0, 0, 0, 0, 0, 0, 0);
        for (int i = 0; i < scores.Length; i++)
        {
            (s, ss, sw) = (s + scores[i], ss + (scores[i] * scores[i]), sw + (scores[i] * weights[i]));
            (w, ww) = (w + weights[i], ww + (weights[i] * weights[i]));
            (mostS, mostW) = (scores[i] > mostS ? scores[i] : mostS, weights[i] > mostW ? weights[i] : mostW);
        }

        return (s, ss, w, ww, sw, mostS, mostW);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static (double, double) Errors(
        ReadOnlySpan<double> scores,
        ReadOnlySpan<double> weights,
        double best,
        double mean
    )
    {
        (double residual, double fromMean) = (0, 0);
        for (int i = 0; i < scores.Length; i++)
        {
            residual += Square((best * scores[i]) - weights[i]);
            fromMean += Square(mean - weights[i]);
        }

        return (residual, fromMean);
    }

    private static double Square(double value) => value * value;
}
