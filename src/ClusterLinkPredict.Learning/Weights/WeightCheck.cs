using ClusterLinkPredict.Core.Metrics;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>How estimates fared on held-out links, in the file's own units.</summary>
/// <param name="RmseMeanWeight">The error of guessing the mean weight.</param>
/// <param name="Coverage">The share of the links whose weight lay within their interval.</param>
internal sealed record WeightCheck(int Links, double Rmse, double RmseMeanWeight, double? Coverage)
{
    public static WeightCheck Of(WeightEstimate[] estimates, double[] weights, double mean) =>
        new(
            weights.Length,
            WeightErrors.Rmse(estimates.Select(estimate => estimate.Weight), weights),
            WeightErrors.Rmse(weights.Select(_ => mean), weights),
            estimates.Any(estimate => estimate.Low is null)
                ? null
                : estimates.Zip(weights, (estimate, w) => estimate.Low <= w && w <= estimate.High ? 1d : 0).Average()
        );
}
