using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Predictions;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Tests;

internal static class Plain
{
    public static NodePair[] UnlinkedPairs(Network network) =>
        [
            .. from y in Enumerable.Range(0, network.NodeCount)
            from x in Enumerable.Range(0, y)
            where network.FindLink(x, y) < 0
            select new NodePair(x, y),
        ];

    public static MissingLinks Predict(Network network, PredictionRequest request, List<string> notices = null) =>
        Predicting.Run(network, request, notices, HeldOutWeights.Fit);
}
