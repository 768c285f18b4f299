using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Process.Tests.Sweeps;

public sealed class UnfinishedTests
{
    [Fact]
    public void A_sweep_outlives_its_client_shows_its_results_so_far_and_is_cancelled_and_deleted()
    {
        using var folder = new ScratchFolder();

        // One repetition at a time, the sweep would take minutes.
        Dictionary<string, string> singly = new() { ["LINKPREDICT_WORK_GROUP"] = "1" };
        using ApiNode node = new ApiNode(["--data-dir", folder.PathOf("node")], singly).Ready();
        string network = folder.Write("net.tsv", Sample.Text(Sample.Random(3, 2000, 100_000)));
        JsonNode Sweep() => JsonNode.Parse(node.Get("/v1/sweeps").Body)["sweeps"].AsArray().SingleOrDefault();
        void Passes(int repetitions) =>
            Wait.Until(() => (int?)Sweep()?["completed_repetitions"] > repetitions, () => node.Process.Log);

        using (
            var run = new NodeProcess(
                ["sweep", "run", network, "--repetitions", "10000", "--cluster", node.Url],
                node.Client
            )
        )
        {
            Passes(0);
            run.Signal("TERM");
            Assert.Equal(130, run.ExitCode());
        }

        Passes((int)Sweep()["completed_repetitions"]);
        (string id, string upload) = ((string)Sweep()["id"], $"/v1/uploads/{Sweep()["network"]["hash"]}");
        JsonNode cancelled = node.Json("sweep", "cancel", id);
        int finished = (int)cancelled["completed_repetitions"];

        Outcome results = node.Run("sweep", "results", id, "--format", "json");
        Assert.Equal(finished, (int)JsonNode.Parse(results.Succeeded())["indices"]["CN"]["precision"]["n"]);
        Assert.Contains($"unfinished (cancelled): these results are of {finished:N0} of its 10,000", results.Error);
        Assert.Contains(
            $"\n{id},cancelled,10000,{finished},net,",
            node.Run("sweep", "status", id, "--format", "csv").Succeeded()
        );
        Assert.Matches($"{id} +net +standard +cancelled +{finished}/10000", node.Run("sweep", "list").Succeeded());
        Assert.Equal(1, node.Run("sweep", "watch", id).ExitCode);

        Assert.True((bool)JsonNode.Parse(node.Get(upload).Body)["stored"]);
        node.Run("sweep", "delete", id).Succeeded();
        Assert.Equal(2, node.Run("sweep", "status", id).ExitCode);
        Assert.False((bool)JsonNode.Parse(node.Get(upload).Body)["stored"]);
    }
}
