using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Batches;

/// <summary>Batches that predict and judge outside methods, and the commands that serve every stored job.</summary>
public sealed class BatchJobTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_batch_predicts_what_the_command_does_and_any_noun_finds_its_jobs()
    {
        string file = folder.Write(
            "night.conf",
            """
            batch {
              defaults { repetitions = 2, seed = 3 }
              sweeps = [ { network = "example:lesmis" } ]
              predictions = [ { network = "example:lesmis", index = [RA, L3], top = 4, explain = true } ]
            }
            """
        );

        JsonNode batch = await JsonAsync("batch", "run", file);

        string[] predict = ["predict", "example:lesmis", "--index", "L3", "--top", "4", "--explain", "--seed", "3"];
        string expected = (await Linkpredict.RunAsync(predict)).Succeeded();
        JsonArray predictions = (await JsonAsync("prediction", "list"))["predictions"].AsArray();
        Assert.Equal(
            ["lesmis, index RA", "lesmis, index L3"],
            predictions.Select(job => (string)job["network"]["name"])
        );
        Assert.Equal(expected, (await RunAsync("sweep", "results", (string)predictions[1]["id"])).Succeeded());
        Assert.Equal(4, batch["predictions"][1]["prediction"]["links"].AsArray().Count);
        Assert.Single((await JsonAsync("sweep", "list"))["sweeps"].AsArray());
        Assert.Equal(batch.ToJsonString(), (await JsonAsync("prediction", "results", "night")).ToJsonString());
        Assert.True((double)predictions[1]["processor_seconds"] > 0);
    }

    [Fact]
    public async Task A_batchs_outside_method_is_stored_and_reported_with_the_command_that_gives_it()
    {
        // Hiding c–d leaves four candidates, of which the method ranks that one first.
        folder.Write("n.tsv", "a\tb\nb\tc\nc\td\n");
        folder.Write("test.tsv", "c\td\n");
        folder.Write("mine.csv", "source,target,score\nc,d,0.9\na,c,0.2\n");
        string file = folder.Write(
            "night.conf",
            """
            batch.sweeps = [{ network = n.tsv, test-links = test.tsv, indices = CN, scores { "my, own" = mine.csv } }]
            """
        );

        JsonNode sweep = (await JsonAsync("batch", "run", file))["sweeps"][0];

        JsonNode stored = await JsonAsync("sweep", "results", (string)sweep["id"]);
        Assert.Equal(1, (double)stored["indices"]["my, own"]["precision"]["mean"]);
        Assert.Equal(0, (double)stored["indices"]["CN"]["precision"]["mean"]);
        Assert.Equal(
            "linkpredict evaluate n.tsv --test-links test.tsv --scores 'my, own=mine.csv' "
                + "--protocol standard --indices CN",
            (string)sweep["command"]
        );
    }

    [Fact]
    public async Task A_dry_run_allows_for_the_group_of_repetitions_that_a_thread_scores_at_once()
    {
        (
            await Linkpredict.RunAsync(
                "network",
                "generate",
                "--nodes",
                "2000",
                "--links",
                "100000",
                "--out",
                folder.PathOf("n.tsv")
            )
        ).Succeeded();
        string file = folder.Write("night.conf", "batch.sweeps = [ { network = n.tsv, repetitions = [1, 100] } ]");

        JsonArray sweeps = (await JsonAsync("batch", "run", file, "--dry-run", "--threads", "1"))["sweeps"].AsArray();

        Assert.True((long)sweeps[1]["memory_mib"] > (long)sweeps[0]["memory_mib"], sweeps.ToJsonString());
    }

    [Fact]
    public async Task Evaluate_keeps_to_the_memory_setting_before_it_reads_any_score()
    {
        string network = folder.Write("n.tsv", Communities.Text(1, nodes: 3000, groups: 400));
        string scores = folder.Write("mine.csv", "these are no scores");

        Outcome outcome = await Linkpredict.RunAsync(
            ["evaluate", network, "--scores", $"mine={scores}", "--data-dir", folder.PathOf("data")],
            environment: new() { ["LINKPREDICT_MEMORY"] = "100KiB" }
        );

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("of memory on one thread", outcome.Error);
    }

    [Fact]
    public async Task Several_jobs_are_deleted_at_once_and_none_where_one_id_is_unknown()
    {
        List<string> ids = [];
        foreach (string seed in (string[])["1", "2"])
        {
            ids.Add(
                (string)(await JsonAsync("sweep", "run", "example:lesmis", "--repetitions", "1", "--seed", seed))["id"]
            );
        }

        Assert.Equal(2, (await RunAsync("sweep", "delete", ids[0], "unknown")).ExitCode);
        Assert.Equal(2, (await JsonAsync("sweep", "list"))["sweeps"].AsArray().Count);
        (await RunAsync(["sweep", "delete", .. ids, ids[0]])).Succeeded();
        Assert.Empty((await JsonAsync("sweep", "list"))["sweeps"].AsArray());
    }

    private Task<Outcome> RunAsync(params string[] arguments) =>
        Linkpredict.RunAsync([.. arguments, "--data-dir", folder.PathOf("data")]);

    private async Task<JsonNode> JsonAsync(params string[] arguments) =>
        JsonNode.Parse((await RunAsync([.. arguments, "--format", "json"])).Succeeded());
}
