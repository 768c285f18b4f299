using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Reports.Tables;
using LinkColumn = (string? Name, System.Func<ClusterLinkPredict.Reports.Predictions.LinkRow, object?> Value);

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>The columns that --explain adds, in each format.</summary>
/// <param name="shown">With --names, how a node's name is shown.</param>
internal sealed class ExplanationColumns(IReadOnlyList<string> names, Func<string, string>? shown)
{
    /// <summary>
    /// A table has room for three routes by their shares and one by its weights, or else three by weights.
    /// </summary>
    public LinkColumn[] InTable(string index) =>
        IndexCatalog.Spec(index).Family.NeedsCommonNeighbour
            ?
            [
                ("common neighbours", Common),
                ($"best routes (share of {Explainer.TermsOf(index)})", row => Shares(row.Link?.Explanation)),
                ("most reliable route (weights)", row => InWords(Reliable(row).Take(1))),
            ]
            : [("common neighbours", Common), ("most reliable routes (weights)", row => InWords(Reliable(row)))];

    public LinkColumn[] InJson() =>
        [
            ("common_neighbours", Common),
            ("routes", row => (row.Link?.Explanation?.Routes ?? []).Select(FieldsOf)),
            ("reliable_routes", row => Reliable(row).Select(FieldsOf)),
        ];

    public LinkColumn[] InCsv()
    {
        IEnumerable<int> places = Enumerable.Range(0, Explainer.Shown);
        return [("common_neighbours", Common), .. places.SelectMany(OfNeighbour), .. places.SelectMany(OfRoute)];
    }

    private static object? Common(LinkRow row) => row.Link?.Explanation?.CommonNeighbours;

    private static IEnumerable<ReliableRoute> Reliable(LinkRow row) =>
        (row.Link?.Explanation?.ReliableRoutes ?? []).Take(Explainer.Shown);

    private string Shown(int node) => shown?.Invoke(names[node]) ?? names[node];

    private string? Shares(Explanation? why) =>
        why is not { Routes.Length: > 0 }
            ? null
            : string.Join(
                ", ",
                why.Routes.Select(route =>
                    $"{Shown(route.Via)} {(why.Total > 0 ? 100 * route.Contribution / why.Total : 0):F0}%"
                )
            );

    private string? InWords(IEnumerable<ReliableRoute> routes)
    {
        string One(ReliableRoute route) =>
            $"{string.Join(" > ", route.Via.Select(Shown))} "
            + $"({string.Join(", ", route.Weights.Select(weight => Cell.Of(weight)))})";

        return routes.Any() ? string.Join("; ", routes.Select(One)) : null;
    }

    private Fields FieldsOf(NeighbourRoute route) =>
        new(
            ("via", names[route.Via]),
            ("contribution", route.Contribution),
            ("source_weight", route.SourceWeight),
            ("target_weight", route.TargetWeight),
            (IfNamed("via_name"), Shown(route.Via))
        );

    private Fields FieldsOf(ReliableRoute route) =>
        new(
            ("via", route.Via.Select(node => names[node])),
            ("weights", route.Weights),
            ("reliability", route.Reliability),
            (IfNamed("via_names"), route.Via.Select(Shown))
        );

    private string? IfNamed(string column) => shown is null ? null : column;

    private LinkColumn[] OfNode(string column, Func<LinkRow, int?> node) =>
        [
            (column, row => node(row) is { } via ? names[via] : null),
            (IfNamed($"{column}_name"), row => node(row) is { } via ? Shown(via) : null),
        ];

    private LinkColumn[] OfNeighbour(int place)
    {
        NeighbourRoute? Route(LinkRow row) => row.Link?.Explanation?.Routes.ElementAtOrDefault(place);
        return
        [
            .. OfNode($"via_{place + 1}", row => Route(row)?.Via),
            ($"contribution_{place + 1}", row => Route(row)?.Contribution),
        ];
    }

    private LinkColumn[] OfRoute(int place)
    {
        string route = $"route_{place + 1}";
        ReliableRoute? Route(LinkRow row) => Reliable(row).ElementAtOrDefault(place);
        LinkColumn[] Via(int step) =>
            OfNode($"{route}_via_{step + 1}", row => Route(row)?.Via.Cast<int?>().ElementAtOrDefault(step));
        LinkColumn Weight(int step) =>
            ($"{route}_weight_{step + 1}", row => Route(row)?.Weights.Cast<double?>().ElementAtOrDefault(step));
        LinkColumn reliability = ($"{route}_reliability", row => Route(row)?.Reliability);
        return [.. Via(0), .. Via(1), Weight(0), Weight(1), Weight(2), reliability];
    }
}
