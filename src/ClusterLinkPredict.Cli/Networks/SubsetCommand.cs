using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Preparation;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Cli.Networks;

internal static class SubsetCommand
{
    private static readonly Option<string> Nodes = Flag.Text("--nodes FILE", "Keep the nodes named here, one a line.");
    private static readonly Option<string> NodesOf =
        Flag.Text("--nodes-of NETWORK", "Keep the nodes that this network has too.");
    private static readonly Option<string> Names =
        Flag.Text("--names FILE", "Other names of NETWORK's nodes, such as STRING's protein.info.");

    private static readonly Dictionary<string, string> NamesOnly = new()
    {
        ["weights"] = "none",
        ["one-sided"] = "true",
    };

    public static Command Create() =>
        new Command("subset", "Keep some nodes of a network, and the links among them.")
            .With([RequestFlags.Network, Nodes, NodesOf, Names, .. NetworkDestination.Options])
            .With([.. ReadingOptions.All, .. JobOptions.OfNodes])
            .Runs(Keep);

    private static void Keep(Invocation run)
    {
        var destination = new NetworkDestination(run);
        (ReadOptions options, ReadContext context) = (run.Reading(), run.Files);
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
            string count = $"{subset.Unmatched.Count:N0} of the {wanted.Count:N0} names to keep";
            string examples = Input.List([.. subset.Unmatched.Take(3)]);
            run.Notice($"Not in the network: {count}, such as {examples}.{nodes.FirstMismatch(subset.Unmatched)}");
        }

        destination.Save(subset.Network);
    }
}
