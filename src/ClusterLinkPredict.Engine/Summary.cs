namespace ClusterLinkPredict.Engine;

/// <summary>The mean and sample standard deviation of the N repetitions where a metric was defined.</summary>
/// <param name="Mean">It is null where N is 0.</param>
/// <param name="Sd">It is null where N is under 2.</param>
/// <param name="N">How many repetitions there were.</param>
public sealed record Summary(double? Mean, double? Sd, int N)
{
    internal static Summary Of(IReadOnlyList<double> values)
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
