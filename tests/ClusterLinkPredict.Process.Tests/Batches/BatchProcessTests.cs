using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Process.Tests.Sweeps;

namespace ClusterLinkPredict.Process.Tests.Batches;

public sealed class BatchProcessTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task A_batch_killed_halfway_and_run_again_gives_the_same_bytes()
    {
        folder.Write("small.tsv", Sample.Text(Sample.Random(1, 60, 400)));
        folder.Write("large.tsv", Sample.Text(Sample.Random(2, 1500, 40_000)));
        string file = folder.Write(
            "night.conf",
            """
            batch.sweeps = [
              { network = "small.tsv", repetitions = 5 }
              { network = "large.tsv", repetitions = 120 }
              { network = "small.tsv", repetitions = 1, name = held }
            ]
            """
        );
        string[] Run(string name) =>
            ["batch", "run", file, "--data-dir", folder.PathOf($"{name}-store"), "--out", folder.PathOf(name)];

        Shell.Run(Repository.Command, Run("whole")).Succeeded();
        string held = (string)JsonNode.Parse(File.ReadAllText(folder.PathOf("whole/results.json")))["sweeps"][2]["id"];

        // The command leaves the last sweep to whoever has its lock, so it cannot end before it is killed.
        using (var locks = new JobLocks(Directory.CreateDirectory(folder.PathOf("killed-store")).FullName))
        {
            locks.Want(held);
            Assert.True(locks.TryHold(held));
            using var first = Shell.Start(Repository.Command, [.. Run("killed"), "--threads", "1"]);
            try
            {
                while (!first.HasExited && await FinishedAsync(folder.PathOf("killed-store")) <= 20)
                {
                    await Task.Delay(20, TestContext.Current.CancellationToken);
                }
            }
            finally
            {
                first.Kill();
                first.WaitForExit();
            }
        }

        Assert.InRange(await FinishedAsync(folder.PathOf("killed-store")), 21, 125);
        Outcome again = Shell.Run(Repository.Command, Run("killed"));
        again.Succeeded();
        Assert.Contains("Finished before", again.Error);
        Assert.All(["results.json", "results.csv", "tables.tex"], name =>
            Assert.Equal(
                File.ReadAllText(folder.PathOf($"whole/{name}")),
                File.ReadAllText(folder.PathOf($"killed/{name}"))
            )
        );
    }

    [Fact]
    public void A_failed_night_does_not_pass_as_the_folder_that_the_night_before_wrote()
    {
        Outcome Run(params string[] words) =>
            Shell.Run(Repository.Command, [.. words, "--data-dir", "store"], folder: folder.Path);
        folder.Write("night.conf", """batch.sweeps = [{ network = "example:lesmis", repetitions = 2 }]""");
        Run("batch", "run", "night.conf", "--out", "night").Succeeded();
        folder.Write("night.conf", "batch {");
        Run("batch", "run", "night.conf", "--out", "night");

        Outcome compared = Run("compare", "night~1", "night");

        Assert.Equal((1, true), (compared.ExitCode, compared.Output.Contains("It was not submitted.")));
    }

    [Fact]
    public void A_submitted_batch_outlives_its_client_and_gives_the_results_of_an_embedded_run()
    {
        string file = folder.Write(
            "night.conf",
            """batch.sweeps = [{ network = "example:lesmis", repetitions = 8, seed = [1, 2], min-weight = 2 }]"""
        );
        using var node = new ApiNode(["--data-dir", folder.PathOf("node")]).Ready();

        string id = node.Run("batch", "submit", file).Succeeded().Trim();
        File.Move(file, file = folder.PathOf("night.hocon"));
        Wait.Until(() => (string)node.Json("batch", "status", id)["status"] == "completed", () => node.Process.Log);
        node.Run("report", id, "--out", folder.PathOf("remote")).Succeeded();
        Shell
            .Run(
                Repository.Command,
                ["batch", "run", file, "--data-dir", folder.PathOf("store"), "--out", folder.PathOf("local")]
            )
            .Succeeded();
        Assert.Equal(
            File.ReadAllText(folder.PathOf("local/results.csv")),
            File.ReadAllText(folder.PathOf("remote/results.csv"))
        );
        Assert.Contains("No regression", node.Run("compare", folder.PathOf("local"), id).Succeeded());

        Outcome again = node.Run("batch", "run", file, "--format", "csv");
        Assert.Equal(File.ReadAllText(folder.PathOf("local/results.csv")), again.Succeeded());
        Assert.Contains("Finished before: 16 of 16", again.Error);
        Assert.Equal(id, (string)Assert.Single(node.Json("batch", "list")["batches"].AsArray())["id"]);

        Assert.Contains($"href=\"report/{id}\"", node.Get("/").Body);
        node.Run("report", id, "--out", folder.PathOf("again.html")).Succeeded();
        Assert.Equal(File.ReadAllText(folder.PathOf("again.html")), node.Get($"/report/{id}").Body);
    }

    [Fact]
    public void One_command_turns_three_of_the_papers_networks_into_a_report_beside_its_figures()
    {
        string networks = JsonSerializer.Serialize(
            new[] { "data/paper/cel.tsv", "data/sources/geom.net", "data/paper/corum.tsv" }.Select(Needs.Shared)
        );
        string file = folder.Write(
            "three.conf",
            $$"""batch.sweeps = [{ network = {{networks}}, protocol = published }]"""
        );
        Shell
            .Run(Repository.Command, ["batch", "run", file, "--data-dir", folder.PathOf("store"), "--out", folder.Path])
            .Succeeded();

        JsonNode results = JsonNode.Parse(File.ReadAllText(folder.PathOf("results.json")));
        JsonNode[] published =
        [
            .. from sweep in results["sweeps"].AsArray()
            from index in sweep["indices"].AsObject()
            from metric in index.Value.AsObject()
            where metric.Value["published"] is not null
            select metric.Value,
        ];
        Assert.Equal(54, published.Length);
        Assert.All(published, figure => Assert.Equal((double)figure["published"], (double)figure["mean"], 0.015));
        string page = File.ReadAllText(folder.PathOf("report.html"));
        Assert.All(["topology", "precision", "pearson", "clustering-1", "spread-3", "paper-pearson", "repeat"], part =>
            Assert.Contains($"id=\"{part}\"", page)
        );
        Assert.Contains(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Needs.Shared("data/paper/cel.tsv")))),
            page
        );
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Read in this process, since a command would take longer to start than the batch takes to end.</summary>
    private static async Task<int> FinishedAsync(string store)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        await using EmbeddedCluster embedded = await EmbeddedCluster.OpenAsync(
            Settings.Defaults.With("data-dir", store),
            () => new PartitionScorer(),
            null,
            cancellation
        );
        return (await embedded.Jobs.ListAsync(new(), cancellation)).Sum(sweep => sweep.CompletedRepetitions);
    }
}
