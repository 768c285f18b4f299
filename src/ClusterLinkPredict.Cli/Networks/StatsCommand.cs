using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Networks;

internal static class StatsCommand
{
    public static Command Create() =>
        new Command("stats", "Show a network's size and clustering.")
            .With(RequestFlags.Network, RequestFlags.Of(JobOptions.Protocol), CommonOptions.Format)
            .With([.. ReadingOptions.All, .. JobOptions.OfNodes])
            .Runs(Show);

    private static void Show(Invocation run)
    {
        LoadedNetwork loaded = run.Load();
        Network network = loaded.Network;
        Protocol protocol = run.Values().Choice<Protocol>(JobOptions.Protocol) ?? default;
        var topology = Topology.Of(network, protocol, run.Cancellation);
        var view = View.Of(
            ("nodes", topology.Nodes),
            ("links", topology.Links),
            ("isolated_nodes", topology.IsolatedNodes),
            ("mean_degree", topology.MeanDegree),
            ("clustering", topology.Clustering),
            ("weighted_clustering", topology.WeightedClustering),
            ("barrat_clustering", topology.BarratClustering),
            ("weight_sum", topology.WeightSum),
            (network.IsDirected ? "reciprocity" : null, network.IsDirected ? Topology.Reciprocity(network) : 0),
            ("self_loops_dropped", loaded.SelfLoopsDropped),
            ("duplicates_merged", loaded.DuplicatesMerged),
            (network.IsTwoSided ? "first_side_nodes" : null, network.FirstSideCount),
            (network.IsTwoSided ? "second_side_nodes" : null, network.NodeCount - network.FirstSideCount)
        );
        run.Output.Show(view);
    }
}
