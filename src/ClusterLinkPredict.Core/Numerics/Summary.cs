namespace ClusterLinkPredict.Core.Numerics;

/// <summary>The mean and sample standard deviation of the N repetitions where a metric was defined.</summary>
internal sealed record Summary(double? Mean, double? Sd, int N)
{
    public static Summary Of(IReadOnlyList<double> values)
    {
        if (values.Count == 0)
        {
            return new Summary(null, null, 0);
        }

        // About the first value, so that equal values have exactly that mean and no spread.
        double mean = values[0] + values.Average(value => value - values[0]);
        double squares = values.Sum(value => (value - mean) * (value - mean));
        return new Summary(mean, values.Count > 1 ? Math.Sqrt(squares / (values.Count - 1)) : null, values.Count);
    }
}
