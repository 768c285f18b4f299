using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Tests.Predictions;

public sealed class ProvenanceTests : IDisposable
{
    private static readonly Network Lesmis = NetworkFile.Read("example:lesmis", new(), new()).Network;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>In a command line, @ stands for the test's folder.</summary>
    [Theory]
    [InlineData("--index WRA:alpha=0.5 --min-weight 2 --weights max --top 7 --seed 5 --trust --explain")]
    [InlineData("--index RA --node Valjean --weight-model paper")]
    [InlineData("--index L3 --per-node 2 --sources @nodes --exclude @pairs --min-weight 3 --list-dropped")]
    [InlineData("--index CN --pairs @pairs --top 100")]
    public async Task The_command_in_a_predictions_json_gives_the_same_json(string flags)
    {
        string[] names = [.. Lesmis.Names.Order(StringComparer.Ordinal).Take(20)];
        folder.Write("nodes", "Valjean\nMarius\n");
        folder.Write("pairs", string.Concat(names.SelectMany(_ => names, (a, b) => $"{a}\t{b}\n")));
        string first = await JsonAsync($"predict example:lesmis {flags.Replace("@", $"{folder.Path}/")}");
        JsonNode origin = JsonNode.Parse(first)["provenance"];

        string again = await JsonAsync(((string)origin["command"])["linkpredict ".Length..]);

        Assert.Equal(first, again);
        Assert.Equal(flags.Contains("--seed 5") ? 5 : 1, (int)origin["seed"]);
        Assert.Equal(JobSettings.BuildVersion, (string)origin["version"]);
        Assert.Equal(!flags.Contains("--min-weight"), Lesmis.Hash == (string)origin["network_hash"]);
    }

    private static async Task<string> JsonAsync(string line) =>
        (await Linkpredict.RunAsync([.. line.Split(' '), "--format", "json"])).Succeeded();
}
