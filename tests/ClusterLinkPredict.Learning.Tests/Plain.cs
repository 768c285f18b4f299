using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Links;
using ClusterLinkPredict.Learning.Models;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Tests;

internal static class Plain
{
    public static SweepSettings Learned { get; } =
        new()
        {
            Indices = [LearnedFamily.Name],
            Repetitions = 1,
            RankingMetrics = true,
        };

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static Threads Threads(int threads = 1) => new(threads, Stop);

    public static Graph GraphOf(Network network) => Graph.Of(TrainingNetwork.Of(HoldOut.Of(network, [])));

    public static bool Within(Graph graph, NodePair pair, int steps) =>
        graph.NeighboursOf(pair.Source).Contains(pair.Target)
        || (
            steps > 1
            && graph.NeighboursOf(pair.Source).ToArray().Any(z => Within(graph, pair with { Source = z }, steps - 1))
        );

    public static NodePair[] UnlinkedPairs(Network network) =>
        [
            .. Enumerable
                .Range(0, network.NodeCount)
                .SelectMany(y => Enumerable.Range(0, y).Select(x => new NodePair(x, y)))
                .Where(pair => network.FindLink(pair.Source, pair.Target) < 0),
        ];

    /// <summary>As a sweep's first repetition fits it.</summary>
    public static LearnedModel Model(TrainingNetwork training) =>
        (LearnedModel)new LearnedFamily().Fit(training, new FitOptions(Protocol.Standard, 1, 1, true, 1), Stop);

    public static IKernel Kernel(TrainingNetwork training) => Model(training).Open("", training, new(), Stop);

    public static (double[] Scores, double[] Weights) Predictions(TrainingNetwork training, NodePair[] pairs)
    {
        (LearnedModel model, Graph graph) = (Model(training), Graph.Of(training));
        double[] scores = Scores(model.Open("", training, new(), Stop), pairs);
        return (scores, model.Weights(pairs.Select(graph.PairOf), Threads()));
    }

    public static double[] Scores(IKernel kernel, NodePair[] pairs)
    {
        var scores = new double[pairs.Length];
        kernel.ScorePairs(pairs, [scores], Stop);
        return scores;
    }

    public static IndexFigures Figures(SweepInput input) =>
        new PartitionScorer().Score(input, new Partition(1, 0, 1), Stop).Finished[0];
}
