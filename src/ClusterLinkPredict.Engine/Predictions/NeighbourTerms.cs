using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Indices.Routes;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>What each of a pair's common neighbours adds to its score, under one of the paper's nine indices.</summary>
internal sealed class NeighbourTerms
{
    private readonly int[] places;
    private readonly RouteIndex formula;

    /// <summary>Its weights are raised to the index's alpha.</summary>
    private readonly TrainingNetwork known;

    public NeighbourTerms(WholeNetwork whole, string index)
    {
        IndexSpec spec = IndexCatalog.Spec(index);
        (places, formula, known) = (whole.Places, RouteFamily.RouteOf(spec), whole.Training.RaisedTo(spec.Alpha));
        known.Follow();
    }

    /// <summary>Counts them, and gives those that add most: the largest first, and equals by their names.</summary>
    /// <remarks>Where links are arrows, they lie on the way from the source to the target, and are targets.</remarks>
    public (int Count, IEnumerable<(int Via, double Term, double Share)> Best) Of(int source, int target, int most)
    {
        var all = new List<(int Via, double Term)>();
        (int x, int y) = known.Degree(source) <= known.Degree(target) ? (source, target) : (target, source);
        for (int i = 0; i < known.Degree(x); i++)
        {
            int z = known.NeighboursOf(x)[i];
            int j = known.NeighboursOf(y).BinarySearch(known.Twin(z));
            if (j >= 0)
            {
                double factor = formula.Divisor.Factor(known, z, Protocol.Standard);
                double term = formula.Route(known.WeightsOf(x)[i], known.WeightsOf(y)[j], factor);
                all.Add((Math.Max(z, known.Twin(z)), Digits.OfScore(term)));
            }
        }

        double total = all.Sum(each => each.Term);
        var best = all.OrderByDescending(each => each.Term).ThenBy(each => places[each.Via]).Take(most);
        return (all.Count, best.Select(each => (each.Via, each.Term, total > 0 ? each.Term / total : 0)));
    }
}
