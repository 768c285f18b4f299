using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Indices.Overlaps;
using ClusterLinkPredict.Indices.Routes;
using ClusterLinkPredict.Indices.Walks;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>What an index's score is made of.</summary>
internal enum ScoreParts
{
    Neighbours,
    Walks,
    Degrees,

    /// <summary>The score is no sum, so routes are only evidence for it.</summary>
    Model,
}

/// <summary>A route along known links that speaks for a predicted one.</summary>
/// <param name="Via">The one or two nodes between the ends, from the source on.</param>
/// <param name="Share">
/// Its share of the score. Where that is no sum of routes, a common neighbour has its share of rWRA's, and a longer
/// route has none.
/// </param>
internal readonly record struct Reason(int[] Via, double? Share);

/// <summary>Finds the known links that made each predicted one's score, for a drawing. It is for one thread.</summary>
internal sealed class Reasons
{
    public const int Most = 10;

    private readonly WholeNetwork whole;
    private readonly NeighbourTerms terms;
    private readonly WalkIndex? walk;

    public Reasons(Network network, string index)
    {
        IndexSpec spec = IndexCatalog.Spec(index);
        whole = WholeNetwork.Of(network);
        walk = spec.Family is WalkFamily ? WalkFamily.FormulaOf(spec) : null;
        terms = new(whole, spec.Family is OverlapFamily ? RouteIndex.CommonNeighbours.Name : Explainer.TermsOf(index));
    }

    public WholeNetwork Whole => whole;

    private BestRoutes Routes => field ??= new(whole, Most, walk);

    public static ScoreParts PartsOf(string index) =>
        IndexCatalog.Spec(index).Family switch
        {
            WalkFamily => ScoreParts.Walks,
            { NeedsCommonNeighbour: true } => ScoreParts.Neighbours,
            { NeedsFitting: true } => ScoreParts.Model,
            _ => ScoreParts.Degrees,
        };

    /// <summary>Counts an unlinked pair's common neighbours, and gives the routes that count most.</summary>
    public (int CommonNeighbours, Reason[] Best) Between(int source, int target, double score)
    {
        (int common, var best) = terms.Of(source, target, Most);
        if (walk is null && common > 0)
        {
            return (common, [.. best.Select(each => new Reason([each.Via], each.Share))]);
        }

        TrainingNetwork known = whole.Training;
        double? ofEnds = walk?.Ends switch
        {
            null => null,
            WalkEnds.PerLink => 1.0 / known.LinkCount,
            WalkEnds.InverseDegrees when whole.Network.IsDirected => 1.0 / known.Degree(source),
            WalkEnds.InverseDegrees => (1.0 / known.Degree(source)) + (1.0 / known.Degree(target)),
            _ => 1,
        };
        var routes = score == 0 ? [] : Routes.Between(source, target);
        return (common, [.. routes.Select(route => new Reason(route.Via, route.Worth * ofEnds / score))]);
    }
}
