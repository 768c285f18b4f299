using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// The learned index as a kernel. Its models see only a <see cref="Graph"/> of the training links; the test links are
/// used here, to judge them.
/// </summary>
internal sealed class LearnedKernel(TrainingNetwork training, KernelOptions options) : IFittedKernel
{
    private LinkModel? fitted;
    private long weightSeed;

    /// <summary>
    /// The first pairs that were asked for. In a sweep they are the test links, which are needed again.
    /// </summary>
    private (NodePair[] Pairs, double[] Chances) first = ([], []);

    /// <summary>Null until the rows have been scored.</summary>
    private Scanned[]? scanned;

    public ImmutableArray<string> Indices => [LearnedFamily.Name];

    public string? Note =>
        (Model.Survey.Reach.Radius, Model.HasLearned) switch
        {
            (null, true) => null,
            (null, false) => TooSmall,
            ({ } steps, bool learned) =>
                $"{(learned ? "" : TooSmall + " ")}Only a shortlist is ranked: the pairs at most {steps} steps apart.",
        };

    public int? Shortlist =>
        Model.Survey.Reach.EveryPair || scanned is null
            ? null
            : (int)Math.Min(int.MaxValue, scanned.Sum(part => part.Pairs));

    private static string TooSmall =>
        "The network is too small to learn from, or has too few links or non-links that can be hidden, so a fixed mix "
        + "of RA and L3 ranks in place of learned.";

    private LinkModel Model => fitted ?? throw new InvalidOperationException("The kernel has not been prepared.");

    private Graph Known => Model.Survey.Graph;

    public void Prepare(int repetition, CancellationToken cancellation)
    {
        // Hold-outs take the streams from 1 up.
        var random = new SeededRandom(options.Seed, -repetition);
        (fitted, first, scanned, weightSeed) = (null, ([], []), null, (long)random.Next());
        fitted = LinkModel.Fit(Graph.Of(training), options.Protocol, random, new(options.Threads, cancellation));
    }

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        NodePair[] own = OfKnown(pairs);
        double[] chances = Chances(own, cancellation);
        chances.CopyTo(scores[0], 0);
        first = first.Pairs.Length == 0 ? (own, chances) : first;
    }

    /// <summary>
    /// One partition scores all of a fitted index's blocks, and its rows are not the network's. So the block that has
    /// row 0 gives every pair, and the others give none.
    /// </summary>
    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        if (rows.First == 0 && rows.End > 0)
        {
            IEnumerable<NodePair> skip =
                pairs == Pairs.NonLinks
                    ? training.TestLinks.Select(link => Known.PairOf(new(link.Source, link.Target)))
                    : [];
            scanned = PairScan.Run(Model, skip, sinks[0], new Workers(options.Threads, cancellation));
        }
    }

    /// <summary>pearson_test and rmse judge the weight model, which needs no λ.</summary>
    public IndexFigures Amend(
        IndexFigures figures,
        ReadOnlySpan<NodePair> testPairs,
        ReadOnlySpan<double> testWeights,
        CancellationToken cancellation
    )
    {
        var workers = new Workers(options.Threads, cancellation);
        Func<NodePair[], double[]> weigh = TrainedWeights.Fit(training, Known, new SeededRandom(weightSeed), workers);
        (NodePair[] pairs, double[] weights) = (OfKnown(testPairs), testWeights.ToArray());
        double[] predicted = weigh(pairs),
            chances = first.Pairs.SequenceEqual(pairs) ? first.Chances : Chances(pairs, cancellation);
        var sums = TestSums.Of(predicted, weights, training.MeanWeight);
        string held = $" It held {100 * chances.LongCount(chance => chance > 0) / chances.Length}% of the test links.";
        return figures
            .With(Metric.Lambda, null)
            .With(Metric.PearsonTest, sums.Pearson(sums.Count, sums.Scores, sums.ScoreSquares))
            .With(
                Metric.PearsonAll,
                scanned is null ? figures[Metric.PearsonAll] : PearsonAll(scanned, chances, predicted, weights, weigh)
            )
            .With(Metric.Rmse, WeightCheck.RootMeanSquareError(predicted, weights)) with
        {
            Note = Model.Survey.Reach.EveryPair ? Note : Note + held,
        };
    }

    /// <summary>
    /// Of each candidate's expected weight. The weight model is asked only about the likely pairs, which decide the
    /// figure, and the others are given the mean weight.
    /// </summary>
    private double? PearsonAll(
        Scanned[] nonLinks,
        double[] testChances,
        double[] testPredicted,
        double[] testWeights,
        Func<NodePair[], double[]> weigh
    )
    {
        double mean = training.MeanWeight,
            sum = mean * nonLinks.Sum(part => part.Sum),
            squares = mean * mean * nonLinks.Sum(part => part.Squares);

        // The model took test links for non-links, and for each hidden link there was about one such. So the share of
        // test links among like candidates is the model's odds, which are its chance where that is small.
        double Expected(double chance, double weight) =>
            chance < PairScan.Likely ? chance * mean : weight * (chance < 0.5 ? chance / (1 - chance) : 1);

        (NodePair Pair, double Chance)[] likely = [.. nonLinks.SelectMany(part => part.Likely)];
        foreach (((_, double chance), double weight) in likely.Zip(weigh([.. likely.Select(one => one.Pair)])))
        {
            (double counted, double better) = (chance * mean, Expected(chance, weight));
            sum += better - counted;
            squares += (better * better) - (counted * counted);
        }

        double[] expected = [.. testChances.Zip(testPredicted, Expected)];
        var test = TestSums.Of(expected, testWeights, mean);
        return test.Pearson(Known.PairCount - Known.LinkCount, sum + test.Scores, squares + test.ScoreSquares);
    }

    private double[] Chances(NodePair[] pairs, CancellationToken cancellation)
    {
        var chances = new double[pairs.Length];
        ChosenPairs.Score(Model, pairs, chances, new Workers(options.Threads, cancellation));
        return chances;
    }

    private NodePair[] OfKnown(ReadOnlySpan<NodePair> pairs) => Array.ConvertAll(pairs.ToArray(), Known.PairOf);
}
