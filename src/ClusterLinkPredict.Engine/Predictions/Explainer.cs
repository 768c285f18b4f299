using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Indices.Walks;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>Explains a pair by the terms of its common neighbours, and by its most reliable routes.</summary>
/// <param name="shown">Each node's name in the user's table of names, if there is one.</param>
internal sealed class Explainer(WholeNetwork whole, string index, string[]? shown)
{
    public const string UsualIndex = "rWRA";

    /// <summary>How many routes and common neighbours an explanation shows.</summary>
    public const int Shown = 3;

    private readonly NeighbourTerms terms = new(whole, TermsOf(index));
    private readonly BestRoutes reliable = new(whole, Shown, onlyTurning: Turns(IndexCatalog.Spec(index), whole));

    /// <summary>An index's own terms are given if it is a sum over common neighbours, or else rWRA's.</summary>
    public static string TermsOf(string index) =>
        IndexCatalog.Nine.Contains(IndexCatalog.Spec(index).Kind.Name) ? index : UsualIndex;

    public PredictedLink Explained(PredictedLink link, int source, int target)
    {
        CommonNeighbour Neighbour(int via, double term, double share)
        {
            (double fromSource, double fromTarget) = (whole.FileWeight(source, via), whole.FileWeight(via, target));
            return new(Name(via), term, Digits.OfWeight(share), fromSource, fromTarget, shown?[via]);
        }

        Route RouteOf(int[] via, double reliability)
        {
            double[] weights = [.. via.Prepend(source).Zip(via.Append(target), whole.FileWeight)];
            string[]? names = shown is null ? null : Array.ConvertAll(via, node => shown[node]);
            return new(Array.ConvertAll(via, Name), weights, Digits.OfWeight(reliability), names)
            {
                Arrows = whole.Network.IsDirected ? [.. via.Append(target).Select(ArrowTo)] : null,
            };
        }

        (int count, var best) = terms.Of(source, target, Shown);
        return link with
        {
            CommonNeighbours = count,
            Routes = [.. best.Select(each => Neighbour(each.Via, each.Term, each.Share))],
            ReliableRoutes = [.. reliable.Between(source, target).Select(way => RouteOf(way.Via, way.Worth))],
        };
    }

    private static bool Turns(IndexSpec index, WholeNetwork whole) =>
        index.Family is WalkFamily && !WalkFamily.FormulaOf(index).Walk.FollowsArrows(whole.Network.Candidates);

    private string ArrowTo(int node) => whole.IsAgainstArrow(node) ? Route.Backward : Route.Forward;

    private string Name(int node) => whole.Training.Network.Names[node];
}
