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

    public static FittedWeights Fit(
        TrainingNetwork known,
        WeightRequest request,
        Action<string> notice,
        CancellationToken cancellation
    )
    {
        (Network network, (WeightChoice choice, long seed, int threads)) = (known.Network, request);
        var range = WeightRange.Of(network);
        if (range.Least == range.Largest || network.LinkCount < FewestLinks)
        {
            var mean = new WeightEstimate(range.Present(WeightCheck.MeanWeight(HoldOut.Of(network, []))));
            notice(
                range.Least == range.Largest
                    ? $"Every link has the weight {range.Least}, so that is every predicted weight too."
                    : $"A network of under {FewestLinks} links is too small to learn or calibrate weights from, "
                        + "so every predicted weight is the mean."
            );
            return new FittedWeights(WeightMethod.Mean, null, pairs => pairs.Select(_ => mean));
        }

        int toCheck = Math.Min(MostChecked, HoldOut.Size(network.LinkCount, 0.1));
        var holdOut = HoldOut.Draw(network, toCheck, Protocol.Standard, seed, 1);
        var workers = new Workers(threads, cancellation);
        var (whole, random) = (Graph.Of(known), new SeededRandom(seed, -1));
        NodePair[] checkedLinks = [.. holdOut.Links().Select(link => whole.PairOf(new(link.Source, link.Target)))];
        Graph rest = whole.Without(checkedLinks);
        FeatureTable heldOut = new WeightDescriber(rest, workers).Of(Array.ConvertAll(checkedLinks, rest.PairOf));

        // Models work in shares of the largest weight, whose squares cannot overflow.
        double ShareOf(NodePair link)
        {
            (int x, int y) = whole.ParentOf(rest.ParentOf(link));
            return network.FileWeights[network.FindLink(x, y)] / range.Largest;
        }

        var sample = WeightExamples.Draw(rest, ShareOf, random, workers);
        HashSet<NodePair> apart = [.. sample.Links.Distinct().Where((_, i) => i % IntervalEvery == 0)];
        WeightExamples examples = sample.Where(link => !apart.Contains(link)),
            forInterval = sample.Where(apart.Remove);
        var describer = new WeightDescriber(whole, workers);

        FittedWeights Checked(WeightMethod method, WeightModel model)
        {
            var interval = WeightInterval.Fit(model(forInterval.Features), forInterval.Weights);
            double InFileUnits(double share) => range.Present(share * range.Largest);
            WeightEstimate Estimate(double share) =>
                interval?.Around(share) is var (low, high)
                    ? new(InFileUnits(share), InFileUnits(low), InFileUnits(high))
                    : new(InFileUnits(share));
            return new FittedWeights(
                method,
                WeightCheck.Of(holdOut, Array.ConvertAll(model(heldOut), Estimate)),
                pairs => describer.Apply(model, pairs.Select(pair => whole.PairOf(pair.Pair))).Select(Estimate)
            );
        }

        FittedWeights calibrated = Checked(WeightMethod.Calibrated, WeightModels.Calibration(examples));
        if (choice == WeightChoice.Calibrated)
        {
            return calibrated;
        }

        int fewest = choice == WeightChoice.Learned ? WeightModels.FewestToLearn : FewestToChoose;
        if (network.LinkCount < fewest)
        {
            notice(
                $"A network of under {fewest} links is too small to "
                    + (choice == WeightChoice.Learned ? "learn weights from" : "choose a weight model on")
                    + ", so the simpler calibration gives the weights."
            );
            return calibrated;
        }

        FittedWeights learned = Checked(WeightMethod.Learned, WeightModels.Learned(examples, random, workers));
        return choice == WeightChoice.Learned || learned.Check!.Rmse < calibrated.Check!.Rmse ? learned : calibrated;
    }
}
