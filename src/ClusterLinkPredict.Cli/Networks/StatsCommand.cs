using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Networks;

internal static class StatsCommand
{
    public static Command Create() =>
        new Command("stats", "Show a network's size and clustering.")
        {
            RequestFlags.Network,
            RequestFlags.Of(JobOptions.Protocol),
            CommonOptions.Format,
        }
            .With(ReadingOptions.All)
            .Runs(Show);

    private static void Show(Invocation run)
    {
        LoadedNetwork loaded = run.Load();
        var topology = Topology.Of(
            loaded.Network,
            run.Values().Choice<Protocol>(JobOptions.Protocol) ?? default,
            run.Cancellation
        );
        Network network = loaded.Network;
        (string, object?)[] sides = network.IsTwoSided
            ?
            [
                ("first_side_nodes", network.FirstSideCount),
                ("second_side_nodes", network.NodeCount - network.FirstSideCount),
            ]
            : [];
        run.Output.Record([
            ("nodes", topology.Nodes),
            ("links", topology.Links),
            ("isolated_nodes", topology.IsolatedNodes),
            ("mean_degree", topology.MeanDegree),
            ("clustering", topology.Clustering),
            ("weighted_clustering", topology.WeightedClustering),
            ("weight_sum", topology.WeightSum),
            ("self_loops_dropped", loaded.SelfLoopsDropped),
            ("duplicates_merged", loaded.DuplicatesMerged),
            .. sides,
        ]);
    }
}
