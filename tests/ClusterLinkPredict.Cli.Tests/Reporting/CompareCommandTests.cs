using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Reporting;

public sealed class CompareCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task One_repetition_can_fail_and_a_run_against_itself_does_not_pass()
    {
        Outcome swept = await RunAsync("sweep", "run", "example:lesmis", "--repetitions", "1", "--format", "json");
        string id = (string)JsonNode.Parse(swept.Succeeded())["id"];
        Outcome itself = await RunAsync("compare", id, id);
        Assert.Equal(2, itself.ExitCode);
        Assert.Contains("same stored run", itself.Output);
        Assert.DoesNotContain("No regression", itself.Output);

        string before = folder.PathOf("before.json");
        (await RunAsync("report", id, "--out", before)).Succeeded();
        Assert.Contains("No regression.", (await RunAsync("compare", before, id)).Succeeded());
        File.CreateSymbolicLink(folder.PathOf("latest.json"), before);
        Assert.Equal(2, (await RunAsync("compare", before, folder.PathOf("latest.json"))).ExitCode);

        JsonNode results = JsonNode.Parse(File.ReadAllText(before));
        JsonNode precision = results["sweeps"][0]["indices"]["RA"]["precision"];
        (precision["mean"], precision["values"]) = (0, new JsonArray(0));
        Outcome fallen = await RunAsync("compare", before, folder.Write("after.json", results.ToJsonString()));
        Assert.Equal(1, fallen.ExitCode);
        Assert.Matches("RA +precision .* worse", fallen.Output);

        string after = folder.PathOf("after.json");
        (await RunAsync("compare", before, after, "--tolerance", "100%")).Succeeded();
        Assert.Contains("Not judged", (await RunAsync("compare", before, after, "--metrics", "rmse")).Succeeded());
        Assert.Contains("no 'auc' to judge", (await RunAsync("compare", before, after, "--metrics", "auc")).Error);
    }

    [Theory]
    [InlineData("compare gone.json gone.json", "gone.json")]
    [InlineData("compare a b --tolerance much", "--tolerance")]
    [InlineData("compare a", "AFTER")]
    [InlineData("batch run gone.conf", "gone.conf")]
    public async Task An_error_is_json_where_json_is_asked_for(string line, string cause)
    {
        Outcome outcome = await RunAsync([.. line.Split(' '), "--format", "json"]);
        JsonNode json = JsonNode.Parse(outcome.Output);
        Assert.Equal((2, 2), (outcome.ExitCode, (int)json["exit_code"]));
        Assert.Contains(cause, (string)json["error"]);
    }

    [Fact]
    public async Task A_network_that_failed_on_both_nights_does_not_pass_and_a_mended_one_does()
    {
        string batch = folder.Write(
            "night.conf",
            """batch { name = n, defaults.repetitions = 2, sweeps = [{ network = ["example:lesmis", b.tsv] }] }"""
        );
        folder.Write("b.tsv", "a b 1\nb c x\n");
        await RunAsync("batch", "run", batch, "--out", folder.PathOf("one"));
        await RunAsync("batch", "run", batch, "--out", folder.PathOf("two"));
        await RunAsync("network", "convert", "example:lesmis", "--out", folder.PathOf("b.tsv"));
        await RunAsync("batch", "run", batch, "--out", folder.PathOf("mended"));
        Task<Outcome> CompareAsync(string before, string after) =>
            RunAsync("compare", folder.PathOf(before), folder.PathOf(after));

        Outcome both = await CompareAsync("one", "two");

        Assert.Equal((2, "error: b could not be compared.\n"), (both.ExitCode, both.Error));
        Assert.DoesNotContain("No regression", both.Output);
        Assert.Equal(0, (await CompareAsync("two", "mended")).ExitCode);
        Assert.Equal(1, (await CompareAsync("mended", "two")).ExitCode);

        await RunAsync("batch", "run", batch);
        Assert.Contains("No regression.", (await RunAsync("compare", "n~1", "n")).Succeeded());
        Assert.Equal(2, (await RunAsync("compare", "n", "n")).ExitCode);
    }

    [Fact]
    public async Task A_cluster_that_cannot_be_reached_is_no_regression() =>
        Assert.Equal(
            2,
            (await RunAsync("compare", "a", "b", "--cluster", $"http://127.0.0.1:{Ports.Free()}")).ExitCode
        );

    public void Dispose() => folder.Dispose();

    private Task<Outcome> RunAsync(params string[] arguments) =>
        Linkpredict.RunAsync(arguments, environment: new() { ["LINKPREDICT_DATA_DIR"] = folder.PathOf("store") });
}
