using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Networks;

internal static class StatsCommand
{
    public static Command Create() =>
        new Command("stats", "Show a network's size and clustering.")
        {
            NetworkOptions.Network,
            SweepOptions.Protocol,
            CommonOptions.Format,
        }
            .With(NetworkOptions.Reading)
            .Runs(Show);

    private static void Show(Invocation run)
    {
        LoadedNetwork loaded = NetworkOptions.Load(run);
        var topology = Topology.Of(loaded.Network, run.Value(SweepOptions.Protocol), run.Cancellation);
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
