using System.Text;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Process.Tests.Sweeps;

namespace ClusterLinkPredict.Process.Tests.Predictions;

[Trait("Speed", "Slow")]
public sealed class StoredPageTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_stored_prediction_has_the_page_of_a_local_one_and_the_apis_has_its_question_in_its_command()
    {
        using ApiNode node = new ApiNode(["--data-dir", scratch.PathOf("data")]).Ready();
        string network = scratch.Write("seen.csv", "user,movie\n20,28\n28,28\n28,20\n20,7\n28,7\n9,7\n");
        string[] command = ["predict", network, "--two-sided", "--index", "L3", "--node", "9"];

        Shell.Run(Repository.Command, [.. command, "--out", scratch.PathOf("local.html")]).Succeeded();
        node.Run([.. command, "--out", scratch.PathOf("remote.html")]).Succeeded();

        JsonNode job = node.Json("prediction", "list")["predictions"][0];
        string local = File.ReadAllText(scratch.PathOf("local.html"));
        Assert.Contains("missing links of user 9,", local);
        Assert.Equal(local, File.ReadAllText(scratch.PathOf("remote.html")));
        Assert.Equal(local, node.Get($"/report/{job["id"]}").Body);

        string hash = (string)JsonNode.Parse(node.Get($"/v1/predictions/{job["id"]}").Body)["network"]["hash"];
        string request = $$"""{"network_hash": "{{hash}}", "index": "L3", "node": "9", "targets": ["20"]}""";
        var body = new StringContent(request, Encoding.UTF8, "application/json");
        string id = (string)JsonNode.Parse(node.Send(HttpMethod.Post, "/v1/predictions", body).Body)["id"];
        Assert.Equal(
            "linkpredict predict NETWORK --node 9 --targets FILE --index L3 --seed 1",
            (string)node.Json("prediction", "watch", id)["provenance"]["command"]
        );
    }
}
