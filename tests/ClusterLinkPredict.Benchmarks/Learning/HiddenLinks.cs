using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Weights;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>
/// How predict's weights fare on links that were never in its file: it is given a sweep's training links, and judged on
/// the test links.
/// </summary>
/// <param name="Listed">
/// Those of the L hidden links that are among its best L pairs, which are the ones that a user sees.
/// </param>
/// <param name="StatedRmse">What it said that its error would be, pooled over the repetitions.</param>
internal sealed record HiddenLinks(
    int Repetitions,
    JudgedWeights All,
    JudgedWeights Listed,
    double StatedRmse,
    int TimesLearned
)
{
    public static HiddenLinks Of(Network network, WeightChoice choice, int repetitions)
    {
        List<JudgedWeight> all = [],
            listed = [];
        List<FittedWeights> fits = [];
        for (int repetition = 1; repetition <= repetitions; repetition++)
        {
            HoldOut holdOut = new SweepInput(network, new SweepSettings()).HoldOutOf(repetition);
            Link[] kept = [.. network.Links().Where(link => !holdOut.Holds(link.Number))];
            (Network file, int[] numbers) = network.WithLinks(
                [.. kept.Select(link => link.Source)],
                [.. kept.Select(link => link.Target)],
                [.. kept.Select(link => network.FileWeights[link.Number])]
            );
            NodePair PairOf(Link link) => NodePair.Of(numbers[link.Source], numbers[link.Target]);

            // One seed would hold out links at like places of these like networks every time.
            PredictionSettings settings = Predicting.Formula with { Top = holdOut.Count, Seed = 1 + repetition };
            TrainingNetwork known = WholeNetwork.Of(file).Training;
            FittedWeights weights = HeldOutWeights.Fit(known, new WeightRequest(choice, settings.Seed), default);
            var best = Predicting.Run(file, settings).Links.Select(link => (link.Source, link.Target)).ToHashSet();
            double mean = WeightRange.Of(holdOut).Mean;
            Link[] hidden = holdOut.Links();
            ScoredPair[] pairs = [.. hidden.Select(link => new ScoredPair(PairOf(link), 0))];
            WeightEstimate?[] estimates = [.. weights.Estimate(known, pairs, 1, default)];
            foreach ((Link link, WeightEstimate? estimate) in hidden.Zip(estimates))
            {
                all.Add(new JudgedWeight(network.FileWeights[link.Number], estimate!, mean));
                (string a, string b) = (network.Names[link.Source], network.Names[link.Target]);
                if (best.Contains((a, b)) || best.Contains((b, a)))
                {
                    listed.Add(all[^1]);
                }
            }

            fits.Add(weights);
        }

        return new HiddenLinks(
            repetitions,
            new(all),
            new(listed),
            Math.Sqrt(fits.Average(fit => Math.Pow(fit.Check!.Rmse, 2))),
            fits.Count(fit => fit.Method == WeightMethod.Learned)
        );
    }
}

internal sealed record JudgedWeight(double Weight, WeightEstimate Estimate, double MeanWeight);

internal sealed class JudgedWeights(List<JudgedWeight> links)
{
    public int Length => links.Count;

    public double Rmse => RmseOf(link => link.Estimate.Weight);

    public double RmseMeanWeight => RmseOf(link => link.MeanWeight);

    public double Coverage =>
        links.Average(link => link.Estimate.Low <= link.Weight && link.Weight <= link.Estimate.High ? 1d : 0);

    private double RmseOf(Func<JudgedWeight, double> guess) =>
        WeightErrors.Rmse(links.Select(guess), [.. links.Select(link => link.Weight)]);
}
