using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Learning.Prediction;

/// <summary>
/// A route from a link's source to its target through a common neighbour. Its two weights are in the file's units.
/// </summary>
internal sealed record Route(int Via, double Contribution, double SourceWeight, double TargetWeight);

/// <param name="Routes">The few that contribute most, best first and then by name.</param>
/// <param name="Total">What all the routes contribute together.</param>
internal sealed record Explanation(int CommonNeighbours, double Total, Route[] Routes);

/// <summary>
/// Explains a pair by its routes. An index that is not a sum over routes is explained by their reliability, as rWRA
/// weighs it.
/// </summary>
internal sealed class Routes(TrainingNetwork known, string index)
{
    public const int Shown = 3;

    public RouteIndex Index { get; } =
        RouteIndex.All.FirstOrDefault(route => route.Name == index)
        ?? RouteIndex.All.Single(route => route.Name == PredictionRequest.DefaultIndex);

    public Explanation Explain(int source, int target)
    {
        var routes = new List<(int Via, double Contribution)>();
        (int x, int y) = known.Degree(source) <= known.Degree(target) ? (source, target) : (target, source);
        for (int i = 0; i < known.Degree(x); i++)
        {
            int z = known.NeighboursOf(x)[i],
                j = known.NeighboursOf(y).BinarySearch(z);
            if (j >= 0)
            {
                double factor = Index.Factor(known.Degree(z), known.Strengths[z], Protocol.Standard);
                routes.Add((z, Digits.OfScore(Index.Route(known.WeightsOf(x)[i], known.WeightsOf(y)[j], factor))));
            }
        }

        return new Explanation(
            routes.Count,
            routes.Sum(route => route.Contribution),
            [
                .. routes
                    .OrderByDescending(route => route.Contribution)
                    .ThenBy(route => known.Network.Names[route.Via], StringComparer.Ordinal)
                    .Take(Shown)
                    .Select(route => new Route(
                        route.Via,
                        route.Contribution,
                        FileWeight(source, route.Via),
                        FileWeight(target, route.Via)
                    )),
            ]
        );
    }

    private double FileWeight(int a, int b) => known.Network.FileWeights[known.Network.FindLink(a, b)];
}
