using System.Text.Encodings.Web;
using System.Text.Json;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Cli.Predictions;

/// <summary>
/// Predicted links in each format. The columns of CSV and the fields of JSON depend on the flags alone, never on the
/// network.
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

    private static readonly LinkColumn[] Figures =
    [
        new("score", row => row.Link?.Score),
        new("weight", row => row.Weight),
    ];

    private readonly ExplanationColumns? reasons = explain ? new ExplanationColumns(names) : null;

    private LinkColumn[] Status => others is null ? [] : [new("status", row => row.Status)];

    private IEnumerable<LinkRow> Rows =>
        found
            .Links.Select(link => new LinkRow(
                names[link.Source],
                names[link.Target],
                link.Weight?.Weight,
                "predicted",
                link
            ))
            .Concat(
                (others ?? []).Select(pair => new LinkRow(pair.Source, pair.Target, pair.Weight, pair.Status, null))
            );

    public void Write(Invocation run)
    {
        if (run.Format == OutputFormat.Table)
        {
            Table(run.Output);
            return;
        }

        if (run.Format == OutputFormat.Json)
        {
            Json(run.Output, [.. Data(), .. reasons?.InJson() ?? []]);
        }
        else
        {
            LinkColumn[] columns = [.. Data(), .. reasons?.InCsv() ?? []];
            run.Output.Csv(NamesOf(columns), Cells(columns));
        }

        Array.ForEach(PredictionSummary.Of(found), run.Notice);
    }

    private static string[] NamesOf(LinkColumn[] columns) => Array.ConvertAll(columns, column => column.Name);

    private IEnumerable<object?[]> Cells(LinkColumn[] columns) =>
        Rows.Select(row => Array.ConvertAll(columns, column => column.Of(row)));

    private LinkColumn[] Data()
    {
        LinkColumn[] shownNames =
        [
            new("source_name", row => names.Shown(row.Source)),
            new("target_name", row => names.Shown(row.Target)),
        ];
        return
        [
            new("source", row => row.Source),
            new("target", row => row.Target),
            .. Figures,
            new("weight_low", row => row.Link?.Weight?.Low),
            new("weight_high", row => row.Link?.Weight?.High),
            .. names.HasDisplayNames ? shownNames : [],
            .. Status,
        ];
    }

    private void Table(Output output)
    {
        if (!Rows.Any())
        {
            return;
        }

        var interval = new LinkColumn("80% interval", row =>
            row.Link?.Weight is { } weight ? $"{TextTable.Show(weight.Low)} to {TextTable.Show(weight.High)}" : null
        );
        LinkColumn[] columns =
        [
            new("source", row => names.Shown(row.Source)),
            new("target", row => names.Shown(row.Target)),
            .. Figures,
            .. found.Weights.Check?.Coverage is null ? (LinkColumn[])[] : [interval],
            .. Status,
            .. reasons?.InTable(found.Index, IndexCatalog.Spec(found.Index).Family.NeedsCommonNeighbour) ?? [],
        ];
        output.Table([.. NamesOf(columns).Select(name => name.Replace('_', ' '))], Cells(columns));
        foreach (string paragraph in PredictionSummary.Of(found))
        {
            output.Line();
            output.Paragraph(paragraph);
        }
    }

    /// <summary>A link at a time: as one tree, a long list would take ten times the memory of its text.</summary>
    private void Json(Output output, LinkColumn[] columns)
    {
        string[] fields = NamesOf(columns);
        var json = new Dictionary<string, object?>
        {
            ["index"] = found.Index,
            ["shortlist"] = found.Shortlist,
            ["weight_model"] = Output.JsonOf(found.Weights.Method),
            ["held_out"] = found.Weights.Check is { } check
                ? Output.JsonOf(
                    ["links", "rmse", "rmse_mean_weight", "interval_coverage"],
                    [check.Links, check.Rmse, check.RmseMeanWeight, check.Coverage]
                )
                : null,
            ["held_out_precision"] = found.Precision is { } held
                ? Output.JsonOf(
                    ["top", "precision", "hold_outs", "test_links"],
                    [held.Top, held.Precision, held.HoldOuts, held.TestLinks]
                )
                : null,
            ["links"] = Cells(columns).Select(row => Output.JsonOf(fields, row)),
        };
        JsonSerializer.Serialize(output.Stream, json, JsonLayout);
        output.Line();
    }
}
