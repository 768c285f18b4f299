using System.Text;
using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Predictions;

/// <summary>How predict picks its index and its place of work, and what it says of them.</summary>
public sealed class PredictChoiceTests : IDisposable
{
    /// <summary>Users 1 and 2 and items 1, 2 and 3. Only user 2 lacks items, and reaches them through item 1.</summary>
    private const string Ratings = "1\t1\t0.5\n1\t2\t0.8\n1\t3\t0.4\n2\t1\t1\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_two_sided_network_gets_L3_across_its_sides_with_routes_of_three_steps()
    {
        JsonNode json = await JsonAsync(Ratings, "--two-sided", "--explain");

        Assert.Equal("L3", (string)json["index"]);
        Assert.Equal(["2 2", "2 3"], Fields(json, "source", "target"));
        Assert.Equal(1 / Math.Sqrt(2 * 3), (double)json["links"][0]["score"], 1e-11);
        Assert.Equal(
            """[{"via":["1","1"],"weights":[1,0.5,0.8],"reliability":0.4}]""",
            json["links"][0]["reliable_routes"].ToJsonString()
        );
    }

    [Fact]
    public async Task A_name_on_both_sides_is_told_apart_by_its_column_and_the_source_is_of_the_first_side()
    {
        string pairs = scratch.Write("pairs.tsv", "1\t2\n2\t1\n2\t2\n3\t2\n");

        Assert.Equal(
            ["2 2 predicted", "1 2 linked", "2 1 linked", "3 2 same_side"],
            Fields(await JsonAsync(Ratings, "--two-sided", "--pairs", pairs), "source", "target", "status")
        );
        Assert.Equal(["2 3"], Fields(await JsonAsync(Ratings, "--two-sided", "--node", "3"), "source", "target"));
        Assert.Equal(
            ["2 2", "2 3"],
            Fields(await JsonAsync(Ratings, "--two-sided", "--node", "2"), "source", "target")
        );
    }

    [Fact]
    public async Task Auto_is_the_default_and_states_the_hits_that_trust_states_for_its_choice()
    {
        string[] predict = ["predict", "example:lesmis", "--top", "500", "--weight-model", "paper", "--format", "json"];

        Outcome auto = await Linkpredict.RunAsync(predict);
        JsonNode json = JsonNode.Parse(auto.Succeeded());
        Outcome named = await Linkpredict.RunAsync([.. predict, "--index", (string)json["index"], "--trust"]);

        JsonNode held = json["held_out_precision"], ten = held["expected_hits"][5];
        Assert.Equal(held.ToJsonString(), JsonNode.Parse(named.Succeeded())["held_out_precision"].ToJsonString());
        Assert.Equal(10, (int)ten["rank"]);
        Assert.InRange((double)ten["hits"], 9, 10);
        Assert.Contains($"{ten["hits"]} ({ten["low"]} to {ten["high"]}) in the first 10,", named.Error);
        Assert.Contains("No more than 5% could have been.", auto.Error);
        Assert.Contains("Real discoveries may differ", auto.Error);
    }

    [Fact]
    public async Task A_star_gets_its_list_and_the_reason_why_there_is_no_estimate()
    {
        JsonNode json = await JsonAsync(string.Concat(Enumerable.Range(0, 600).Select(leaf => $"hub\tleaf{leaf}\n")));

        Assert.Equal(("rWRA", 100), ((string)json["index"], json["links"].AsArray().Count));
        Assert.Null(json["held_out_precision"]);
        Assert.EndsWith("There can be no fair test, so rWRA is used.", (string)json["notices"][0]);
    }

    [Fact]
    public async Task A_cluster_in_the_environment_is_not_used_and_the_page_is_written_beside_the_results()
    {
        string page = scratch.PathOf("links.html");

        Outcome outcome = await Linkpredict.RunAsync(
            ["predict", "example:lesmis", "--index", "rWRA", "--top", "1", "--out", page, "--format", "csv"],
            environment: new() { ["LINKPREDICT_CLUSTER"] = "not a URL" }
        );

        Assert.StartsWith("source,target,score,weight,weight_low,weight_high\nMarius,Prouvaire,", outcome.Succeeded());
        Assert.Contains("\"Prouvaire\"", File.ReadAllText(page));
    }

    [Fact]
    public async Task A_job_past_the_memory_setting_is_refused_with_a_sentence()
    {
        Outcome outcome = await Linkpredict.RunAsync(
            ["predict", "-", "--index", "PA", "--top", "1000000000"],
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 5000).Select(n => $"{n}\t{n + 1}\n"))),
            new() { ["LINKPREDICT_MEMORY"] = "256MiB" }
        );

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains("and there are 256 MiB. Use a smaller --top", outcome.Error);
    }

    private static async Task<JsonNode> JsonAsync(string network, params string[] flags) =>
        JsonNode.Parse(
            (
                await Linkpredict.RunAsync(
                    ["predict", "-", "--format", "json", .. flags],
                    Encoding.UTF8.GetBytes(network)
                )
            ).Succeeded()
        );

    private static IEnumerable<string> Fields(JsonNode json, params string[] fields) =>
        json["links"].AsArray().Select(link => string.Join(' ', fields.Select(field => link[field])));
}
