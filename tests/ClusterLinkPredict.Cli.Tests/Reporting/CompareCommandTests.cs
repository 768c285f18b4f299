using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Reporting;

public sealed class CompareCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task One_repetition_can_fail_and_a_run_against_itself_says_so()
    {
        Outcome swept = await RunAsync("sweep", "run", "example:lesmis", "--repetitions", "1", "--format", "json");
        string id = (string)JsonNode.Parse(swept.Succeeded())["id"];
        string itself = (await RunAsync("compare", id, id)).Succeeded();
        Assert.Contains("same stored run", itself);
        Assert.DoesNotContain("No regression", itself);

        string before = folder.PathOf("before.json");
        (await RunAsync("report", id, "--out", before)).Succeeded();
        Assert.Contains("No regression.", (await RunAsync("compare", before, id)).Succeeded());

        JsonNode results = JsonNode.Parse(File.ReadAllText(before));
        JsonNode precision = results["sweeps"][0]["indices"]["RA"]["precision"];
        (precision["mean"], precision["values"]) = (0, new JsonArray(0));
        Outcome fallen = await RunAsync("compare", before, folder.Write("after.json", results.ToJsonString()));
        Assert.Equal(1, fallen.ExitCode);
        Assert.Matches("RA +precision .* worse", fallen.Output);
    }

    public void Dispose() => folder.Dispose();

    private Task<Outcome> RunAsync(params string[] arguments) =>
        Linkpredict.RunAsync(arguments, environment: new() { ["LINKPREDICT_DATA_DIR"] = folder.PathOf("store") });
}
