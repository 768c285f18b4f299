using System.Text;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Process.Tests.Sweeps;
using Npgsql;

namespace ClusterLinkPredict.Process.Tests.Predictions;

[Trait("Speed", "Slow")]
public sealed class ClusterPredictionTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_list_too_long_for_one_message_survives_a_killed_worker_and_equals_a_local_one()
    {
        using var postgres = new PostgresServer();
        string name = postgres.NewDatabase();
        string[] database = ["--database", postgres.Url(name)];
        using ApiNode coordinator = new ApiNode([.. database, "--roles", "coordinator"]).Ready();
        string[] joining = [.. database, "--roles", "worker", "--join", coordinator.Address];
        string network = scratch.Write("net.tsv", Sample.Text(Sample.Random(1, nodes: 1000, links: 20_000)));
        string[] command = ["predict", network, "--index", "L3", "--top", "20000", "--format", "json"];

        Task<Outcome> remote = Task.Run(() => coordinator.Run(command), TestContext.Current.CancellationToken);
        Wait.Until(() => coordinator.Get("/v1/predictions").Body.Contains("queued"), () => coordinator.Process.Log);

        // The first worker takes a lease, and then waits for its network until it is killed.
        using (var holder = new NpgsqlConnection(postgres.ConnectionString(name)))
        {
            holder.Open();
            using var locking = new NpgsqlCommand("begin; lock table blob_chunks", holder);
            locking.ExecuteNonQuery();
            using var doomed = new ApiNode(joining);
            Wait.Until(() => IsScoring(doomed), () => doomed.Process.Log);
        }

        Assert.False(remote.IsCompleted);
        using ApiNode heir = new ApiNode(joining).Ready();

        string local = Shell.Run(Repository.Command, command).Succeeded();
        Assert.Equal(20_000, JsonNode.Parse(local)["links"].AsArray().Count);
        Assert.Equal(local, (await remote).Succeeded());
        Assert.Empty(coordinator.Json("sweep", "list")["sweeps"].AsArray());
    }

    [Fact]
    public void The_api_gives_the_commands_links_for_a_network_that_a_sweep_has_left()
    {
        using ApiNode node = new ApiNode(["--data-dir", scratch.PathOf("data")]).Ready();
        JsonNode Local(params string[] arguments) =>
            JsonNode.Parse(Shell.Run(Repository.Command, arguments).Succeeded());
        (int Status, string Body) Post(string json) =>
            node.Send(HttpMethod.Post, "/v1/predictions", new StringContent(json, Encoding.UTF8, "application/json"));

        string hash = (string)node.Json("sweep", "submit", "example:lesmis", "--repetitions", "1")["network"]["hash"];

        string request = $$"""{"network_hash": "{{hash}}", "index": "wra:alpha=0.5", "top": 7, "partitions": 3}""";
        string path = $"/v1/predictions/{JsonNode.Parse(Post(request).Body)["id"]}";
        Wait.Until(() => node.Get(path).Body.Contains("\"completed\""), () => node.Get(path).Body);

        JsonNode local = Local(
            "predict",
            "example:lesmis",
            "--index",
            "WRA:alpha=0.5",
            "--top",
            "7",
            "--format",
            "json"
        );
        Assert.Equal($"{local["links"]}", $"{JsonNode.Parse(node.Get($"{path}/links").Body)["links"]}");
        Assert.Single(JsonNode.Parse(node.Get("/v1/predictions").Body)["predictions"].AsArray());
        Assert.Contains(
            "is a prediction",
            node.Run("report", path.Split('/')[^1], "--out", scratch.PathOf("r.html")).Error
        );
        Assert.Equal(400, Post($$"""{"network_hash": "{{hash}}", "top": 0}""").Status);
        Assert.Equal(404, Post($$"""{"network_hash": "{{new string('0', 64)}}"}""").Status);
        Assert.Equal(204, node.Send(HttpMethod.Delete, path, null).Status);
        Assert.Equal(404, node.Get(path).Status);
    }

    [Fact]
    public void A_cluster_gives_the_same_graph_as_a_local_run_unless_the_client_lacks_the_memory()
    {
        using ApiNode node = new ApiNode(["--data-dir", scratch.PathOf("data")]).Ready();
        string[] command = ["predict", "example:lesmis", "--index", "RA", "--top", "500", "--out"];
        (string here, string there) = (scratch.PathOf("here.graphml"), scratch.PathOf("there.graphml"));

        Shell.Run(Repository.Command, [.. command, here]).Succeeded();
        node.Run([.. command, there]).Succeeded();
        Outcome small = node.RunWith(new(node.Client) { ["LINKPREDICT_MEMORY"] = "50KiB" }, [.. command, there]);

        Assert.Equal(File.ReadAllText(here), File.ReadAllText(there));
        Assert.Equal(2, small.ExitCode);
        Assert.Contains("Its links need about 1 MiB of memory here", small.Error);
    }

    private static bool IsScoring(ApiNode worker) =>
        worker
            .Get("/metrics")
            .Body.Split('\n')
            .Any(line =>
                line.StartsWith("linkpredict_threads_busy", StringComparison.Ordinal) && line.Split(' ')[1] == "1"
            );
}
