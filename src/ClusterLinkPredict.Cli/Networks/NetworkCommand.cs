using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats.Preparation;

namespace ClusterLinkPredict.Cli.Networks;

/// <summary>The commands that prepare a network's file. The two that need little more than a line are here.</summary>
internal static class NetworkCommand
{
    private static readonly Option<int?> Nodes = Flag.Count("--nodes", $"Default: {Generator.StringNodes}.");
    private static readonly Option<int?> Links = Flag.Count("--links", $"Default: {Generator.StringLinks}.");
    private static readonly Option<long?> Seed = Flag.WholeNumber<long>("--seed", "Decides the network. Default: 1.");

    public static Command Create() =>
        new("network", "Inspect, convert, prepare, generate or download a network.")
        {
            InspectCommand.Create(),
            new Command("convert", "Write a network, cleaned, in another format.") { RequestFlags.Network }
                .With(NetworkDestination.Options)
                .With([.. ReadingOptions.All, .. JobOptions.OfNodes])
                .Runs(Convert),
            ProjectCommand.Create(),
            SubsetCommand.Create(),
            SplitCommand.Create(),
            new Command(
                "generate",
                "Make a seeded network for measuring speed, by default as large as the paper's String."
            )
                .With([Nodes, Links, Seed, .. NetworkDestination.Options])
                .Runs(Generate),
            FetchCommand.Create(),
        };

    private static void Convert(Invocation run)
    {
        var destination = new NetworkDestination(run);
        destination.Save(run.Load().Network);
    }

    private static void Generate(Invocation run)
    {
        var destination = new NetworkDestination(run);
        int nodes = run.Value(Nodes) ?? Generator.StringNodes;
        int links = run.Value(Links) ?? Generator.StringLinks;
        destination.Save(Generator.Generate(nodes, links, run.Value(Seed) ?? 1, run.Files));
    }
}
