using System.Text.Json.Nodes;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Cli.Predictions;

/// <summary>A line of the output: a predicted link, or a pair that was asked about and could not be one.</summary>
internal sealed record LinkRow(string Source, string Target, double? Weight, string Status, PredictedLink? Link);

internal sealed record LinkColumn(string Name, Func<LinkRow, object?> Of);

/// <summary>The columns that --explain adds, in each format.</summary>
internal sealed class ExplanationColumns(NodeNames names)
{
    private static readonly LinkColumn Common = new("common_neighbours", row =>
        row.Link?.Explanation?.CommonNeighbours
    );

    /// <summary>
    /// A table has room for three routes by their shares and one by its weights, or else three by weights.
    /// </summary>
    public LinkColumn[] InTable(string index, bool byCommonNeighbours) =>
        byCommonNeighbours
            ?
            [
                Common,
                new($"best routes (share of {Explainer.TermsOf(index)})", row => Shares(row.Link?.Explanation)),
                new("most reliable route (weights)", row => InWords(Reliable(row).Take(1))),
            ]
            : [Common, new("most reliable routes (weights)", row => InWords(Reliable(row)))];

    public LinkColumn[] InJson() =>
        [
            Common,
            new("routes", row => new JsonArray([.. (row.Link?.Explanation?.Routes ?? []).Select(JsonOf)])),
            new("reliable_routes", row => new JsonArray([.. Reliable(row).Select(JsonOf)])),
        ];

    public LinkColumn[] InCsv()
    {
        IEnumerable<int> places = Enumerable.Range(0, Explainer.Shown);
        return [Common, .. places.SelectMany(NeighbourColumns), .. places.SelectMany(ReliableColumns)];
    }

    private static IEnumerable<ReliableRoute> Reliable(LinkRow row) =>
        (row.Link?.Explanation?.ReliableRoutes ?? []).Take(Explainer.Shown);

    private string Shown(int node) => names.Shown(names[node]);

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
            + $"({string.Join(", ", route.Weights.Select(weight => TextTable.Show(weight)))})";

        return routes.Any() ? string.Join("; ", routes.Select(One)) : null;
    }

    private JsonObject JsonOf(NeighbourRoute route) =>
        Output.JsonOf(
            ["via", "contribution", "source_weight", "target_weight", .. Named("via_name")],
            [names[route.Via], route.Contribution, route.SourceWeight, route.TargetWeight, Shown(route.Via)]
        );

    private JsonObject JsonOf(ReliableRoute route) =>
        Output.JsonOf(
            ["via", "weights", "reliability", .. Named("via_names")],
            [
                route.Via.Select(node => names[node]),
                new JsonArray([.. route.Weights.Select(weight => (JsonNode)weight)]),
                route.Reliability,
                route.Via.Select(Shown),
            ]
        );

    private string[] Named(string field) => names.HasDisplayNames ? [field] : [];

    private IEnumerable<LinkColumn> NeighbourColumns(int place)
    {
        LinkColumn Of(string name, Func<NeighbourRoute, object> cell) =>
            new(name, row => row.Link?.Explanation?.Routes.ElementAtOrDefault(place) is { } route ? cell(route) : null);

        yield return Of($"via_{place + 1}", route => names[route.Via]);
        if (names.HasDisplayNames)
        {
            yield return Of($"via_{place + 1}_name", route => Shown(route.Via));
        }

        yield return Of($"contribution_{place + 1}", route => route.Contribution);
    }

    private IEnumerable<LinkColumn> ReliableColumns(int place)
    {
        LinkColumn Of(string name, Func<ReliableRoute, object?> cell) =>
            new($"route_{place + 1}_{name}", row =>
                Reliable(row).ElementAtOrDefault(place) is { } route ? cell(route) : null
            );

        foreach (int step in (int[])[0, 1])
        {
            yield return Of($"via_{step + 1}", route => step < route.Via.Length ? names[route.Via[step]] : null);
            if (names.HasDisplayNames)
            {
                yield return Of($"via_{step + 1}_name", route =>
                    step < route.Via.Length ? Shown(route.Via[step]) : null
                );
            }
        }

        foreach (int step in (int[])[0, 1, 2])
        {
            yield return Of($"weight_{step + 1}", route => step < route.Weights.Length ? route.Weights[step] : null);
        }

        yield return Of("reliability", route => route.Reliability);
    }
}
