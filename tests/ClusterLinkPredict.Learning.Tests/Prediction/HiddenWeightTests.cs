using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Tests.Prediction;

public sealed class HiddenWeightTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Changing_a_hidden_weight_or_its_sign_changes_no_guess(bool isDirected, bool linksStay)
    {
        Network network = Ratings(isDirected);
        var holdOut = HoldOut.Draw(network, 200, Protocol.Standard, 1, 1);
        double[] changed = [.. network.FileWeights.ToArray().Select((w, link) => holdOut.Holds(link) ? -1000 * w : w)];
        Network other = network.WithLinks(network.Sources(), network.Targets, changed).Network;

        WeightGuess[] guesses = Guesses(holdOut, linksStay);

        Assert.InRange(guesses.Distinct().Count(), 100, 200);
        Assert.Equal(guesses, Guesses(HoldOut.Of(other, holdOut.Links().Select(link => link.Number)), linksStay, 2));
    }

    /// <summary>Nothing else tells a rating, so a model without the reverse link could only guess the mean.</summary>
    [Fact]
    public void A_directed_rating_is_learnt_from_the_one_that_answers_it()
    {
        var holdOut = HoldOut.Draw(Ratings(isDirected: true), 200, Protocol.Standard, 1, 1);

        var figures = WeightErrors.Of(Guesses(holdOut, linksStay: false), new TestWeights(TrainingNetwork.Of(holdOut)));

        // A tenth of the reverse links are hidden too, which leaves √0.1 of the mean's error at best.
        Assert.InRange(figures["weight_rmse"].Value / figures["weight_rmse_mean"].Value, 0.2, 0.5);
        Assert.InRange(figures["sign_auc"].Value, 0.95, 1);
    }

    [Fact]
    public void Weights_that_nothing_explains_get_about_the_error_of_the_mean()
    {
        var holdOut = HoldOut.Draw(Ratings(isDirected: false), 700, Protocol.Standard, 1, 1);

        var figures = WeightErrors.Of(Guesses(holdOut, linksStay: true), new TestWeights(TrainingNetwork.Of(holdOut)));

        Assert.Equal(1, figures["weight_rmse"].Value / figures["weight_rmse_mean"].Value, 0.01);
    }

    /// <summary>A thousand pairs with random ratings, which are the same both ways where there are arrows.</summary>
    private static Network Ratings(bool isDirected)
    {
        (Network pairs, var random) = (Sample.Random(1, nodes: 150, links: 1000), new SeededRandom(2));
        (int[] sources, int[] targets) = (pairs.Sources(), [.. pairs.Targets]);
        double[] weights = Array.ConvertAll(sources, _ => random.Below(20) - 6.5);
        return isDirected
            ? Network.CreateDirected(
                pairs.Names,
                [.. sources, .. targets],
                [.. targets, .. sources],
                [.. weights, .. weights],
                WeightScale.Paper
            )
            : Network.Create(pairs.Names, sources, targets, weights, WeightScale.Paper);
    }

    private static WeightGuess[] Guesses(HoldOut holdOut, bool linksStay, int threads = 1) =>
        WeightTrial.Weigh(
            TrainingNetwork.Of(holdOut),
            linksStay,
            learns: true,
            new FitOptions(Protocol.Standard, 1, 1, true, threads),
            TestContext.Current.CancellationToken
        );
}
