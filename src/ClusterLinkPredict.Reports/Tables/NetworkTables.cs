using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;
using static ClusterLinkPredict.Reports.Figures;

namespace ClusterLinkPredict.Reports.Tables;

/// <summary>The tables about the networks themselves: their topology, and how accuracy follows it.</summary>
internal static class NetworkTables
{
    public static ReportTable Topology(Report report)
    {
        // The protocol decides which nodes count towards C and Cw; no other setting touches this table.
        static object Identity(ReportEntry sweep) => (sweep.Name, sweep.Status.Network.Hash, sweep.Settings.Protocol);
        ReportEntry[] networks = [.. report.Sweeps.DistinctBy(Identity)];
        Protocol[] protocols = [.. networks.Select(network => network.Settings.Protocol).Distinct()];
        string over = protocols switch
        {
            [Protocol.Standard] => "two links or more",
            [Protocol.Published] => "a link",
            _ => "two links or more (standard protocol) or one or more (published protocol)",
        };
        string Detail(ReportEntry one) =>
            networks.Count(other => (other.Name, other.Settings.Protocol) == (one.Name, one.Settings.Protocol)) > 1
                ? one.Variant
                : protocols.Length > 1 ? Words.Lower(one.Settings.Protocol) : "";
        object?[] RowOf(string label, Func<Topology, string> ours, Func<PaperNetwork, string> published)
        {
            string Beside(ReportEntry network) => network.Paper is { } paper ? $"paper {published(paper)}" : "";
            return [label, .. networks.Select(network => new Cell(ours(network.Topology!), Beside(network)))];
        }

        object?[][] rows =
        [
            RowOf("Nodes", ours => $"{ours.Nodes:N0}", paper => $"{paper.Nodes:N0}"),
            RowOf("Links", ours => $"{ours.Links:N0}", paper => $"{paper.Links:N0}"),
            RowOf("Mean degree", ours => $"{ours.MeanDegree:N2}", paper => $"{paper.MeanDegree}"),
            RowOf("C", ours => Number(ours.Clustering), paper => Number(paper.Clustering)),
            RowOf("Cw", ours => Number(ours.WeightedClustering), paper => Number(paper.WeightedClustering)),
            ["Barrat", .. networks.Select(network => new Cell(Number(network.Topology!.BarratClustering)))],
        ];
        return new ReportTable(["", .. networks.Select(network => new Cell(network.Name, Detail(network)))], rows)
        {
            Id = "topology",
            Title = "Topology",
            Caption = "C is the clustering coefficient, Cw the paper's weighted form, and Barrat's the weighted form "
                + $"that lies from 0 to 1. Each is averaged over the nodes that have {over}.",
            Notes = [.. networks.SelectMany(Notes).Distinct()],
        };
    }

    /// <summary>Gives null for a group too small to correlate.</summary>
    public static ReportTable? Clustering(Report report, ClusteringGroup group)
    {
        static object?[] RowOf(string label, Correlations r) =>
            [
                label,
                .. new[] { r.BestPrecision, r.BestPrecisionSpearman, r.BestPearson, r.BestPearsonSpearman }
                    .Select(Number),
            ];
        (int count, int weighted) = (group.Points.Length, group.Points.Count(point => point.BestPearson is not null));
        string fewer = weighted < count ? $", {Words.Count(weighted, "network")}" : "";
        Cell[] columns =
        [
            "",
            new("Best precision", "r"),
            new("Best precision", "ρ"),
            new("Best Pearson", $"r{fewer}"),
            new("Best Pearson", $"ρ{fewer}"),
        ];
        object?[][] rows =
        [
            RowOf("C", group.With(point => point.C)),
            RowOf("Cw", group.With(point => point.Cw)),
            RowOf("Barrat", group.With(point => point.Barrat)),
        ];
        string unbounded =
            $"Cw is over 1 on {Words.List(group.OutOfRange, 4)}, which can decide its r. Go by Barrat's.";
        return !group.CanCorrelate ? null : new ReportTable(columns, rows)
        {
            Id = $"clustering-{report.Clustering.IndexOf(group) + 1}",
            Title = Variants.Label("Correlation with clustering", group.Label),
            Caption = $"Pearson's r and Spearman's rank correlation ρ, across {count:N0} networks, "
                + "of each clustering coefficient with the accuracy of the network's best index.",
            Notes =
            [
                $"With {count:N0} networks, r must pass ±{Number(CorrectedT.CriticalCorrelation(count))} "
                    + "to be told from chance.",
                .. group.OutOfRange.Any() ? [unbounded] : (string[])[],
            ],
        };
    }

    private static IEnumerable<string> Notes(ReportEntry network)
    {
        if (network.Status.Network is { FirstSideNodes: { } first, Nodes: int nodes })
        {
            yield return $"{network.Name} has {first:N0} nodes on one side and {nodes - first:N0} on the other. "
                + "No link closes a triangle there, so it has no clustering.";
        }

        if (network.Status.Network.Directed)
        {
            yield return $"{network.Name} is directed. Its degrees count links in and out, "
                + "and its clustering ignores the arrows.";
        }

        if (network.Settings.Trial == Trial.Later)
        {
            yield return $"The figures of {network.Name} include its {network.TestLinks:N0} later links.";
        }

        if (network.Topology!.WeightedClustering > 1)
        {
            yield return "Cw passes 1 where a node's own links weigh far less than those among its neighbours. "
                + "It then says little about the network.";
        }
    }
}
