namespace ClusterLinkPredict.Cli;

/// <summary>Every command, in the order that --help lists them.</summary>
internal static class CommandList
{
    public static RootCommand Root { get; } =
        new("Predicts a network's missing links and their weights, and measures how well each index does it.")
        {
            CommonOptions.Config,
            CommonOptions.Verbose,
            Predictions.PredictCommand.Create(),
            Predictions.PredictCommand.Group(),
            Sweeps.SweepCommand.Create(),
            Sweeps.SweepCommand.Evaluate(),
            Batches.BatchCommand.Create(),
            Reporting.ReportCommand.Create(),
            Reporting.CompareCommand.Create(),
            Networks.StatsCommand.Create(),
            Networks.NetworkCommand.Create(),
            Nodes.NodeCommand.Create(),
            Nodes.ClusterCommand.Create(),
            Completion.CompletionCommand.Create(),
        };
}
