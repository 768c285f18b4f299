using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Indices.Routes;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>
/// A route from a link's source to its target through a common neighbour, with its term in an index's sum. Its two
/// weights are in the file's units.
/// </summary>
internal sealed record NeighbourRoute(int Via, double Contribution, double SourceWeight, double TargetWeight);

/// <param name="Total">What the routes through all the common neighbours contribute together.</param>
/// <param name="Routes">The few that contribute most, best first and then by name.</param>
internal sealed record Explanation(
    int CommonNeighbours,
    double Total,
    NeighbourRoute[] Routes,
    ReliableRoute[] ReliableRoutes
);

/// <summary>Explains a pair by the terms of its common neighbours, and by its most reliable routes.</summary>
internal sealed class Explainer
{
    public const string UsualIndex = "rWRA";

    /// <summary>How many routes and common neighbours an explanation shows.</summary>
    public const int Shown = 3;

    /// <summary>How many routes a page draws.</summary>
    public const int Drawn = 8;

    private readonly WholeNetwork whole;
    private readonly ReliableRoutes reliable;
    private readonly RouteIndex terms;

    /// <summary>With its weights raised to the index's alpha.</summary>
    private readonly TrainingNetwork known;

    public Explainer(WholeNetwork whole, string index, int reliableRoutes)
    {
        IndexSpec spec = IndexCatalog.Spec(TermsOf(index));
        (this.whole, known, reliable) = (whole, whole.Training, new ReliableRoutes(whole, reliableRoutes));
        terms = RouteIndex.All.Single(route => route.Name == spec.Kind.Name);
        if (spec.Alpha != 1)
        {
            known = whole.Training.RaisedTo(spec.Alpha);
            known.Follow();
        }
    }

    /// <summary>
    /// The index whose terms are given: this one if it is a sum over common neighbours, or else rWRA.
    /// </summary>
    public static string TermsOf(string index) =>
        IndexCatalog.Nine.Contains(IndexCatalog.Spec(index).Kind.Name) ? index : UsualIndex;

    public Explanation Explain(int source, int target)
    {
        var routes = new List<(int Via, double Contribution)>();
        (int x, int y) = known.Degree(source) <= known.Degree(target) ? (source, target) : (target, source);
        for (int i = 0; i < known.Degree(x); i++)
        {
            int z = known.NeighboursOf(x)[i];
            int j = known.NeighboursOf(y).BinarySearch(z);
            if (j >= 0)
            {
                double factor = terms.Divisor.Factor(known, z, Protocol.Standard);
                routes.Add((z, Digits.OfScore(terms.Route(known.WeightsOf(x)[i], known.WeightsOf(y)[j], factor))));
            }
        }

        IEnumerable<NeighbourRoute> best = routes
            .OrderByDescending(route => route.Contribution)
            .ThenBy(route => whole.Places[route.Via])
            .Take(Shown)
            .Select(route => new NeighbourRoute(
                route.Via,
                route.Contribution,
                whole.FileWeight(source, route.Via),
                whole.FileWeight(target, route.Via)
            ));
        double total = routes.Sum(route => route.Contribution);
        return new Explanation(routes.Count, total, [.. best], reliable.Between(source, target));
    }
}
