using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>How estimates fared on held-out links, in the file's own units.</summary>
/// <param name="RmseMeanWeight">The error of guessing the mean of the other links' weights.</param>
/// <param name="Coverage">The share of the links whose weight lay within their interval.</param>
internal sealed record WeightCheck(int Links, double Rmse, double RmseMeanWeight, double? Coverage)
{
    /// <param name="estimates">They are in the order of the hold-out's links.</param>
    public static WeightCheck Of(HoldOut holdOut, WeightEstimate[] estimates)
    {
        Network network = holdOut.Network;
        double[] weights = Array.ConvertAll(holdOut.Links(), link => network.FileWeights[link.Number]);
        double mean = MeanWeight(holdOut);
        return new WeightCheck(
            weights.Length,
            RootMeanSquareError(estimates.Select(estimate => estimate.Weight), weights),
            RootMeanSquareError(weights.Select(_ => mean), weights),
            estimates[0].Low is null
                ? null
                : estimates.Zip(weights, (estimate, w) => estimate.Low <= w && w <= estimate.High ? 1d : 0).Average()
        );
    }

    /// <summary>The mean weight of the links that are not held out.</summary>
    public static double MeanWeight(HoldOut holdOut)
    {
        ReadOnlySpan<double> weights = holdOut.Network.FileWeights;
        double mean = 0,
            share = 1.0 / (weights.Length - holdOut.Count);
        for (int link = 0; link < weights.Length; link++)
        {
            mean += holdOut.Holds(link) ? 0 : share * weights[link];
        }

        return mean;
    }

    /// <summary>Errors are squared as shares of the largest, since a file's weights may be of any size.</summary>
    public static double RootMeanSquareError(IEnumerable<double> predicted, double[] weights)
    {
        double[] errors = [.. predicted.Zip(weights, (a, b) => Math.Abs(a - b))];
        double largest = errors.Max();
        return largest == 0 ? 0 : largest * Math.Sqrt(errors.Average(error => error / largest * (error / largest)));
    }
}
