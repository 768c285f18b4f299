using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>Fits the weight model to one hold-out, and asks it about the test links.</summary>
internal static class WeightTrial
{
    /// <summary>None of the work can be shared among partitions.</summary>
    public static IndexCost Cost(NetworkSize size, bool learns)
    {
        double seconds = (learns ? 0.5 : 0.1) + (1e-6 * size.Links) + (2e-5 * size.TestLinks);
        return new(seconds, 30_000_000 + (180L * size.Links) + (600L * size.Nodes), TestLinkSeconds: seconds);
    }

    public static WeightGuess[] Weigh(
        TrainingNetwork training,
        bool linksStay,
        bool learns,
        FitOptions options,
        CancellationToken cancellation
    )
    {
        var threads = new Threads(options.Threads, cancellation);
        var graph = Graph.Of(linksStay ? WholeNetwork.Of(training.Network).Training : training);
        var known = KnownWeights.Of(graph, training, linksStay);
        var model = WeightModel.Fit(known, learns, new SeededRandom(options.Seed, -options.Repetition), threads);
        NodePair[] pairs = Array.ConvertAll(training.TestLinks, link => graph.PairOf(link.Pair));
        return model.Guess(new WeightDescriber(known), pairs, threads);
    }
}
