using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Learned;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Prediction;

/// <param name="Source">
/// The node that was asked about, or the first of a given pair, or else the one whose name sorts first.
/// </param>
/// <param name="Weight">Null where the model is undefined.</param>
internal sealed record PredictedLink(
    int Source,
    int Target,
    double Score,
    WeightEstimate? Weight,
    Explanation? Explanation
);

/// <summary>A network's likeliest missing links, best first, and how far their weights can be trusted.</summary>
/// <param name="RouteIndex">The index whose terms the explanations give.</param>
/// <param name="ShortlistPerIndex">See <see cref="Shortlist.PerIndex"/>.</param>
internal sealed record MissingLinks(
    string Index,
    string RouteIndex,
    int? ShortlistPerIndex,
    FittedWeights Weights,
    PredictedLink[] Links
)
{
    /// <exception cref="InputException">The network cannot be scored.</exception>
    public static MissingLinks Predict(Network network, PredictionRequest request, PredictionWatch watch)
    {
        Validate(network);
        string index = request.Index
            ?? IndexChoice.Of(network, request.Seed, mayLearn: request.Weights != WeightChoice.Paper, watch);
        var features = new PairFeatures(TrainingNetwork.Of(HoldOut.Of(network, [])));
        var ranking = new PairRanking(features, index, request.Seed, watch);
        Dictionary<NodePair, int>? sources = request.Pairs?.ToDictionary(
            pair => NodePair.Of(pair.Source, pair.Target),
            pair => pair.Source
        );
        ScoredPair[] best = request switch
        {
            _ when sources is not null => ranking.Among([.. sources.Keys], request.Top),
            { Node: { } node } => ranking.Around(node, request.Top),
            _ => ranking.Overall(request.Top, request.Threads),
        };

        watch.Progress("Fitting weights", 0, 1);
        FittedWeights weights =
            request.Weights == WeightChoice.Paper
                ? PaperWeights.Fit(network, ranking.Index, request.Seed, watch)
                : HeldOutWeights.Fit(features, request.Weights, request.Seed, watch);
        var routes = new Routes(features.Known, ranking.Index);
        PredictedLink Link(ScoredPair scored, WeightEstimate? weight)
        {
            watch.Cancellation.ThrowIfCancellationRequested();
            (int a, int b) = scored.Pair;
            (a, b) =
                (
                    (sources?[scored.Pair] ?? request.Node) is { } source
                        ? a == source
                        : string.CompareOrdinal(network.Names[a], network.Names[b]) < 0
                )
                    ? (a, b)
                    : (b, a);
            return new PredictedLink(a, b, scored.Score, weight, request.Explain ? routes.Explain(a, b) : null);
        }

        return new MissingLinks(
            ranking.Index,
            routes.Index.Name,
            ranking.ShortlistPerIndex,
            weights,
            [.. best.Zip(weights.Estimate(best), Link)]
        );
    }

    private static void Validate(Network network)
    {
        if (network.LinkCount == 0)
        {
            throw new InputException("The network has no links, so there is nothing to predict from.");
        }

        // Features are float32, and grow with the square of a weight.
        if (network.Weights.ContainsAnyExceptInRange(0d, 1e12))
        {
            throw new InputException(
                "A weight is over 1e12, too large to score as it is. Use --weights max or --weights exp."
            );
        }
    }
}
