using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Predictions;

[Trait("Speed", "Slow")]
public sealed class NetworkXTests
{
    private const string Script = """
        import json, sys
        import networkx as nx

        graph = nx.read_weighted_edgelist(sys.argv[1], delimiter="\t")
        pairs = [sorted(pair) for pair in nx.non_edges(graph)]
        indices = {
            "CN": ((u, v, len(list(nx.common_neighbors(graph, u, v)))) for u, v in pairs),
            "AA": nx.adamic_adar_index(graph, pairs),
            "RA": nx.resource_allocation_index(graph, pairs),
            "Jaccard": nx.jaccard_coefficient(graph, pairs),
            "PA": nx.preferential_attachment(graph, pairs),
        }
        json.dump({f"{u} {v}": score for u, v, score in indices[sys.argv[2]] if score > 0}, sys.stdout)
        """;

    [Theory]
    [InlineData("CN")]
    [InlineData("AA")]
    [InlineData("RA")]
    [InlineData("Jaccard")]
    [InlineData("PA")]
    public async Task Every_score_of_a_real_network_equals_that_of_NetworkX(string index)
    {
        string file = Needs.Shared("data/paper/cel.tsv");
        JsonObject expected = JsonNode
            .Parse(Shell.Run(Needs.Python("networkx"), ["-c", Script, file, index]).Succeeded())
            .AsObject();

        Outcome outcome = await Linkpredict.RunAsync(
            "predict",
            file,
            "--index",
            index,
            "--top",
            "100000",
            "--weight-model",
            "calibrated",
            "--format",
            "json"
        );

        var actual = JsonNode
            .Parse(outcome.Succeeded())["links"]
            .AsArray()
            .ToDictionary(link => $"{link["source"]} {link["target"]}", link => (double)link["score"]);
        Assert.InRange(expected.Count, 10_000, 100_000);
        Assert.Equal(expected.Count, actual.Count);
        Assert.All(expected, pair => Assert.Equal(1, actual[pair.Key] / (double)pair.Value, 1e-11));
    }
}
