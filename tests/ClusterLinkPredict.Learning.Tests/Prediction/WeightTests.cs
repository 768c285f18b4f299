using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Tests.Prediction;

public sealed class WeightTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void The_stated_error_and_coverage_hold_on_links_that_were_never_in_the_file()
    {
        string[] lines = Communities
            .Text(3, nodes: 3000, groups: 400)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[][] hidden = [.. lines.Where((_, i) => i % 15 == 0).Select(line => line.Split('\t'))];
        Network network = Sample.Parse(
            string.Join('\n', lines.Where((_, i) => i % 15 != 0).Concat(hidden.SelectMany(cells => cells[..2])))
        );
        Dictionary<string, int> nodes = network.NodesByName();
        var truth = hidden.ToDictionary(
            cells => NodePair.Of(nodes[cells[0]], nodes[cells[1]]),
            cells => int.Parse(cells[2], provider: null)
        );

        var question = new Question(Pairs: [.. truth.Keys]);
        Engine.Prediction found = Predicting.Run(network, new() { Index = "rWRA", Top = truth.Count }, question);

        var judged = found
            .Links.Select(link =>
                (Weight: EstimateOf(link), True: truth[NodePair.Of(nodes[link.Source], nodes[link.Target])])
            )
            .ToList();
        WeightError stated = found.HeldOut;
        Assert.Equal("learned", found.WeightModel);
        Assert.InRange(
            Math.Sqrt(judged.Average(link => Math.Pow(link.Weight.Weight - link.True, 2))) / stated.Rmse,
            0.85,
            1.15
        );
        Assert.InRange(stated.Rmse / stated.RmseMeanWeight, 0, 0.7);
        Assert.Equal(0.8, stated.IntervalCoverage.Value, 0.05);
        Assert.Equal(
            0.8,
            judged.Average(link => link.Weight.Low <= link.True && link.True <= link.Weight.High ? 1d : 0),
            0.05
        );
    }

    [Fact]
    public void The_default_is_whichever_model_does_better_on_held_out_links()
    {
        // Trees find the groups' weights in the first, and fit noise in the second.
        Network[] networks = [Sample.Parse(Communities.Text(1)), Sample.Random(1, nodes: 200, links: 1500)];

        Assert.Equal(
            [WeightMethod.Learned, WeightMethod.Calibrated],
            networks.Select(network =>
            {
                FittedWeights With(WeightChoice choice) =>
                    HeldOutWeights.Fit(WholeNetwork.Of(network).Training, new(choice, Seed: 1), Stop);
                FittedWeights chosen = With(WeightChoice.Auto);
                double least =
                    Math.Min(With(WeightChoice.Learned).Check.Rmse, With(WeightChoice.Calibrated).Check.Rmse);

                // A lead of under 30 links' share goes to the simpler model.
                Assert.InRange(chosen.Check.Rmse, least, least / (1 - (30.0 / network.LinkCount)));
                return chosen.Method;
            })
        );
    }

    [Theory]
    [InlineData("e-300")]
    [InlineData("e0")]
    [InlineData("e300")]
    public void Weights_of_any_size_come_back_finite_and_within_the_range_of_the_file(string exponent)
    {
        Network network = Sample.Parse(Communities.Text(1).Replace("\n", exponent + "\n"));
        var range = WeightRange.Of(HoldOut.Of(network, []));

        Assert.All(new[] { WeightChoice.Learned, WeightChoice.Calibrated }, choice =>
        {
            Engine.Prediction found = Predicting.Run(network, new() { Index = "CN", WeightModel = choice });
            Assert.InRange(found.HeldOut.Rmse, range.Least / 10, range.Largest);
            Assert.Equal(100, found.Links.Count);
            Assert.All(found.Links.Select(EstimateOf), weight =>
                Assert.True(
                    range.Least <= weight.Low
                        && weight.Low <= weight.Weight
                        && weight.Weight <= weight.High
                        && weight.High <= range.Largest,
                    $"{weight}"
                )
            );
        });
    }

    [Fact]
    public void The_papers_weight_is_a_sweeps_lambda_times_the_score_mapped_back()
    {
        Network network = Sample.Parse(Communities.Text(1));
        var sweep = new SweepInput(network, new SweepSettings { Indices = ["rWRA"] });
        double lambda = new PartitionScorer()
            .Score(sweep, new Partition(1, 0, 1), TestContext.Current.CancellationToken)
            .Finished[0][Metric.Lambda].Value;

        Engine.Prediction found = Predicting.Run(network, new() { Index = "rWRA", WeightModel = WeightChoice.Paper });

        Assert.Equal(100, found.Links.Count);
        Assert.All(found.Links, link =>
            Assert.Equal(-1 / Math.Log(lambda * link.Score.Value), link.Weight.Value, 1e-4)
        );
    }

    [Theory]
    [InlineData("a b 7 / b c 7 / c d 7", 7, "Every link has the weight 7")]
    [InlineData("a b 0 / b c 0 / c d 0", 0, "Every link has the weight 0")]
    [InlineData("a b 1 / b c 2 / c d 6", 3, "too small")]
    public void Without_anything_to_fit_the_weight_is_the_mean_and_a_message_says_why(
        string text,
        double weight,
        string message
    )
    {
        Engine.Prediction found = Predicting.Run(Sample.Parse(text), new() { Index = "CN", Top = 2 });

        Assert.Equal([(weight, null), (weight, null)], found.Links.Select(link => (link.Weight.Value, link.WeightLow)));
        Assert.Contains(message, Assert.Single(found.Notices));
    }

    [Theory]
    [InlineData("learned")]
    [InlineData("calibrated")]
    [InlineData("paper")]
    public void A_fitted_model_gives_the_same_bits_on_any_threads(string method)
    {
        var whole = WholeNetwork.Of(Sample.Parse(Communities.Text(2, 150, 20)));
        (var choice, var stop) = (OptionText.Choice<WeightChoice>(method).Value, TestContext.Current.CancellationToken);
        var others = Enumerable.Range(0, whole.Network.NodeCount).Except([100, .. whole.Training.NeighboursOf(100)]);
        ScoredPair[] pairs = [.. others.Select((other, i) => new ScoredPair(NodePair.Of(100, other), i / 200.0))];
        FittedWeights fitted =
            choice == WeightChoice.Paper
                ? PaperWeights.Fit(whole.Network, "rWRA", seed: 1, stop)
                : HeldOutWeights.Fit(whole.Training, new WeightRequest(choice, Seed: 1), stop);

        WeightEstimate[] estimates = [.. fitted.Estimate(whole.Training, pairs, threads: 1, stop)];
        Assert.Equal(estimates, fitted.Estimate(whole.Training, pairs, threads: 2, stop));
        Assert.InRange(estimates.Distinct().Count(), 20, pairs.Length);
    }

    [Fact]
    public void An_interval_is_wider_where_errors_are_larger()
    {
        // Errors are uniform within ±10% of the prediction, so the middle 80% lie within ±8%.
        var random = new SeededRandom(1);
        double[] predicted = [.. Enumerable.Range(0, 6000).Select(i => i % 3 == 0 ? 1d : 100)];

        var interval = IntervalOf(predicted, guess => guess * (0.9 + (0.2 * random.Fraction())));

        Assert.All(new[] { 1d, 100 }, guess =>
        {
            Assert.Equal(0.92, interval.Around(guess, 0).Low / guess, 0.005);
            Assert.Equal(1.08, interval.Around(guess, 0).High / guess, 0.005);
        });
    }

    [Fact]
    public void An_interval_holds_for_the_few_heaviest_links_and_for_a_prediction_of_0()
    {
        // Predictions have a long tail, as counts do, and errors are uniform within ±50% of them.
        var random = new SeededRandom(1);
        double[] predicted =
        [
            .. Enumerable.Range(0, 2000).Select(i => i < 100 ? 0 : 1 / Math.Sqrt(1 - random.Fraction())),
        ];

        var interval = IntervalOf(
            predicted,
            guess => guess == 0 ? random.Fraction() / 10 : guess * (0.5 + random.Fraction())
        );

        Assert.Equal(60, interval.Around(100, 0).Low, 6d);
        Assert.Equal(140, interval.Around(100, 0).High, 6d);
        Assert.InRange(interval.Around(0, 0).High, 0.05, 0.1);
    }

    private static WeightInterval IntervalOf(double[] predicted, Func<double, double> truth) =>
        WeightInterval.Fit([.. predicted.Select(guess => new UnseenWeight(Support: 0, guess, truth(guess)))]);

    private static WeightEstimate EstimateOf(Engine.PredictedLink link) =>
        new(link.Weight.Value, link.WeightLow, link.WeightHigh);
}
