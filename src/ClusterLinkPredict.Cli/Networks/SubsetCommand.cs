using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Preparation;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Cli.Networks;

internal static class SubsetCommand
{
    private static readonly Option<string> Nodes = CommonOptions.Text(
        "--nodes",
        "FILE",
        "Keep the nodes named here, one a line."
    );
    private static readonly Option<string> NodesOf = CommonOptions.Text(
        "--nodes-of",
        "NETWORK",
        "Keep the nodes that this network has too."
    );
    private static readonly Option<string> Names = CommonOptions.Text(
        "--names",
        "FILE",
        "Other names of NETWORK's nodes, such as STRING's protein.info."
    );

    private static readonly Dictionary<string, string> NamesOnly = new()
    {
        ["weights"] = "none",
        ["one-sided"] = "true",
    };

    public static Command Create() =>
        new Command("subset", "Keep some nodes of a network, and the links among them.")
        {
            RequestFlags.Network,
            Nodes,
            NodesOf,
            Names,
        }
            .With(NetworkDestination.Options)
            .With(ReadingOptions.All)
            .Runs(Keep);

    private static void Keep(Invocation run)
    {
        var destination = new NetworkDestination(run);
        (ReadOptions options, ReadContext context) = (run.Reading(), run.Context.Files);
        if ((run.Value(Nodes) is null) == (run.Value(NodesOf) is null))
        {
            throw new InputException("Say which nodes to keep, with either --nodes or --nodes-of.");
        }

        Network network = run.Load().Network;
        var nodes = new NodeLookup(network, options.IgnoreCase);
        IReadOnlyCollection<string> wanted = run.Value(NodesOf) is { } other
            ? new SweepRequest(other) { Options = NamesOnly }
                .ReadNetwork(run.Context)
                .Network.Names
            : Subset.ReadNames(run.Value(Nodes)!, nodes, options, context);
        var subset = Subset.Of(network, wanted, run.Value(Names), options, context);
        if (subset.Unmatched.Count > 0)
        {
            run.Notice(
                PlainText.OneLine(
                    $"Not in the network: {subset.Unmatched.Count:N0} of the {wanted.Count:N0} names to keep, such as "
                        + $"{Input.List([.. subset.Unmatched.Take(3)])}.{nodes.FirstMismatch(subset.Unmatched)}"
                )
            );
        }

        destination.Save(subset.Network);
    }
}
