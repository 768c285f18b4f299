using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Testing;

/// <summary>A local prediction, for tests and benchmarks.</summary>
internal static class Predicting
{
    /// <param name="weights">By default, every weight is 1.</param>
    public static MissingLinks Run(
        Network network,
        PredictionRequest request,
        List<string>? notices = null,
        WeightFitter? weights = null,
        LocalSweep? local = null
    )
    {
        var ones = new FittedWeights(WeightMethod.Mean, new WeightRange(1, 1)) { Mean = 1 };
        var predictor = new Predictor(
            local ?? new LocalSweep(Threads: 1, Memory: long.MaxValue),
            cluster: null,
            weights ?? ((_, _, _) => ones),
            new PredictionWatch(text => notices?.Add(text), (_, _, _) => { }, CancellationToken.None)
        );
        return predictor.PredictAsync(network, request).GetAwaiter().GetResult();
    }

    public static (string Source, string Target, double Score)[] Named(MissingLinks found) =>
        [
            .. found.Links.Select(link =>
                (found.Network.Names[link.Source], found.Network.Names[link.Target], link.Score)
            ),
        ];
}
