using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Learning.Learned;
using ClusterLinkPredict.Learning.Prediction;

namespace ClusterLinkPredict.Cli.Predictions;

/// <summary>
/// Predicted links in each format. Which columns there are depends on the flags alone, never on the network.
/// </summary>
/// <param name="others">With --pairs, the pairs that could not be predicted.</param>
internal sealed class PredictionOutput(
    MissingLinks found,
    NodeNames names,
    IReadOnlyList<OtherPair>? others,
    bool explain
)
{
    private static readonly JsonSerializerOptions JsonLayout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public void Write(Invocation run)
    {
        List<Column> shared = [new("score", row => row.Link?.Score), new("weight", row => row.Weight)];
        List<Column> status = others is null ? [] : [new("status", row => row.Status)];
        List<Column> common = explain ? [new("common_neighbours", row => row.Link?.Explanation?.CommonNeighbours)] : [];
        List<Column> data =
        [
            new("source", row => row.Source),
            new("target", row => row.Target),
            .. shared,
            new("weight_low", row => row.Link?.Weight?.Low),
            new("weight_high", row => row.Link?.Weight?.High),
            .. names.HasDisplayNames
                ?
                [
                    new("source_name", row => names.Shown(row.Source)),
                    new("target_name", row => names.Shown(row.Target)),
                ]
                : (Column[])[],
            .. status,
            .. common,
        ];
        string summary = Summary();
        if (run.Format == OutputFormat.Table)
        {
            Table(
                run.Output,
                summary,
                [
                    new("source", row => names.Shown(row.Source)),
                    new("target", row => names.Shown(row.Target)),
                    .. shared,
                    .. Interval(),
                    .. status,
                    .. common,
                    .. explain
                        ?
                        [
                            new($"best routes (share of {found.RouteIndex})", row =>
                                RoutesInWords(row.Link?.Explanation)
                            ),
                        ]
                        : (Column[])[],
                ]
            );
            return;
        }

        if (run.Format == OutputFormat.Json)
        {
            Json(
                run.Output,
                [.. data, .. explain ? [new("routes", row => RoutesInJson(row.Link?.Explanation))] : (Column[])[]]
            );
        }
        else
        {
            Send(
                run.Output.Csv,
                [.. data, .. Enumerable.Range(0, explain ? Routes.Shown : 0).SelectMany(RouteColumns)]
            );
        }

        run.Notice(summary);
    }

    private IEnumerable<Row> Rows() =>
        found
            .Links.Select(link => new Row(
                names[link.Source],
                names[link.Target],
                link.Weight?.Weight,
                "predicted",
                link
            ))
            .Concat((others ?? []).Select(pair => new Row(pair.Source, pair.Target, pair.Weight, pair.Status, null)));

    private void Send(Action<IReadOnlyList<string>, IEnumerable<object?[]>> write, Column[] columns) =>
        write(
            [.. columns.Select(column => column.Name)],
            Rows().Select(row => Array.ConvertAll(columns, column => column.Of(row)))
        );

    private void Table(Output output, string summary, Column[] columns)
    {
        if (Rows().Any())
        {
            Send(output.Table, [.. columns.Select(column => column with { Name = column.Name.Replace('_', ' ') })]);
            output.Line();
            output.Paragraph(summary);
        }
    }

    /// <summary>A link at a time: as one tree, a long list would take ten times the memory of its text.</summary>
    private void Json(Output output, Column[] columns) =>
        Send(
            (fields, rows) =>
            {
                var json = new Dictionary<string, object?>
                {
                    ["index"] = found.Index,
                    ["shortlist"] = found.ShortlistPerIndex,
                    ["weight_model"] = Output.JsonOf(found.Weights.Method),
                    ["held_out"] = found.Weights.Check is { } check
                        ? Output.JsonOf(
                            ["links", "rmse", "rmse_mean_weight", "interval_coverage"],
                            [check.Links, check.Rmse, check.RmseMeanWeight, check.Coverage]
                        )
                        : null,
                    ["links"] = rows.Select(row => Output.JsonOf(fields, row)),
                };
                JsonSerializer.Serialize(output.Stream, json, JsonLayout);
                output.Line();
            },
            columns
        );

    private Column[] Interval() =>
        found.Weights.Check?.Coverage is null
            ? []
            :
            [
                new("80% interval", row =>
                    row.Link?.Weight is { } weight
                        ? $"{TextTable.Show(weight.Low)} to {TextTable.Show(weight.High)}"
                        : null
                ),
            ];

    private string? RoutesInWords(Explanation? why) =>
        why is not { Routes.Length: > 0 }
            ? null
            : string.Join(
                ", ",
                why.Routes.Select(route =>
                    $"{names.Shown(names[route.Via])} {(why.Total > 0 ? 100 * route.Contribution / why.Total : 0):F0}%"
                )
            );

    private JsonArray RoutesInJson(Explanation? why) =>
        new([
            .. (why?.Routes ?? []).Select(route =>
                Output.JsonOf(
                    [
                        "via",
                        "contribution",
                        "source_weight",
                        "target_weight",
                        .. names.HasDisplayNames ? ["via_name"] : (string[])[],
                    ],
                    [
                        names[route.Via],
                        route.Contribution,
                        route.SourceWeight,
                        route.TargetWeight,
                        names.Shown(names[route.Via]),
                    ]
                )
            ),
        ]);

    private IEnumerable<Column> RouteColumns(int place)
    {
        Column Of(string name, Func<Route, object> cell) =>
            new(name, row => row.Link?.Explanation?.Routes.ElementAtOrDefault(place) is { } route ? cell(route) : null);

        yield return Of($"via_{place + 1}", route => names[route.Via]);
        if (names.HasDisplayNames)
        {
            yield return Of($"via_{place + 1}_name", route => names.Shown(names[route.Via]));
        }

        yield return Of($"contribution_{place + 1}", route => route.Contribution);
    }

    private string Summary()
    {
        string shortlist = found.ShortlistPerIndex is { } perIndex ? $" {Shortlist.Describe(perIndex)}" : "";
        string ranked = $"Ranked by {found.Index}.{shortlist} Weight model: {TextTable.Show(found.Weights.Method)}.";
        if (found.Weights.Check is not { } check)
        {
            return ranked;
        }

        string verdict = check.Rmse < check.RmseMeanWeight ? "" : ", so these weights are no better than that guess";
        return $"{ranked} On {check.Links:N0} held-out links its error (RMSE, in the file's units) is {TextTable.Show(check.Rmse)}, "
            + $"and that of guessing the mean weight is {TextTable.Show(check.RmseMeanWeight)}{verdict}."
            + (check.Coverage is { } coverage ? $" The 80% interval held {100 * coverage:F0}% of their weights." : "");
    }

    private sealed record Row(string Source, string Target, double? Weight, string Status, PredictedLink? Link);

    private sealed record Column(string Name, Func<Row, object?> Of);
}
