using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Fits weights to a user's network with three separate samples of its links, each bounded, so that the work does not
/// grow with the network: one fits the models, one places their intervals, and one, which is taken out of the network
/// first, measures both.
/// </summary>
internal static class HeldOutWeights
{
    private const int FewestLinks = 20,
        MostChecked = 5000;

    /// <summary>With fewer links, too few are held out to say which model is better.</summary>
    private const int FewestToChoose = 500;

    /// <summary>Of the sampled links, one in this many places the interval.</summary>
    private const int IntervalEvery = 5;

    public static FittedWeights Fit(TrainingNetwork known, WeightRequest request, CancellationToken cancellation)
    {
        (Network network, (WeightChoice choice, long seed, int threadCount)) = (known.Network, request);
        var range = WeightRange.Of(network);
        if (range.Least == range.Largest || network.LinkCount < FewestLinks)
        {
            return new FittedWeights(WeightMethod.Mean, range)
            {
                Mean = range.Present(WeightCheck.MeanWeight(HoldOut.Of(network, []))),
                Note =
                    range.Least == range.Largest
                        ? $"Every link has the weight {range.Least}, so that is every predicted weight too."
                        : $"A network of under {FewestLinks} links is too small to learn or calibrate weights from, "
                            + "so every predicted weight is the mean.",
            };
        }

        int toCheck = Math.Min(MostChecked, HoldOut.Size(network.LinkCount, 0.1));
        var holdOut = HoldOut.Draw(network, toCheck, Protocol.Standard, seed, 1);
        var threads = new Threads(threadCount, cancellation);
        var (whole, random) = (Graph.Of(known), new SeededRandom(seed, -1));
        NodePair[] checkedLinks = [.. holdOut.Links().Select(link => whole.PairOf(link.Pair))];
        Graph rest = whole.Without(checkedLinks);
        var heldOut = new WeightDescriber(rest).Describe(Array.ConvertAll(checkedLinks, rest.PairOf), threads);

        double ShareOf(NodePair link)
        {
            (int x, int y) = whole.ParentOf(rest.ParentOf(link));
            return network.FileWeights[network.FindLink(x, y)] / range.Largest;
        }

        WeightExample[] sample = WeightExample.Draw(rest, ShareOf, random, threads);
        HashSet<NodePair> apart = [.. sample.Select(it => it.Link).Distinct().Where((_, i) => i % IntervalEvery == 0)];
        WeightExample[] examples = Array.FindAll(sample, example => !apart.Contains(example.Link)),
            forInterval = Array.FindAll(sample, example => apart.Remove(example.Link));
        var describer = new WeightDescriber(whole);

        FittedWeights Checked(WeightMethod method, WeightModel model)
        {
            double[] predicted = model.Predict(Array.ConvertAll(forInterval, example => example.Features));
            var fitted = new FittedWeights(method, range)
            {
                Model = model,
                Interval = WeightInterval.Fit(predicted, Array.ConvertAll(forInterval, example => example.Weight)),
                Describer = describer,
            };
            return fitted with { Check = WeightCheck.Of(holdOut, [.. model.Predict(heldOut).Select(fitted.OfShare)]) };
        }

        FittedWeights calibrated = Checked(WeightMethod.Calibrated, WeightModel.Calibrated(examples));
        if (choice == WeightChoice.Calibrated)
        {
            return calibrated;
        }

        int fewest = choice == WeightChoice.Learned ? WeightModel.FewestToLearn : FewestToChoose;
        if (network.LinkCount < fewest)
        {
            string task = choice == WeightChoice.Learned ? "learn weights from" : "choose a weight model on";
            return calibrated with
            {
                Note =
                    $"A network of under {fewest} links is too small to {task}, so the simpler calibration gives the "
                    + "weights.",
            };
        }

        FittedWeights learned = Checked(WeightMethod.Learned, WeightModel.Learned(examples, random, threads));
        return choice == WeightChoice.Learned || learned.Check!.Rmse < calibrated.Check!.Rmse ? learned : calibrated;
    }
}
