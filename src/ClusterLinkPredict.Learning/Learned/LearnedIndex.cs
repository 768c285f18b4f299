using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Learned;

/// <summary>
/// The learned index in a sweep. The test links are used here, to judge the models, and nowhere before.
/// </summary>
internal static class LearnedIndex
{
    /// <summary>The index that ranks where there is too little to learn from.</summary>
    public const string Fallback = "rWRA";

    public static string TooSmall { get; } =
        $"The network is too small to learn from (that takes {LearnedPredictor.FewestLinks} training links, and "
            + $"{LinkModel.FewestOfEachKind} each of linked "
        + $"and unlinked pairs with a common neighbour), so {Fallback} ranks in place of learned.";

    /// <summary>The note of figures that <see cref="Fallback"/> ranked.</summary>
    public static string FallbackNote { get; } = $"{TooSmall} The weights are a simple calibration's.";

    /// <summary>
    /// pearson_test and rmse judge the predicted weights, which need no λ.
    /// </summary>
    public static IndexFigures Evaluate(SweepInput input, int repetition, CancellationToken cancellation)
    {
        HoldOut holdOut = input.HoldOutOf(repetition);
        var training = new TrainingCopy(holdOut);
        var predictor = LearnedPredictor.Fit(training, input.Settings.Seed, repetition, cancellation);

        Link[] testLinks = holdOut.Links();
        NodePair[] testPairs = Array.ConvertAll(testLinks, training.PairOf);
        double[] weights = Array.ConvertAll(testLinks, link => input.Network.Weights[link.Number]);
        double[] predicted = predictor.Features.Apply(testPairs, predictor.Weights.Invoke, cancellation);
        var sums = TestSums.Of(predicted, weights, training.Known.MeanWeight);
        IndexFigures ranking = predictor.Links is { } links
            ? Rank(input, predictor, links, testPairs, weights, cancellation)
            : RankByFallback(input, repetition, cancellation);
        return (ranking with { Index = LearnedFamily.Name })
            .With(Metric.Lambda, null)
            .With(Metric.PearsonTest, sums.Pearson(sums.Count, sums.Scores, sums.ScoreSquares))
            .With(Metric.Rmse, WeightModels.Rmse(predicted, weights))
            .With(Metric.RmseMeanWeight, sums.RmseMeanWeight);
    }

    private static IndexFigures RankByFallback(SweepInput input, int repetition, CancellationToken cancellation)
    {
        SweepInput simpler = input with { Settings = input.Settings with { Indices = [Fallback] } };
        return new PartitionScorer().Score(simpler, new Partition(repetition, 0, 1), cancellation).Finished[0] with
        {
            Note = FallbackNote,
        };
    }

    private static IndexFigures Rank(
        SweepInput input,
        LearnedPredictor predictor,
        LinkModel links,
        NodePair[] testPairs,
        double[] testWeights,
        CancellationToken cancellation
    )
    {
        var shortlist = Shortlist.Of(predictor.Features.Known, testPairs.Length, cancellation);
        double[] scores = predictor.Features.Apply(shortlist.Pairs, links.Scores, cancellation);
        int[] places = Array.ConvertAll(testPairs, shortlist.Find);
        long nonLinks = new RowBlock(0, input.Network.NodeCount).NonLinks(input.Network);
        double[] OfTestLinks(double[] values) => Array.ConvertAll(places, place => place < 0 ? 0 : values[place]);

        var counter = new LevelCounter(
            LearnedFamily.Name,
            new MetricChoice(input.Settings.RankingMetrics && shortlist.PerIndex is null, [])
        );
        counter.Begin(OfTestLinks(scores), testWeights, 0, null);
        double[] ofNonLinks = [.. scores];
        Array.ForEach(Array.FindAll(places, place => place >= 0), place => ofNonLinks[place] = 0);
        counter.Take(new ScoreBatch(shortlist.Pairs, ofNonLinks));
        IndexFigures figures = counter.End(nonLinks).Figures();
        if (shortlist.PerIndex is { } perIndex)
        {
            return figures.With(Metric.PearsonAll, null) with
            {
                Note = $"{Shortlist.Describe(perIndex)} Metrics that need every pair are left undefined.",
            };
        }

        double heldShare = (double)testPairs.Length / input.Network.LinkCount;
        double[] expected = predictor.Features.Apply(shortlist.Pairs, predictor.Weights.Invoke, cancellation);
        for (int i = 0; i < expected.Length; i++)
        {
            expected[i] *= ChanceOfTestLink(scores[i], heldShare);
        }

        return figures.With(Metric.PearsonAll, TestSums
                .Of(OfTestLinks(expected), testWeights, 0)
                .Pearson(nonLinks + testPairs.Length, expected.Sum(), expected.Sum(w => w * w)));
    }

    /// <summary>
    /// Where a share q of like pairs are training links, q·f ÷ (1 − f) are test links, and all of those are among the
    /// other 1 − q.
    /// </summary>
    private static double ChanceOfTestLink(double q, double f) => q >= 1 - f ? 1 : q * f / (1 - f) / (1 - q);
}
