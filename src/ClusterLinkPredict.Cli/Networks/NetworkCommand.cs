using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Preparation;

namespace ClusterLinkPredict.Cli.Networks;

/// <summary>The commands that prepare a network's file. The two that need little more than a line are here.</summary>
internal static class NetworkCommand
{
    private static readonly Option<int?> Nodes = CommonOptions.Positive(
        "--nodes",
        $"Default: {Generator.StringNodes}."
    );
    private static readonly Option<int?> Links = CommonOptions.Positive(
        "--links",
        $"Default: {Generator.StringLinks}."
    );
    private static readonly Option<long?> Seed = new("--seed")
    {
        Description = "Decides the network. Default: 1.",
        HelpName = "N",
    };

    public static Command Create() =>
        new("network", "Inspect, convert, prepare, generate or download a network.")
        {
            InspectCommand.Create(),
            new Command("convert", "Write a network, cleaned, in another format.") { RequestFlags.Network }
                .With(NetworkDestination.Options)
                .With(ReadingOptions.All)
                .Runs(Convert),
            ProjectCommand.Create(),
            SubsetCommand.Create(),
            SplitCommand.Create(),
            new Command(
                "generate",
                "Make a seeded network for measuring speed, by default as large as the paper's String."
            )
            {
                Nodes,
                Links,
                Seed,
            }
                .With(NetworkDestination.Options)
                .Runs(Generate),
            FetchCommand.Create(),
        };

    private static void Convert(Invocation run)
    {
        var destination = new NetworkDestination(run);
        destination.Save(run.Load().Network, whole: true);
    }

    private static void Generate(Invocation run)
    {
        var destination = new NetworkDestination(run);
        ReadContext context = run.Context.Files;
        destination.Save(
            Generator.Generate(
                run.Value(Nodes) ?? Generator.StringNodes,
                run.Value(Links) ?? Generator.StringLinks,
                run.Value(Seed) ?? 1,
                context
            )
        );
    }
}
