using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Indices.Routes;

namespace ClusterLinkPredict.Engine.Predictions;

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
    private readonly string[]? shown;

    /// <summary>Its weights are raised to the index's alpha.</summary>
    private readonly TrainingNetwork known;

    /// <param name="shown">Each node's name in the user's table of names, if there is one.</param>
    public Explainer(WholeNetwork whole, string index, int reliableRoutes, string[]? shown)
    {
        IndexSpec spec = IndexCatalog.Spec(TermsOf(index));
        (this.whole, this.shown, known, reliable) = (whole, shown, whole.Training, new(whole, reliableRoutes));
        terms = RouteIndex.All.Single(route => route.Name == spec.Kind.Name);
        if (spec.Alpha != 1)
        {
            known = whole.Training.RaisedTo(spec.Alpha);
            known.Follow();
        }
    }

    /// <summary>An index's own terms are given if it is a sum over common neighbours, or else rWRA's.</summary>
    public static string TermsOf(string index) =>
        IndexCatalog.Nine.Contains(IndexCatalog.Spec(index).Kind.Name) ? index : UsualIndex;

    /// <summary>The common neighbours that contribute most come first, and equals by their names.</summary>
    public PredictedLink Explained(PredictedLink link, int source, int target)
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

        double total = routes.Sum(route => route.Contribution);
        CommonNeighbour Neighbour(int via, double term)
        {
            double share = total > 0 ? Digits.OfWeight(term / total) : 0;
            (double fromSource, double fromTarget) = (whole.FileWeight(source, via), whole.FileWeight(target, via));
            return new(Name(via), term, share, fromSource, fromTarget, shown?[via]);
        }

        Route RouteOf(int[] via, double reliability)
        {
            double[] weights = [.. via.Prepend(source).Zip(via.Append(target), whole.FileWeight)];
            string[]? names = shown is null ? null : Array.ConvertAll(via, node => shown[node]);
            return new(Array.ConvertAll(via, Name), weights, Digits.OfWeight(reliability), names);
        }

        var best = routes.OrderByDescending(route => route.Contribution).ThenBy(route => whole.Places[route.Via]);
        return link with
        {
            CommonNeighbours = routes.Count,
            Routes = [.. best.Take(Shown).Select(route => Neighbour(route.Via, route.Contribution))],
            ReliableRoutes = [.. reliable.Between(source, target).Select(way => RouteOf(way.Via, way.Reliability))],
        };
    }

    private string Name(int node) => whole.Training.Network.Names[node];
}
