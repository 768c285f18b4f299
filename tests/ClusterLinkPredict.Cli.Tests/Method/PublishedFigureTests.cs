using System.Text.Json.Nodes;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Cli.Tests.Method;

[Trait("Speed", "Slow")]
public class PublishedFigureTests
{
    [Theory]
    [InlineData("Cel", "data/paper/cel.tsv")]
    [InlineData("Geom", "data/sources/geom.net")]
    [InlineData("Corum", "data/paper/corum.tsv")]
    public async Task The_published_protocol_gives_the_papers_tables(string name, string file)
    {
        using var store = new ScratchFolder();
        string[] common = [Needs.Shared(file), "--protocol", "published", "--format", "json"];
        async Task<JsonNode> RunAsync(params string[] command) =>
            JsonNode.Parse((await Linkpredict.RunAsync([.. command, .. common])).Succeeded());

        PaperNetwork paper = PaperNetwork.Named(name);
        JsonNode stats = await RunAsync("stats"),
            indices = (await RunAsync("sweep", "run", "--data-dir", store.Path))["indices"];
        Assert.Equal(paper.Links, (int)stats["links"]);
        Assert.Equal(paper.Clustering, (double)stats["clustering"], 0.001);
        Assert.Equal(paper.WeightedClustering, (double)stats["weighted_clustering"], 0.001);
        Assert.All(IndexCatalog.Nine, (index, row) =>
        {
            Assert.Equal(100, (int)indices[index]["precision"]["n"]);
            Assert.Equal(paper.Precision[row], (double)indices[index]["precision"]["mean"], 0.007);
            Assert.Equal(paper.Pearson[row], (double)indices[index]["pearson_all"]["mean"], 0.007);
        });
    }
}
