using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Predictions;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Learning.Learned;
using ClusterLinkPredict.Learning.Trees;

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

    /// <summary>Of the sampled links, one in this many places the interval.</summary>
    private const int IntervalEvery = 5;

    public static FittedWeights Fit(TrainingNetwork known, WeightChoice choice, long seed, PredictionWatch watch)
    {
        Network network = known.Network;
        var range = WeightRange.Of(network);
        if (range.Least == range.Largest || network.LinkCount < FewestLinks)
        {
            var mean = new WeightEstimate(range.Present(WeightCheck.MeanWeight(HoldOut.Of(network, []))));
            watch.Notice(
                range.Least == range.Largest
                    ? $"Every link has the weight {range.Least}, so that is every predicted weight too."
                    : $"A network of under {FewestLinks} links is too small to learn or calibrate weights from, so "
                        + $"every predicted weight is the mean."
            );
            return new FittedWeights(WeightMethod.Mean, null, pairs => pairs.Select(_ => mean));
        }

        var holdOut = HoldOut.Draw(
            network,
            Math.Min(MostChecked, HoldOut.Size(network.LinkCount, 0.1)),
            Protocol.Standard,
            seed,
            1
        );
        var (rest, random) = (new PairFeatures(TrainingNetwork.Of(holdOut)), new SeededRandom(seed, -1));
        Link[] sample = WeightModels.Sample(holdOut, WeightModels.MostExamples, random);

        // Models work in shares of the largest weight, whose squares cannot overflow.
        (FeatureTable Features, double[] Shares) Describe(Link[] links) =>
            (
                rest.Of(PairFeatures.PairsOf(links), watch.Cancellation),
                Array.ConvertAll(links, link => network.FileWeights[link.Number] / range.Largest)
            );
        (FeatureTable examples, double[] shares) = Describe([.. sample.Where((_, i) => i % IntervalEvery != 0)]);
        var forInterval = Describe([.. sample.Where((_, i) => i % IntervalEvery == 0)]);
        FeatureTable heldOut = Describe(holdOut.Links()).Features;

        var whole = new PairFeatures(known);

        FittedWeights Checked(WeightMethod method, WeightModel model)
        {
            var interval = WeightInterval.Fit(model(forInterval.Features), forInterval.Shares);
            double InFileUnits(double share) => range.Present(share * range.Largest);
            WeightEstimate Estimate(double share) =>
                interval?.Around(share) is var (low, high)
                    ? new(InFileUnits(share), InFileUnits(low), InFileUnits(high))
                    : new(InFileUnits(share));
            return new FittedWeights(
                method,
                WeightCheck.Of(holdOut, Array.ConvertAll(model(heldOut), Estimate)),
                pairs =>
                    whole
                        .Apply(Array.ConvertAll(pairs, scored => scored.Pair), model.Invoke, watch.Cancellation)
                        .Select(Estimate)
            );
        }

        FittedWeights calibrated = Checked(WeightMethod.Calibrated, WeightModels.Calibration(examples, shares));
        if (choice == WeightChoice.Calibrated)
        {
            return calibrated;
        }

        if (network.LinkCount < LearnedPredictor.FewestLinks)
        {
            watch.Notice(
                $"A network of under {LearnedPredictor.FewestLinks} links is too small to learn weights from, so the "
                    + $"simpler calibration gives them."
            );
            return calibrated;
        }

        FittedWeights learned = Checked(
            WeightMethod.Learned,
            WeightModels.Trees(examples, shares, random, watch.Cancellation)
        );
        return choice == WeightChoice.Learned || learned.Check!.Rmse < calibrated.Check!.Rmse ? learned : calibrated;
    }
}
