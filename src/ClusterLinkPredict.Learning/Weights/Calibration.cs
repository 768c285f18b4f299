namespace ClusterLinkPredict.Learning.Weights;

/// <summary>Gives values mean 0 and variance 1, or makes them 0 where they do not vary.</summary>
internal readonly record struct Standardisation(double Mean, double Sd)
{
    public static Standardisation Of(double[] values)
    {
        // The mean is taken about the first value, so that equal values have no spread at all.
        double mean = values[0] + values.Average(value => value - values[0]);
        double squares = values.Sum(value => (value - mean) * (value - mean));
        return new(mean, Math.Sqrt(squares / Math.Max(1, values.Length - 1)));
    }

    public double Apply(double value) => Sd > 0 ? (value - Mean) / Sd : 0;
}

/// <summary>
/// Least squares on the rWRA score and the two nodes' mean weight, shrunk towards the mean where examples are few.
/// </summary>
internal sealed record Calibration(
    double Mean,
    Standardisation Score,
    double PerScore,
    Standardisation Level,
    double PerLevel
)
{
    /// <summary>It is as if this many more links had shown no trend, which also keeps the equations solvable.</summary>
    private const double Shrinkage = 5;

    public static Calibration Fit(WeightExample[] known)
    {
        known = [.. known.DistinctBy(example => example.Link)];
        double[] scores = Array.ConvertAll(known, example => (double)example.Features.RWRA),
            levels = Array.ConvertAll(known, example => LevelOf(example.Features)),
            weights = Array.ConvertAll(known, example => example.Weight);
        var (score, level, mean) = (Standardisation.Of(scores), Standardisation.Of(levels), weights.Average());
        double[] u = Array.ConvertAll(scores, score.Apply),
            v = Array.ConvertAll(levels, level.Apply),
            w = Array.ConvertAll(weights, weight => weight - mean);
        (double uu, double vv, double uv) = (Dot(u, u) + Shrinkage, Dot(v, v) + Shrinkage, Dot(u, v));
        (double uw, double vw, double determinant) = (Dot(u, w), Dot(v, w), (uu * vv) - (uv * uv));
        return new(mean, score, ((uw * vv) - (vw * uv)) / determinant, level, ((vw * uu) - (uw * uv)) / determinant);
    }

    public double Predict(WeightFeatures features) =>
        Mean + (PerScore * Score.Apply(features.RWRA)) + (PerLevel * Level.Apply(LevelOf(features)));

    private static double LevelOf(WeightFeatures features) => (double)features.X.Own.Mean + features.Y.Own.Mean;

    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
