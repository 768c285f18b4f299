using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Tables;

/// <summary>A report's means beside the published ones, for the networks that are the paper's.</summary>
internal static class PaperTables
{
    public static IEnumerable<ReportTable> Of(Report report)
    {
        ReportEntry[] sweeps =
        [
            .. report.Sweeps.Where(sweep =>
                sweep.Paper is not null && sweep.Settings.Indices.Intersect(IndexCatalog.Nine).Any()
            ),
        ];
        return sweeps.Length == 0
            ? []
            :
            [
                Beside(sweeps, Metric.Precision, "paper-precision", "Precision, beside the paper's", "Mean precision"),
                Beside(
                    sweeps,
                    Metric.PearsonAll,
                    "paper-pearson",
                    "Pearson correlation, beside the paper's",
                    "Mean correlation over all candidate pairs"
                ),
            ];
    }

    private static ReportTable Beside(ReportEntry[] sweeps, Metric metric, string id, string title, string meaning)
    {
        var gaps = sweeps
            .SelectMany(
                sweep => sweep[metric]!.Indices,
                (sweep, standing) =>
                    (
                        Gap: standing.Summary.Mean - sweep.Published(standing.Index, metric),
                        Place: $"{standing.Index} on {sweep.Label}"
                    )
            )
            .Where(each => each.Gap is not null)
            .Select(each => (Size: Math.Abs(each.Gap!.Value), each.Place))
            .ToArray();
        string largest =
            gaps.Length == 0
                ? ""
                : $" The largest difference is {Figures.Number(gaps.Max().Size)}, for {gaps.Max().Place}.";
        Cell CellOf(ReportEntry sweep, string index) =>
            !sweep.IsOutside(index) && sweep[metric]![index] is { } standing
                ? new Cell(
                    Figures.Number(standing.Summary.Mean),
                    $"({Figures.Number(sweep.Paper!.Figure(index, metric))})"
                )
                : Cell.Empty;
        return new ReportTable(
            ["Index", .. sweeps.Select(MetricTables.Heading)],
            IndexCatalog.Nine.Select(index => (object?[])[index, .. sweeps.Select(sweep => CellOf(sweep, index))])
        )
        {
            Id = id,
            Title = title,
            Caption = $"{meaning}. In brackets: that of {PaperNetwork.Citation}.{largest}",
            Notes = [.. Cautions(sweeps)],
        };
    }

    private static IEnumerable<string> Cautions(ReportEntry[] sweeps)
    {
        string[] otherwise =
        [
            .. sweeps
                .Where(sweep =>
                    sweep.Settings
                        is not {
                            Protocol: Protocol.Published,
                            TestFraction: 0.1,
                            TestLinksHash: null,
                            NegativesHash: null
                        }
                )
                .Select(sweep => sweep.Label),
        ];
        if (otherwise.Length > 0)
        {
            yield return "The paper's figures come from the published protocol, with 10% held out at random and "
                + $"ranked among all pairs. Expect differences for {Words.List(otherwise)}.";
        }

        foreach (
            ReportEntry sweep in sweeps
                .Where(sweep => sweep.Paper!.Links != sweep.Status.Network.Links)
                .DistinctBy(sweep => sweep.Status.Network.Hash)
        )
        {
            yield return $"{sweep.Name} has {sweep.Status.Network.Links:N0} links and the paper's "
                + $"{sweep.Paper!.Name} has {sweep.Paper.Links:N0}, so they are not the same network.";
        }
    }
}
