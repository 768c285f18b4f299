using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>A line of the output: a predicted link, or a pair that was asked about and could not be one.</summary>
internal sealed record LinkRow(string Source, string Target, double? Weight, string Status, PredictedLink? Link = null);

/// <summary>
/// Predicted links in each format. The columns of CSV and the fields of JSON depend on the flags alone, never on the
/// network.
/// </summary>
internal static class PredictionView
{
    /// <param name="displayNames">With --names, how nodes are shown.</param>
    /// <param name="others">With --pairs, the pairs that could not be predicted.</param>
    public static View Of(
        MissingLinks found,
        IReadOnlyDictionary<string, string>? displayNames,
        IEnumerable<LinkRow>? others,
        bool explain
    )
    {
        IReadOnlyList<string> names = found.Network.Names;
        IEnumerable<LinkRow> rows = found
            .Links.Select(link => new LinkRow(
                names[link.Source],
                names[link.Target],
                link.Weight?.Weight,
                "predicted",
                link
            ))
            .Concat(others ?? []);
        string Shown(string name) => displayNames?.GetValueOrDefault(name) ?? name;
        ExplanationColumns? reasons = explain ? new(names, displayNames is null ? null : Shown) : null;
        string? status = others is null ? null : "status";
        (string?, Func<LinkRow, object?>)[] data =
        [
            ("source", row => row.Source),
            ("target", row => row.Target),
            ("score", row => row.Link?.Score),
            ("weight", row => row.Weight),
            ("weight_low", row => row.Link?.Weight?.Low),
            ("weight_high", row => row.Link?.Weight?.High),
            (displayNames is null ? null : "source_name", row => Shown(row.Source)),
            (displayNames is null ? null : "target_name", row => Shown(row.Target)),
            (status, row => row.Status),
        ];
        (string?, Func<LinkRow, object?>)[] shown =
        [
            ("source", row => Shown(row.Source)),
            ("target", row => Shown(row.Target)),
            ("score", row => row.Link?.Score),
            ("weight", row => row.Weight),
            (found.Weights.Check?.Coverage is null ? null : "80% interval", row =>
                row.Link?.Weight is { } weight ? $"{Cell.Of(weight.Low)} to {Cell.Of(weight.High)}" : null
            ),
            (status, row => row.Status),
            .. reasons?.InTable(found.Index) ?? [],
        ];
        string[] summary = PredictionSummary.Of(found);
        return new View(
            ReportTable.Of(rows, [.. data, .. reasons?.InCsv() ?? []]),
            () => Json(found, ReportTable.Of(rows, [.. data, .. reasons?.InJson() ?? []])),
            () => rows.Any() ? [ReportTable.Of(rows, shown), .. summary.SelectMany(text => new[] { "", text })] : []
        )
        {
            Notices = format => format == OutputFormat.Table ? [] : summary,
        };
    }

    private static Fields Json(MissingLinks found, ReportTable links)
    {
        Fields? heldOut = found.Weights.Check is { } check
            ? new(
                ("links", check.Links),
                ("rmse", check.Rmse),
                ("rmse_mean_weight", check.RmseMeanWeight),
                ("interval_coverage", check.Coverage)
            )
            : null;
        Fields? precision = found.Precision is { } held
            ? new(
                ("top", held.Top),
                ("precision", held.Precision),
                ("hold_outs", held.HoldOuts),
                ("test_links", held.TestLinks)
            )
            : null;
        return new Fields(
            ("index", found.Index),
            ("shortlist", found.Shortlist),
            ("weight_model", found.Weights.Method),
            ("held_out", heldOut),
            ("held_out_precision", precision),
            ("links", links)
        );
    }
}
