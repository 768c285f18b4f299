using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Reports.Tables;
using LinkColumn = (string? Name, System.Func<ClusterLinkPredict.Engine.PredictedLink, object?> Value);

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>The columns that --explain adds to a table and to CSV.</summary>
/// <param name="hasNames">Whether --names was given.</param>
internal sealed class ExplanationColumns(bool hasNames)
{
    /// <summary>
    /// A table has room for three routes by their shares and one by its weights, or else three by weights.
    /// </summary>
    public static LinkColumn[] InTable(string index) =>
        IndexCatalog.Spec(index).Family.NeedsCommonNeighbour
            ?
            [
                ("common neighbours", link => link.CommonNeighbours),
                ($"best routes (share of {Explainer.TermsOf(index)})", Shares),
                ("most reliable route (weights)", link => InWords(link, 1)),
            ]
            :
            [
                ("common neighbours", link => link.CommonNeighbours),
                ("most reliable routes (weights)", link => InWords(link, Explainer.Shown)),
            ];

    public LinkColumn[] InCsv()
    {
        IEnumerable<int> places = Enumerable.Range(0, Explainer.Shown);
        return
        [
            ("common_neighbours", link => link.CommonNeighbours),
            .. places.SelectMany(OfNeighbour),
            .. places.SelectMany(OfRoute),
        ];
    }

    private static string? Shares(PredictedLink link) =>
        link.Routes is [_, ..]
            ? string.Join(", ", link.Routes.Select(route => $"{route.ViaName ?? route.Via} {100 * route.Share:F0}%"))
            : null;

    private static string? InWords(PredictedLink link, int most)
    {
        static string One(Route route) =>
            $"{string.Join(" > ", route.ViaNames ?? route.Via)} "
            + $"({string.Join(", ", route.Weights.Select(weight => Cell.Of(weight)))})";

        return link.ReliableRoutes is [_, ..] routes ? string.Join("; ", routes.Take(most).Select(One)) : null;
    }

    private LinkColumn[] OfNeighbour(int place)
    {
        CommonNeighbour? Neighbour(PredictedLink link) => link.Routes?.ElementAtOrDefault(place);

        return
        [
            ($"via_{place + 1}", link => Neighbour(link)?.Via),
            (hasNames ? $"via_{place + 1}_name" : null, link => Neighbour(link)?.ViaName),
            ($"contribution_{place + 1}", link => Neighbour(link)?.Contribution),
        ];
    }

    private LinkColumn[] OfRoute(int place)
    {
        string route = $"route_{place + 1}";
        Route? Route(PredictedLink link) => link.ReliableRoutes?.ElementAtOrDefault(place);
        LinkColumn[] Via(int step) =>
            [
                ($"{route}_via_{step + 1}", link => Route(link)?.Via.ElementAtOrDefault(step)),
                (hasNames ? $"{route}_via_{step + 1}_name" : null, link =>
                    Route(link)?.ViaNames?.ElementAtOrDefault(step)
                ),
            ];
        LinkColumn Weight(int step) =>
            ($"{route}_weight_{step + 1}", link => Route(link)?.Weights.Cast<double?>().ElementAtOrDefault(step));

        return
        [
            .. Via(0),
            .. Via(1),
            Weight(0),
            Weight(1),
            Weight(2),
            ($"{route}_reliability", link => Route(link)?.Reliability),
        ];
    }
}
