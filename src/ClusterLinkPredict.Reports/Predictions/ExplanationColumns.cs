using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Reports.Tables;
using LinkColumn = (string? Name, System.Func<ClusterLinkPredict.Engine.PredictedLink, object?> Value);

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>The columns that --explain adds to a table and to CSV.</summary>
internal static class ExplanationColumns
{
    /// <summary>A table has room for three routes by shares and one by weights, or else three by weights.</summary>
    public static IEnumerable<LinkColumn> InTable(string index)
    {
        yield return ("common neighbours", link => link.CommonNeighbours);
        if (IndexCatalog.Spec(index).Family.NeedsCommonNeighbour)
        {
            yield return ($"best routes (share of {Explainer.TermsOf(index)})", Shares);
            yield return ("most reliable route (weights)", link => InWords(link, 1));
        }
        else
        {
            yield return ("most reliable routes (weights)", link => InWords(link, Explainer.Shown));
        }
    }

    /// <param name="hasNames">Whether --names was given.</param>
    public static IEnumerable<LinkColumn> InCsv(bool hasNames, bool isDirected)
    {
        yield return ("common_neighbours", link => link.CommonNeighbours);
        foreach (int place in Enumerable.Range(1, Explainer.Shown))
        {
            CommonNeighbour? Neighbour(PredictedLink link) => link.Routes?.ElementAtOrDefault(place - 1);
            yield return ($"via_{place}", link => Neighbour(link)?.Via);
            yield return (hasNames ? $"via_{place}_name" : null, link => Neighbour(link)?.ViaName);
            yield return ($"contribution_{place}", link => Neighbour(link)?.Contribution);
        }

        foreach (int place in Enumerable.Range(1, Explainer.Shown))
        {
            Route? Route(PredictedLink link) => link.ReliableRoutes?.ElementAtOrDefault(place - 1);
            foreach (int step in Enumerable.Range(0, 2))
            {
                string via = $"route_{place}_via_{step + 1}";
                yield return (via, link => Route(link)?.Via.ElementAtOrDefault(step));
                yield return (hasNames ? $"{via}_name" : null, link => Route(link)?.ViaNames?.ElementAtOrDefault(step));
            }

            foreach (int step in Enumerable.Range(0, 3))
            {
                string weight = $"route_{place}_weight_{step + 1}";
                yield return (weight, link => Route(link)?.Weights.Cast<double?>().ElementAtOrDefault(step));
            }

            yield return ($"route_{place}_reliability", link => Route(link)?.Reliability);
            string? Arrows(PredictedLink link) => Route(link)?.Arrows is { } all ? string.Join(' ', all) : null;
            yield return (isDirected ? $"route_{place}_arrows" : null, Arrows);
        }
    }

    private static string? Shares(PredictedLink link) =>
        link.Routes is [_, ..]
            ? string.Join(", ", link.Routes.Select(route => $"{route.ViaName ?? route.Via} {100 * route.Share:F0}%"))
            : null;

    private static string? InWords(PredictedLink link, int most)
    {
        static string Way(IReadOnlyList<string> names, IReadOnlyList<string>? arrows) =>
            arrows is null
                ? string.Join(" > ", names) + " "
                : string.Concat(arrows.Zip([.. names.Select(name => $"{name} "), ""], Step));

        static string Step(string arrow, string name) => $"{(arrow == Route.Forward ? '→' : '←')} {name}";

        static string One(Route route) =>
            Way(route.ViaNames ?? route.Via, route.Arrows)
            + $"({string.Join(", ", route.Weights.Select(weight => Cell.Of(weight)))})";

        return link.ReliableRoutes is [_, ..] routes ? string.Join("; ", routes.Take(most).Select(One)) : null;
    }
}
