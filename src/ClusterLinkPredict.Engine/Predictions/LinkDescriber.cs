using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>Turns a prediction's best pairs into links with names, weights and reasons.</summary>
/// <param name="report">Hears what share is done.</param>
internal sealed class LinkDescriber(PredictionInput input, string index, Action<double> report, CancellationToken stop)
{
    private readonly Question question = input.Question;
    private readonly WholeNetwork whole = WholeNetwork.Of(input.Network);
    private readonly HashSet<NodePair> givenWayRound = [.. input.Question.Pairs ?? []];

    /// <summary>Pairs that score 0 are left out, unless the question lists them.</summary>
    public List<PredictedLink> Describe(Ranking ranking, FittedWeights weights, int threads)
    {
        Explainer? explainer = input.Settings.Routes > 0 ? new(whole, index, input.Settings.Routes) : null;
        ScoredPair[] best =
        [
            .. from pair in ranking.Pairs
            where pair.Score != 0 || question.Pairs is not null
            select new ScoredPair(NodePair.Of(whole.NodeAt(pair.Earlier), whole.NodeAt(pair.Later)), pair.Score),
        ];
        var links = new List<PredictedLink>(best.Length);
        WeightEstimate?[] estimates = weights.Estimate(whole.Training, best, threads, stop);
        foreach (((NodePair pair, double score), WeightEstimate? weight) in best.Zip(estimates))
        {
            stop.ThrowIfCancellationRequested();
            report((double)links.Count / best.Length);
            (int source, int target) = ComesFirst(pair) ? (pair.Source, pair.Target) : (pair.Target, pair.Source);
            var link = new PredictedLink(Name(source), Name(target), score, weight?.Weight, weight?.Low, weight?.High)
            {
                SourceName = Shown(source),
                TargetName = Shown(target),
                Status = question.Pairs is null ? null : "predicted",
            };
            links.Add(explainer is null ? link : Explained(link, explainer.Explain(source, target)));
        }

        PredictedLink Other(PredictedLink pair) =>
            explainer is null ? pair : pair with { Routes = [], ReliableRoutes = [] };

        links.AddRange((question.OtherPairs ?? []).Select(Other));
        return links;
    }

    /// <summary>Whether the pair's lower-numbered node is the one to show as its source.</summary>
    private bool ComesFirst(NodePair pair) =>
        input.Settings.AskedPairs is null || input.Network.IsTwoSided
            ? whole.Places[pair.Source] < whole.Places[pair.Target]
        : question.Nodes is [var asked, ..] ? pair.Source == asked
        : givenWayRound.Contains(pair);

    private PredictedLink Explained(PredictedLink link, Explanation why) =>
        link with
        {
            CommonNeighbours = why.CommonNeighbours,
            Routes = Array.ConvertAll(why.Routes, route => new CommonNeighbour(
                Name(route.Via),
                route.Contribution,
                why.Total > 0 ? Digits.OfWeight(route.Contribution / why.Total) : 0,
                route.SourceWeight,
                route.TargetWeight,
                Shown(route.Via)
            )),
            ReliableRoutes = Array.ConvertAll(why.ReliableRoutes, route => new Route(
                Array.ConvertAll(route.Via, Name),
                route.Weights,
                route.Reliability,
                question.ShownNames is { } shown ? Array.ConvertAll(route.Via, node => shown[node]) : null
            )),
        };

    private string Name(int node) => input.Network.Names[node];

    private string? Shown(int node) => question.ShownNames?[node];
}
