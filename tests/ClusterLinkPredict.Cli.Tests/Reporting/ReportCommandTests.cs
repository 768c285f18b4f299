using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Reporting;

/// <summary>In a command line, @ stands for the test's folder.</summary>
public sealed class ReportCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("sweep run example:lesmis --weights none --min-weight 2 --repetitions 2 --indices rWRA")]
    [InlineData("evaluate example:lesmis --weights max --scores mine=@mine.tsv --indices rWRA")]
    public async Task The_command_in_a_report_gives_its_figures(string line)
    {
        folder.Write("mine.tsv", "Valjean Napoleon 1\n");
        JsonNode first = JsonNode.Parse(await RunAsync($"{line} --format json", "one"));
        await RunAsync($"report {first["id"]} --out @r.json", "one");
        string command = (string)JsonNode.Parse(File.ReadAllText(folder.PathOf("r.json")))["sweeps"][0]["command"];

        JsonNode again = JsonNode.Parse(await RunAsync($"{command["linkpredict ".Length..]} --format json", "two"));

        Assert.Equal(first["indices"].ToJsonString(), again["indices"].ToJsonString());
    }

    [Fact]
    public async Task An_outside_method_has_its_row_in_every_table()
    {
        folder.Write("mine.tsv", "Valjean Napoleon 1\n");

        string text = await RunAsync("evaluate example:lesmis --scores mine=@mine.tsv --indices CN --at 5", "one");

        Assert.Equal(2, text.Split('\n').Count(line => line.StartsWith("mine  ", StringComparison.Ordinal)));
        Assert.Contains("\nmine, as λS", text);
    }

    [Fact]
    public async Task A_folder_gives_its_report_again_with_no_store_and_only_our_own_stale_charts_go()
    {
        const string Sweep = "sweep run example:lesmis --repetitions 2 --indices CN --format json";
        string id = (string)JsonNode.Parse(await RunAsync($"{Sweep} --per-node 3", "one"))["id"];
        await RunAsync($"report {id} --out @first", "one");
        await RunAsync("report @first --out @again", "empty");
        string[] Charts() => [.. Directory.GetFiles(folder.PathOf("again/charts")).Select(Path.GetFileName).Order()];
        const string ByDegree = "trend-lesmis-node-recall-at-3-by-a-node-s-degree.svg";
        string Text(string name) => File.ReadAllText(folder.PathOf(name));
        Assert.All(["results.csv", "tables.tex", $"charts/{ByDegree}"], name =>
            Assert.Equal(Text($"first/{name}"), Text($"again/{name}"))
        );

        File.Copy(folder.PathOf($"again/charts/{ByDegree}"), folder.PathOf("again/charts/figure2.svg"));
        await RunAsync($"report {JsonNode.Parse(await RunAsync(Sweep, "one"))["id"]} --out @again", "one");
        Assert.Equal(["curves", "figure2.svg", "spread"], Charts().Select(name => name.Split('-')[0]).Distinct());
    }

    private async Task<string> RunAsync(string line, string store)
    {
        Outcome outcome = await Linkpredict.RunAsync(
            [.. line.Split(' ').Select(word => word.Replace("@", folder.Path + "/"))],
            environment: new() { ["LINKPREDICT_DATA_DIR"] = folder.PathOf(store) }
        );
        return outcome.Succeeded();
    }
}
