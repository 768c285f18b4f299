using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Tables;

/// <summary>The tables about the networks themselves: their topology, and how accuracy follows it.</summary>
internal static class NetworkTables
{
    private const string UnboundedCw =
        "Cw passes 1 where a node's own links weigh far less than those among its neighbours. "
            + "It then says little about the network.";

    public static ReportTable Topology(Report report)
    {
        // The protocol decides which nodes count towards C and Cw; no other setting touches this table.
        ReportEntry[] networks =
        [
            .. report.Sweeps.DistinctBy(sweep => (sweep.Name, sweep.Status.Network.Hash, sweep.Settings.Protocol)),
        ];
        Protocol[] protocols = [.. networks.Select(network => network.Settings.Protocol).Distinct()];
        string over = protocols switch
        {
            [Protocol.Standard] => "two links or more",
            [Protocol.Published] => "a link",
            _ => "two links or more (standard protocol) or one or more (published protocol)",
        };
        Cell Heading(ReportEntry network) =>
            new(
                network.Name,
                networks.Count(other =>
                        other.Name == network.Name && other.Settings.Protocol == network.Settings.Protocol
                    ) > 1
                        ? network.Variant
                    : protocols.Length > 1 ? Words.Lower(network.Settings.Protocol)
                    : ""
            );
        object?[] RowOf(string label, Func<Topology, string> ours, Func<PaperNetwork, string> published) =>
            [
                label,
                .. networks.Select(network => new Cell(
                    ours(network.Topology!),
                    network.Paper is { } paper ? $"paper {published(paper)}" : ""
                )),
            ];
        return new ReportTable(
            ["", .. networks.Select(Heading)],
            [
                RowOf("Nodes", ours => $"{ours.Nodes:N0}", paper => $"{paper.Nodes:N0}"),
                RowOf("Links", ours => $"{ours.Links:N0}", paper => $"{paper.Links:N0}"),
                RowOf("Mean degree", ours => $"{ours.MeanDegree:N2}", paper => $"{paper.MeanDegree}"),
                RowOf("C", ours => Figures.Number(ours.Clustering), paper => Figures.Number(paper.Clustering)),
                RowOf(
                    "Cw",
                    ours => Figures.Number(ours.WeightedClustering),
                    paper => Figures.Number(paper.WeightedClustering)
                ),
            ]
        )
        {
            Id = "topology",
            Title = "Topology",
            Caption =
                "C and Cw are the clustering coefficient and its weighted form, "
                + $"averaged over the nodes that have {over}.",
            Notes = [.. networks.SelectMany(Notes).Distinct()],
        };
    }

    /// <summary>Null for a group too small to correlate.</summary>
    public static ReportTable? Clustering(Report report, ClusteringGroup group)
    {
        object?[] RowOf(string label, Func<ClusteringPoint, double> clustering) =>
            [
                label,
                Figures.Number(group.Correlation(clustering, point => point.BestPrecision)),
                Figures.Number(group.Correlation(clustering, point => point.BestPearson)),
            ];
        int count = group.Points.Length,
            weighted = group.Points.Count(point => point.BestPearson is not null);
        return !group.CanCorrelate
            ? null
            : new ReportTable(
                ["", "Best precision", new("Best Pearson", weighted < count ? Words.Count(weighted, "network") : "")],
                [RowOf("C", point => point.C), RowOf("Cw", point => point.Cw)]
            )
            {
                Id = $"clustering-{report.Clustering.IndexOf(group) + 1}",
                Title = "Correlation with clustering" + (group.Label == "" ? "" : $" ({group.Label})"),
                Caption =
                    $"Pearson's r, across {count} networks, "
                    + "of each clustering coefficient with the accuracy of the network's best index.",
                Notes =
                [
                    $"With {count} networks, r must pass ±{Figures.Number(CorrectedT.CriticalCorrelation(count))} "
                        + "to be told from chance.",
                    .. group
                        .Points.Where(point => !point.CwIsInRange)
                        .Select(point => $"The Cw of {point.Network} is over 1, which can decide that row by itself."),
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

        if (network.Settings.Trial == Trial.Later)
        {
            yield return $"The figures of {network.Name} include its {network.TestLinks:N0} later links.";
        }

        if (network.Topology!.WeightedClustering > 1)
        {
            yield return UnboundedCw;
        }
    }
}
