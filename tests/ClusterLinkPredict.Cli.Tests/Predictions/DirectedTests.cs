using System.Text.Json.Nodes;
using System.Xml.Linq;
using ClusterLinkPredict.Cli.Tests.Trials;

namespace ClusterLinkPredict.Cli.Tests.Predictions;

public sealed class DirectedTests : IDisposable
{
    /// <summary>The routes of two steps are a→b→c, c→b→a, a→b→d, c→b→d, and those that return. e only points.</summary>
    private const string Links = "from to weight / a b 0.5 / b a 0.25 / b c 1 / c b 0.75 / b d 0.125 / e d 1";

    private readonly TrialFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>The strength of b is 2.625, in and out.</summary>
    [Fact]
    public async Task The_two_directions_of_a_pair_have_their_own_scores_and_routes()
    {
        JsonNode found = await PredictAsync("--directed", "--index", "rWRA", "--explain");

        Assert.Equal(["a>c", "c>a", "c>d", "a>d"], Rows(found));
        double[] products = Values(found, link => Math.Round(2.625 * (double)link["score"], 9));
        Assert.Equal([0.5, 0.1875, 0.09375, 0.0625], products);
        (JsonNode back, JsonNode via) = (found["links"][1], found["links"][1]["routes"][0]);
        Assert.Equal((0.75, 0.25), ((double)via["source_weight"], (double)via["target_weight"]));
        Assert.Equal("""["forward","forward"]""", back["reliable_routes"][0]["arrows"].ToJsonString());
    }

    [Fact]
    public async Task L3_is_explained_by_a_route_that_turns()
    {
        string[] predict = ["predict", folder.Write("links.txt", Links), "--directed", "--index", "L3", "--explain"];

        Assert.Contains("→ d ← b → (1, 0.125, 0.25)", (await folder.RunAsync([.. predict, "--node", "e"])).Succeeded());
    }

    [Theory]
    [InlineData("--node", "c", "c>a c>d")]
    [InlineData("--targets", "d", "a>d c>d")]
    [InlineData("--exclude", "c a / a d", "a>c c>d")]
    public async Task Sets_and_exclusions_keep_the_arrows(string flag, string value, string expected)
    {
        value = flag == "--node" ? value : folder.Write("second.txt", value);

        Assert.Equal(expected.Split(' '), Rows(await PredictAsync("--directed", "--index", "CN", flag, value)));
    }

    [Theory]
    [InlineData("--directed", "d>b predicted, b>d linked, b>a linked, a>b linked, a>a same_node")]
    [InlineData("--one-sided", "d>b reverse_linked, b>d linked, b>a linked, a>a same_node")]
    public async Task A_pair_is_never_linked_because_its_reverse_is(string flag, string expected)
    {
        string pairs = folder.Write("pairs.txt", "d b / b d / b a / a b / a a");

        JsonNode found = await PredictAsync(flag, "--index", "PA", "--pairs", pairs);

        Assert.Equal(expected.Split(", "), Rows(found).Zip(Values(found, link => $" {link["status"]}"), string.Concat));
    }

    [Fact]
    public async Task A_predictions_graph_has_each_node_once_and_both_arrows_of_a_pair()
    {
        string path = folder.PathOf("links.graphml");
        await PredictAsync("--directed", "--index", "rWRA", "--top", "2", "--out", path);

        XElement graph = XDocument.Load(path).Root.Elements().Last();
        string Shown(XElement part) => string.Join('>', part.Attributes().Select(attribute => attribute.Value));
        Assert.Equal("directed", graph.Attribute("edgedefault").Value);
        Assert.Equal(["a", "a>b", "a>c", "b", "b>a", "b>c", "c", "c>a", "c>b"], graph.Elements().Select(Shown).Order());
    }

    [Theory]
    [InlineData("tsv")]
    [InlineData("net")]
    [InlineData("graphml")]
    public async Task A_written_network_has_the_users_own_nodes_and_arrows(string extension)
    {
        (string links, string path) = (folder.Write("links.txt", Links), folder.PathOf($"part.{extension}"));
        string[] subset = ["network", "subset", links, "--nodes", folder.Write("kept.txt", "a / b / c / e")];

        Outcome written = await folder.RunAsync([.. subset, "--directed", "--out", path]);
        JsonNode stats = await folder.JsonAsync("stats", path, "--directed");

        Assert.Contains("4 nodes, 4 links", written.Error);
        string[] names = ["nodes", "links", "isolated_nodes", "reciprocity", "weight_sum"];
        Assert.Equal([4, 4, 1, 1, 2.5], names.Select(name => (double)stats[name]));
    }

    [Fact]
    public async Task Splits_and_a_methods_scores_keep_the_arrows()
    {
        var ring = Enumerable.Range(0, 200).Select(link => $"n{link % 40} n{(link + 1 + (link / 40)) % 40}");
        (string links, string splits) = (folder.Write("ring.txt", ring), folder.PathOf("splits"));
        string[] given = [links, "--directed", "--repetitions", "1"];
        (await folder.RunAsync(["network", "split", .. given, "--out", splits])).Succeeded();
        string[] predict = ["predict", $"{splits}/train1.tsv", "--directed", "--index", "RA", "--top", "2000"];
        string scores = folder.PathOf("scores.csv");
        (await folder.RunAsync([.. predict, "--out", scores])).Succeeded();

        JsonNode judged = await folder.JsonAsync(
            ["evaluate", .. given, "--splits", splits, "--all-pairs", "--scores", $"mine={scores}", "--indices", "RA"]
        );

        double Precision(string index) => (double)judged["indices"][index]["precision"]["mean"];
        Assert.InRange(Precision("RA"), 0.1, 1);
        Assert.Equal(Precision("RA"), Precision("mine"), 1e-9);
    }

    private static T[] Values<T>(JsonNode found, Func<JsonNode, T> value) =>
        [.. found["links"].AsArray().Select(value)];

    private static string[] Rows(JsonNode found) => Values(found, link => $"{link["source"]}>{link["target"]}");

    private Task<JsonNode> PredictAsync(params string[] flags) =>
        folder.JsonAsync(["predict", folder.Write("links.txt", Links), .. flags]);
}
