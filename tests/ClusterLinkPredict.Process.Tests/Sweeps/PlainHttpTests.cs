using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Process.Tests.Sweeps;

[Trait("Speed", "Slow")]
public sealed class PlainHttpTests
{
    [Fact]
    public void The_manuals_curl_commands_lead_from_a_file_to_the_commands_own_results()
    {
        Needs.Program("curl");
        using var folder = new ScratchFolder();
        string file = folder.Write("links.tsv", Sample.Text(Sample.Random(1, 60, 300)));
        folder.Write(".curlrc", "noproxy = \"*\"\n");
        string script = File.ReadAllText(Repository.PathOf("docs/libraries.md"))
            .Split("```sh\n")
            .Single(block => block.StartsWith("field()", StringComparison.Ordinal))
            .Split("```")[0];
        using ApiNode node = new ApiNode(["--data-dir", folder.PathOf("node")]).Ready();

        Shell
            .Run(
                "sh",
                ["-ec", script],
                new Dictionary<string, string>
                {
                    ["URL"] = node.Url,
                    ["TOKEN"] = ApiNode.Token,
                    ["CURL_HOME"] = folder.Path,
                },
                folder: folder.Path
            )
            .Succeeded();

        JsonNode Saved(string name) => JsonNode.Parse(File.ReadAllText(folder.PathOf(name)));
        static IEnumerable<string> Pairs(JsonNode list) =>
            list["links"].AsArray().Select(link => $"{link["source"]} {link["target"]} {link["score"]}");
        Assert.Equal(
            node.Json("sweep", "run", file, "--repetitions", "10")["id"].ToString(),
            Saved("results.json")["id"].ToString()
        );
        Assert.Equal(10, (int)Saved("results.json")["indices"]["rWRA"]["precision"]["n"]);
        Assert.Equal(Pairs(node.Json("predict", file, "--top", "20")), Pairs(Saved("links.json")));
    }
}
