using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Fits weights to a user's network with a bounded sample of its links. Every one of them is also estimated by a part
/// of the model that never saw it, since the error of a long tail is set by a few links that a tenth may miss.
/// </summary>
internal static class HeldOutWeights
{
    /// <summary>With fewer links, too few are held out to say which model is better.</summary>
    private const int FewestToChoose = 500;

    /// <summary>
    /// Trees learn a little of an unseen link from the others at its nodes, whose features hold its weight. On weights
    /// that are noise, that takes about so many links' share off their error.
    /// </summary>
    private const double Flattery = 30;

    public static FittedWeights Fit(TrainingNetwork whole, WeightRequest request, CancellationToken cancellation)
    {
        (WeightChoice choice, long seed, int threadCount) = request;
        var range = WeightRange.Of(whole.HoldOut);
        string few = request.Fills ? "known weights" : "links";
        if (range.IsOneWeight || range.Count < WeightModel.FewestLinks)
        {
            return new FittedWeights(WeightMethod.Mean, range)
            {
                Note =
                    range.IsOneWeight
                        ? $"Every link has the weight {range.Least}, so that is every predicted weight too."
                        : $"A network of under {WeightModel.FewestLinks} {few} is too small to learn or calibrate "
                            + "weights from, so every predicted weight is the mean.",
            };
        }

        var (threads, random) = (new Threads(threadCount, cancellation), new SeededRandom(seed, -1));
        var known = KnownWeights.Of(Graph.Of(whole), whole, linksStay: request.Fills);
        WeightExample[] examples = WeightExample.Draw(known, random, threads);
        var describer = new WeightDescriber(known);
        FittedWeights Checked(WeightMethod method, SeededRandom own, Threads some)
        {
            var (model, unseen) = Estimator.CrossFit(examples, method == WeightMethod.Learned, own, some);
            var fitted = new FittedWeights(method, range) { Model = model, Describer = describer };
            return WithCheck(fitted, [.. examples.Zip(unseen).DistinctBy(each => each.First.Link)]);
        }

        var ofCalibration = new SeededRandom((long)random.Next());
        FittedWeights Calibrated()
        {
            describer.Prepare();
            return Checked(WeightMethod.Calibrated, ofCalibration, threads with { Count = 1 });
        }

        if (choice == WeightChoice.Calibrated)
        {
            return Calibrated();
        }

        int fewest = choice == WeightChoice.Learned ? WeightModel.FewestToLearn : FewestToChoose;
        if (range.Count < fewest)
        {
            string task = choice == WeightChoice.Learned ? "learn weights from" : "choose a weight model on";
            return Calibrated() with
            {
                Note =
                    $"A network of under {fewest} {few} is too small to {task}, so the simpler calibration gives the "
                    + "weights.",
            };
        }

        // The learned model's members seldom fill the threads, so the serial work goes on beside them.
        var both = threads.Map(2, i => i == 0 ? Checked(WeightMethod.Learned, random, threads) : Calibrated());
        (FittedWeights learned, FittedWeights calibrated) = (both[0], both[1]);
        bool isBetter = learned.Check!.Rmse < (1 - (Flattery / range.Count)) * calibrated.Check!.Rmse;
        return choice == WeightChoice.Learned || isBetter ? learned : calibrated;
    }

    /// <summary>Each half of the links is checked against the interval that the other half places.</summary>
    private static FittedWeights WithCheck(FittedWeights fitted, (WeightExample Known, double Unseen)[] links)
    {
        WeightRange range = fitted.Range;
        WeightInterval? IntervalOf(IEnumerable<(WeightExample Known, double Unseen)> some) =>
            WeightInterval.Fit([
                .. from link in some
                select new UnseenWeight(
                    FittedWeights.SupportOf(link.Known.Features),
                    range.ShareOf(link.Unseen),
                    range.ShareOf(link.Known.Weight)
                ),
            ]);
        FittedWeights OfHalf(int half) => fitted with { Interval = IntervalOf(links.Where((_, i) => i % 2 == half)) };

        FittedWeights[] others = [OfHalf(1), OfHalf(0)];
        WeightEstimate[] estimates = [.. links.Select((link, i) => others[i % 2].Of(link.Unseen, link.Known.Features))];
        var check = WeightCheck.Of(estimates, Array.ConvertAll(links, link => link.Known.Weight), range.Mean);
        return fitted with { Interval = IntervalOf(links), Check = check };
    }
}
