using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Cli.Tests;

/// <summary>
/// Hashes of what the command prints. They say nothing of whether a figure is right, only that it has not moved. If a
/// change moves one, raise the revision of that family or of the weight models, and record both here.
/// </summary>
public sealed class RecordedBitsTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Every_family_has_the_bits_that_are_recorded_for_its_revision()
    {
        string[] sweep = ["sweep", "run", "--data-dir", scratch.PathOf("data"), "--per-repetition", "--format", "csv"];
        string every = $"--indices {string.Join(',', IndexCatalog.Names)},WRA:alpha=0.5 --ranking-metrics --at 10,100";
        List<string> rows = [];
        foreach (string flags in (string[])["--seed 2", "--protocol published", "--two-sided"])
        {
            string csv = await OutputAsync(sweep, "small", $"{every} --repetitions 1 {flags}");
            rows.AddRange(csv.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)[1..]);
        }

        // The errors in the file's units are the last columns, and are newer than these revisions.
        rows = rows.ConvertAll(row => string.Join(',', row.Split(',')[..^Metric.OfWeights.Length]));
        Assert.Equal(
            [
                "CN 2 2d3dd965a5bb0996",
                "Jaccard 2 122b8f751b98a423",
                "PA 1 efd884a21ad9d3f7",
                "L3 2 7830015ed046525c",
                "learned 3 429871aa62dbf7f9",
            ],
            IndexCatalog.Families.Select(family =>
                $"{family.Kinds[0].Name} {family.Revision} "
                + Hash(string.Join('\n', rows.Where(row => IndexCatalog.FamilyOf(row.Split(',')[1]) == family)))
            )
        );
    }

    [Theory]
    [InlineData("small", "--index rWRA --explain --weight-model calibrated", "1ba0ba947c28f709")]
    [InlineData("small", "--index rWAA --weight-model paper", "95ea5f07cd5e6880")]
    [InlineData("small", "--index Jaccard --weight-model learned", "d86043c3559ac94a")]
    [InlineData("small", "--index PA", "a37fad6ddcc5fb68")]
    [InlineData("small", "--index L3 --two-sided --weight-model calibrated", "a83a98187f03035c")]
    [InlineData("small", "--index learned --weight-model calibrated --threads 2", "f2b125c3993747c5")]
    [InlineData("wide", "--index learned --weight-model calibrated --threads 3", "40ffb39d13f98286")]
    public async Task A_prediction_has_the_recorded_links_and_weights(string network, string flags, string hash)
    {
        JsonNode json = JsonNode.Parse(await OutputAsync(["predict", "--format", "json"], network, flags));

        // A route's share follows from its contribution.
        foreach (JsonNode route in json["links"].AsArray().SelectMany(link => link["routes"]?.AsArray() ?? []))
        {
            route.AsObject().Remove("share");
        }

        string[] parts = ["shortlist", "weight_model", "held_out", "links"];
        string shown = string.Join('\n', parts.Select(part => json[part]?.ToJsonString()));
        Assert.Equal((1, hash), (FittedWeights.Revision, Hash(shown)));
    }

    [Theory]
    [InlineData("--weight-model calibrated --two-sided", "RWR 0.123 10")]
    [InlineData("--weight-model paper", "AA 0.140351 10")]
    public async Task Auto_makes_the_recorded_choice(string flags, string choice)
    {
        string[] predict = ["predict", "--index", "auto", "--format", "json"];
        JsonNode json = JsonNode.Parse(await OutputAsync(predict, "tiny", flags));

        JsonNode trust = json["held_out_precision"];
        Assert.Equal(choice, $"{json["index"]} {trust["precision"]} {trust["hold_outs"]}");
    }

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);

    private async Task<string> OutputAsync(string[] command, string network, string flags)
    {
        string text = network switch
        {
            "tiny" => Communities.Text(3, nodes: 30, groups: 2),
            "small" => Communities.Text(2, nodes: 150, groups: 20),
            _ => Communities.Wide(2),
        };
        string file = scratch.Write($"{network}.tsv", text);
        return (await Linkpredict.RunAsync([.. command, file, "--weights", "exp", .. flags.Split(' ')])).Succeeded();
    }
}
