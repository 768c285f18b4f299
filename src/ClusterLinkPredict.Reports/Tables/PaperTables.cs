using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Tables;

/// <summary>A report's means beside the published ones, for the networks that are the paper's.</summary>
internal static class PaperTables
{
    public static IEnumerable<ReportTable> Of(Report report)
    {
        var known = report.Sweeps.Where(sweep => sweep.Paper is not null && !sweep.IsOfWeights);
        ReportEntry[] sweeps = [.. known.Where(sweep => sweep.Settings.Indices.Intersect(IndexCatalog.Nine).Any())];
        if (sweeps.Length > 0)
        {
            const string AllPairs = "Mean correlation over all candidate pairs";
            yield return Beside(sweeps, Metric.Precision, "precision", "Precision", "Mean precision");
            yield return Beside(sweeps, Metric.PearsonAll, "pearson", "Pearson correlation", AllPairs);
        }
    }

    private static ReportTable Beside(ReportEntry[] sweeps, Metric metric, string id, string title, string meaning)
    {
        var gaps =
            from sweep in sweeps
            from standing in sweep[metric]!.Indices
            let gap = standing.Summary.Mean - sweep.Published(standing.Index, metric)
            where gap is not null
            select (Size: Math.Abs(gap.Value), Place: $"{standing.Index} on {sweep.Label}");
        (double size, string? place) = gaps.DefaultIfEmpty().Max();
        string largest = place is null ? "" : $" The largest difference is {Figures.Number(size)}, for {place}.";
        Cell CellOf(ReportEntry sweep, string index) =>
            !sweep.IsOutside(index) && sweep[metric]![index] is { } standing
                ? new(Figures.Number(standing.Summary.Mean), $"({Figures.Number(sweep.Published(index, metric))})")
                : Cell.Empty;
        object?[] RowOf(string index) => [index, .. sweeps.Select(sweep => CellOf(sweep, index))];
        return new ReportTable(["Index", .. sweeps.Select(MetricTables.Heading)], IndexCatalog.Nine.Select(RowOf))
        {
            Id = $"paper-{id}",
            Title = $"{title}, beside the paper's",
            Caption = $"{meaning}. In brackets: that of {PaperNetwork.Citation}.{largest}",
            Notes = [.. Cautions(sweeps)],
        };
    }

    private static IEnumerable<string> Cautions(ReportEntry[] sweeps)
    {
        static bool IsThePapers(SweepSettings settings) =>
            settings is { Protocol: Protocol.Published, TestFraction: 0.1, TestLinksHash: null, NegativesHash: null };
        string[] otherwise = [.. sweeps.Where(sweep => !IsThePapers(sweep.Settings)).Select(sweep => sweep.Label)];
        if (otherwise.Length > 0)
        {
            yield return "The paper's figures come from the published protocol, with 10% held out at random and "
                + $"ranked among all pairs. Expect differences for {Words.List(otherwise)}.";
        }

        var others = sweeps.Where(sweep => sweep.Paper!.Links != sweep.Status.Network.Links);
        foreach (ReportEntry sweep in others.DistinctBy(sweep => sweep.Status.Network.Hash))
        {
            yield return $"{sweep.Name} has {sweep.Status.Network.Links:N0} links and the paper's "
                + $"{sweep.Paper!.Name} has {sweep.Paper.Links:N0}, so they are not the same network.";
        }
    }
}
