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

/// <summary>
/// An 80% interval by split conformal prediction: the 10th and 90th percentiles of a model's errors on links that it
/// was not fitted to. Errors are relative, and links are grouped by predicted weight, because errors are larger at one
/// end of the scale than at the other, and the links at the head of a list are the few at the far end.
/// </summary>
/// <param name="Groups">They rise by prediction, and each reaches up to the first prediction of the next.</param>
/// <param name="Offset">
/// Errors are shares of the prediction plus this, so that a prediction near 0 does not make a small error a huge one.
/// </param>
internal sealed record WeightInterval(WeightInterval.Group[] Groups, double Offset)
{
    private const int FewestLinks = 19,
        LinksPerGroup = 60,
        MostGroups = 12;

    /// <returns>It is null where the links are too few to place the percentiles.</returns>
    public static WeightInterval? Fit(double[] predicted, double[] weights)
    {
        if (weights.Length < FewestLinks)
        {
            return null;
        }

        double offset = weights.Average() / 10 is > 0 and var tenth ? tenth : 1;
        (double Predicted, double Error)[] links =
        [
            .. predicted.Zip(weights, (guess, weight) => (guess, (weight - guess) / (guess + offset))).Order(),
        ];
        int size = links.Length / Math.Clamp(links.Length / LinksPerGroup, 1, MostGroups);
        bool IsTied(int link) => links[link].Predicted == links[link - 1].Predicted;
        var groups = new List<Group>();
        for (int first = 0, end; first < links.Length; first = end)
        {
            // Equal predictions stay in one group, and what is too little for another joins the last.
            end = first + size;
            while (end < links.Length && (IsTied(end) || links.Length - end < size / 2))
            {
                end++;
            }

            double[] errors = [.. links.Take(first..end).Select(link => link.Error).Order()];
            int outside = Math.Max(0, ((errors.Length + 1) / 10) - 1);
            groups.Add(new(links[first].Predicted, Math.Min(0, errors[outside]), Math.Max(0, errors[^(outside + 1)])));
        }

        return new WeightInterval([.. groups], offset);
    }

    public (double Low, double High) Around(double predicted)
    {
        (_, double under, double over) = Groups.LastOrDefault(group => group.From <= predicted, Groups[0]);
        return (predicted + (under * (predicted + Offset)), predicted + (over * (predicted + Offset)));
    }

    public readonly record struct Group(double From, double Under, double Over);
}
