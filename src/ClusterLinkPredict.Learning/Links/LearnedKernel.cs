using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// The learned index as a kernel. Its models see only a <see cref="Graph"/> of the training links; the test links are
/// used here, to judge them.
/// </summary>
internal sealed class LearnedKernel(
    string name,
    LearnedModel model,
    PreparedGraph prepared,
    TrainingNetwork training,
    int threadCount
) : IFittedKernel
{
    private const string TooSmall =
        "The network is too small to learn from, or has too few links or non-links that can be hidden, so a fixed mix "
        + "of RA and L3 ranks in place of learned.";

    private (Pairs Of, PairScan Scan)? scan;
    private RowScan? rowScan;

    public ImmutableArray<string> Indices => [name];

    public string? Note =>
        (model.RanksPairs ? prepared.Reach.Radius : null, model.Listing.HasLearned) switch
        {
            (null, true) => null,
            (null, false) => TooSmall,
            ({ } steps, bool learned) =>
                $"{(learned ? "" : TooSmall + " ")}Only a shortlist is ranked: each node's likeliest pairs"
                    + (prepared.Reach.RanksRest ? $", and then the rest at most {steps} steps apart." : "."),
        };

    public long? Shortlist { get; private set; }

    public void ScorePairs(
        ReadOnlySpan<NodePair> pairs,
        ReadOnlySpan<double[]> scores,
        CancellationToken cancellation
    ) => model.Chances(OfGraph([.. pairs]), new Threads(threadCount, cancellation)).CopyTo(scores[0], 0);

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        if (scan?.Of != pairs)
        {
            NodePair[] skip = pairs == Pairs.NonLinks ? [.. training.Hidden.Select(link => link.Pair)] : [];
            scan = (pairs, new PairScan(model.Links, prepared, OfGraph(skip)));
        }

        ScannedPairs scanned = scan.Value.Scan.Score(rows, sinks[0], cancellation);
        Shortlist = prepared.Reach.EveryPair ? null : (Shortlist ?? 0) + scanned.Count;
        (double sum, double squares) = model.HasWeights ? ExpectedSums(scanned, cancellation) : scanned.Sums;
        sinks[0].AddSums(sum, squares);
    }

    public void ScoreSources(ReadOnlySpan<int> sources, RowSink sink, CancellationToken cancellation)
    {
        if (rowScan?.Sink != sink)
        {
            rowScan = new RowScan(model.Lists, prepared with { Reach = model.ReachOfLists }, sink);
        }

        foreach (int[] block in sources.ToArray().Chunk(Floats.Lanes))
        {
            cancellation.ThrowIfCancellationRequested();
            rowScan.Score(block);
        }
    }

    public ImmutableArray<string>[] Evidence(NodePair[] pairs, CancellationToken cancellation)
    {
        int[] numbers = prepared.Graph.Numbers;
        (int Row, int Column) Placed(NodePair pair) =>
            model.RanksPairs
                ? (prepared.Graph.PairOf(pair).Target, prepared.Graph.PairOf(pair).Source)
                : (numbers[pair.Source], numbers[pair.Target]);
        PreparedGraph asScored = model.RanksPairs ? prepared : prepared with { Reach = model.ReachOfLists };
        LinkModel listing = model.Listing;
        return listing.Helped is { Typical: [_, ..] } helped
            ? helped.Phrases(listing.Overall, asScored, Array.ConvertAll(pairs, Placed), cancellation)
            : Array.ConvertAll(pairs, _ => ImmutableArray<string>.Empty);
    }

    /// <summary>
    /// pearson_test and rmse judge the weight model, which needs no λ. pearson_all judges each candidate's expected
    /// weight, or its chance where the non-links are given.
    /// </summary>
    public IndexTally Amend(IndexTally tally, NodePair[] testLinks, TestWeights truth, CancellationToken cancellation)
    {
        (NodePair[] pairs, var threads) = (OfGraph(testLinks), new Threads(threadCount, cancellation));
        double[] chances = model.Chances(pairs, threads);
        string held = $" It held {100 * chances.LongCount(chance => chance > 0) / chances.Length}% of the test links.";
        tally = tally with { Note = prepared.Reach.EveryPair ? Note : Note + held };
        if (!model.HasWeights)
        {
            return tally;
        }

        WeightGuess[] guesses = model.WeightsOfTestLinks(pairs, threads);
        double[] expected = [.. chances.Zip(guesses, (chance, guess) => Expected(chance, guess.Size))];
        bool ranksAll = training.Candidates.GivenNonLinks is null;
        return tally with
        {
            Test = ranksAll ? TestSums.Of(expected, truth.Sizes, truth.MeanSize) : tally.Test,
            Stated = WeightErrors.Of(guesses, truth),
            Weights = null,
        };
    }

    /// <summary>
    /// Sums the pairs' expected weights and their squares. The weight model is asked only about the likely pairs, which
    /// decide the figure, and the others are given the mean weight.
    /// </summary>
    private (double Sum, double Squares) ExpectedSums(ScannedPairs scanned, CancellationToken cancellation)
    {
        double mean = training.MeanWeight,
            sum = mean * scanned.Sums.Sum,
            squares = mean * mean * scanned.Sums.Squares;
        double[] weights = model.Weights(scanned.Likely.Select(one => one.Pair), new Threads(1, cancellation));
        foreach (((_, double chance), double weight) in scanned.Likely.Zip(weights))
        {
            (double counted, double better) = (chance * mean, Expected(chance, weight));
            sum += better - counted;
            squares += (better * better) - (counted * counted);
        }

        return (sum, squares);
    }

    /// <summary>
    /// The model took test links for non-links, and for each hidden link there was about one such. So the share of test
    /// links among like candidates is the model's odds, which are its chance where that is small.
    /// </summary>
    private double Expected(double chance, double weight) =>
        chance < ScannedPairs.LikelyChance
            ? chance * training.MeanWeight
            : weight * (chance < 0.5 ? chance / (1 - chance) : 1);

    private NodePair[] OfGraph(NodePair[] pairs) => Array.ConvertAll(pairs, prepared.Graph.PairOf);
}
