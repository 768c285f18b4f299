using System.Security.Cryptography;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Cli.Tests.Batches;

public sealed class HistoryTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public HistoryTests()
    {
        folder.Write("a.tsv", Sample.Text(Sample.Random(1, 60, 400)));
        folder.Write("b.tsv", Sample.Text(Sample.Random(2, 60, 500)));
    }

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Every_run_is_on_record_newest_first_with_only_the_time_that_it_added()
    {
        string[] ids = [await NightAsync("a.tsv"), await NightAsync("b.tsv"), await NightAsync("a.tsv")];
        double spent = (double)(await RunsAsync())[^1]["processor_seconds"];
        await JsonAsync("batch", "run", Write("a.tsv"), "--fresh");

        JsonNode[] runs = await RunsAsync();
        Assert.Equal([ids[0], ids[0], ids[1], ids[0]], runs.Select(run => (string)run["id"]));
        Assert.Equal(["night", "night~1", "night~2", "night~3"], runs.Select(run => (string)run["name"]));
        Assert.Equal([0, 1, 0, 0], runs.Select(run => (int)run["reused_jobs"]));
        Assert.Equal([true, false, true, true], runs.Select(run => (double)run["processor_seconds"] > 0));
        Assert.Equal(spent, (double)runs[^1]["processor_seconds"]);
        Assert.Equal(runs.OrderByDescending(run => (DateTimeOffset)run["submitted_at"]), runs);
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(folder.PathOf("b.tsv")))),
            (string)runs[2]["inputs"][0]["file_hash"]
        );

        Assert.Equal("b", (string)(await JsonAsync("batch", "results", "night~2"))["sweeps"][0]["network"]["name"]);
        Assert.Equal((string)runs[1]["run"], (string)(await JsonAsync("sweep", "status", "night~1"))["run"]);
        Assert.Matches(@"Submitted \d{4}-\d\d-\d\d", (await RunAsync("batch", "status", "night")).Succeeded());
        Outcome past = await RunAsync("report", "night~4", "--out", folder.PathOf("r.html"));
        Assert.Equal((2, true), (past.ExitCode, past.Error.Contains("'night' has 4 runs")));

        // One run goes alone, and takes no sweep that another has. A name takes each run of its latest batch.
        Assert.Equal(0, (int)(await JsonAsync("batch", "delete", "night~1", "--with-sweeps"))["sweeps_deleted"]);
        Assert.Equal(3, (await RunsAsync()).Length);
        Assert.Equal(1, (int)(await JsonAsync("batch", "delete", "night", "--with-sweeps"))["sweeps_deleted"]);
        Assert.Equal(ids[1], (string)Assert.Single(await RunsAsync())["id"]);
    }

    [Fact]
    public async Task A_submit_that_fails_is_the_latest_run_whatever_is_wrong_with_it()
    {
        await NightAsync("a.tsv");
        (string Keys, string Cause)[] typos =
        [
            ("a.tvs", "a.tvs"),
            ("a.tsv, repetitons = 2", "Did you mean repetitions?"),
            ("a.tsv }", "job.conf"),
        ];
        foreach ((string keys, string cause) in typos)
        {
            Assert.NotEqual(0, (await RunAsync("batch", "run", Write(keys))).ExitCode);
            JsonNode status = await JsonAsync("batch", "status", "night");
            Assert.Equal("failed", (string)status["status"]);
            Assert.Contains(cause, (string)status["sweeps"][0]["problem"]);
            Assert.Equal(1, (await RunAsync("batch", "results", "night")).ExitCode);
        }

        await RunAsync("batch", "run", Write("a.tsv, repetitons = 2"), "--dry-run");
        await RunAsync("batch", "run", Write("a.tsv"), "--dry-run", "--frsh");
        Assert.Equal(["failed", "failed", "failed", "completed"], await StatusesAsync());

        Assert.Equal(2, (await RunAsync("batch", "run", "--frsh", Write("a.tsv"))).ExitCode);
        Assert.Contains("no option --frsh", (string)(await RunsAsync())[0]["problems"][0]);
        Assert.Empty((await JsonAsync("batch", "prune", "--older-than", "0s", "--keep", "1"))["runs"].AsArray());
    }

    [Fact]
    public async Task A_file_that_is_sought_in_the_wrong_folder_fails_the_batch_that_it_named()
    {
        await NightAsync("a.tsv");

        await RunAsync("batch", "run", folder.PathOf("other.conf"));
        Assert.Equal(["completed"], await StatusesAsync());
        await RunAsync("batch", "run", folder.PathOf("moved/job.conf"));
        Assert.Equal(["failed", "completed"], await StatusesAsync());
    }

    [Fact]
    public async Task A_run_is_queued_while_its_command_says_so_and_has_failed_once_that_has_lapsed()
    {
        await NightAsync("a.tsv");
        var settings = Settings.Load(null, name => name == "LINKPREDICT_DATA_DIR" ? folder.PathOf("store") : null);
        await using var store = await EmbeddedCluster.OpenAsync(settings, () => new PartitionScorer(), null, Stop);
        var record = new RunRecord(store.Jobs, "a command");
        await record.BeginAsync("night", Stop);
        Batch begun = (await store.Jobs.RunsAsync("night", 1, Stop))[0];
        Task SaveAsync(int hours) =>
            store.Jobs.SaveBatchAsync(begun with { SubmittingUntil = DateTimeOffset.UtcNow.AddHours(hours) }, Stop);

        await SaveAsync(hours: 1);
        Assert.Empty((await JsonAsync("batch", "prune", "--older-than", "0s", "--keep", "1"))["runs"].AsArray());
        Assert.Equal(["queued", "completed"], await StatusesAsync());
        Assert.Contains("still being submitted", (await RunAsync("batch", "status", "night")).Output);

        await SaveAsync(hours: -1);
        Assert.Equal(["failed", "completed"], await StatusesAsync());
        Assert.Contains("Its command was killed", (await RunAsync("batch", "status", "night")).Output);

        // It was only slow. Its last word stands, even if a renewal comes after it.
        await store.Jobs.SaveBatchAsync(record.Of("night", []), Stop);
        await SaveAsync(hours: 1);
        Assert.Equal(["completed", "completed"], await StatusesAsync());
    }

    [Fact]
    public async Task A_night_that_reused_everything_passes_and_one_that_was_not_submitted_does_not()
    {
        Outcome first = await RunAsync("batch", "run", Write("[a.tsv, b.tsv]"));
        Assert.DoesNotContain("Finished before", first.Error);
        await NightAsync("[a.tsv, b.tsv]");
        Assert.Contains("No regression.", (await RunAsync("compare", "night~1", "night")).Succeeded());

        await RunAsync("batch", "run", Write("[a.tsv, b.tsv], repetitons = 2"));
        Outcome lost = await RunAsync("compare", "night~1", "night");
        Assert.Equal(1, lost.ExitCode);
        Assert.Contains("b: did not complete. It was not submitted.", lost.Output);

        await NightAsync("[a.tsv, b.tsv]");
        Outcome mended = await RunAsync("compare", "night~1", "night");
        Assert.Equal((2, true), (mended.ExitCode, mended.Output.Contains("b: had not completed before.")));
    }

    [Fact]
    public async Task A_missed_floor_is_part_of_its_own_runs_outcome()
    {
        Assert.Equal(1, (await RunAsync("batch", "run", Write("a.tsv, require.RA.precision.min = 0.99"))).ExitCode);
        await NightAsync("a.tsv");

        Assert.Equal(["completed", "failed"], await StatusesAsync());
        Assert.Contains("0.99", (string)(await RunsAsync())[1]["problems"][0]);
        Assert.Contains("0.99", (await RunAsync("batch", "status", "night~1")).Output);
    }

    [Fact]
    public async Task Pruning_frees_only_what_no_kept_run_needs_and_a_dry_run_tells_the_same()
    {
        async Task<string[]> SweepsAsync() =>
            [.. (await JsonAsync("sweep", "list"))["sweeps"].AsArray().Select(job => (string)job["network"]["name"])];
        await JsonAsync("sweep", "run", "example:lesmis", "--repetitions", "1");
        await NightAsync("[a.tsv, b.tsv]");
        await NightAsync("a.tsv");

        Assert.Empty((await JsonAsync("batch", "prune", "--older-than", "30d", "--lone-jobs"))["runs"].AsArray());
        Assert.Contains("such as 30d", (await RunAsync("batch", "prune", "--older-than", "0")).Error);
        Assert.Equal(2, (await RunAsync("batch", "prune")).ExitCode);
        JsonNode dry = await JsonAsync("batch", "prune", "--older-than", "0s", "--keep", "1", "--dry-run");
        Assert.Equal(["lesmis", "a", "b"], await SweepsAsync());
        JsonNode done = await JsonAsync("batch", "prune", "--older-than", "0s", "--keep", "1");
        Assert.Equal(($"{dry["runs"]}", $"{dry["jobs"]}"), ($"{done["runs"]}", $"{done["jobs"]}"));
        Assert.Equal(["lesmis", "a"], await SweepsAsync());
        Assert.Equal(["completed"], await StatusesAsync());

        await JsonAsync("batch", "prune", "--older-than", "0s");
        Assert.Equal(["lesmis"], await SweepsAsync());
        await JsonAsync("batch", "prune", "--older-than", "0s", "--lone-jobs");
        Assert.Empty(await SweepsAsync());
    }

    public void Dispose() => folder.Dispose();

    private string Write(string keys) =>
        folder.Write("job.conf", $"batch {{ name = night, sweeps = [ {{ repetitions = 20, network = {keys} }} ] }}");

    private async Task<string> NightAsync(string keys) => (string)(await JsonAsync("batch", "run", Write(keys)))["id"];

    private async Task<JsonNode[]> RunsAsync() => [.. (await JsonAsync("batch", "history", "night"))["runs"].AsArray()];

    private async Task<IEnumerable<string>> StatusesAsync() => (await RunsAsync()).Select(run => (string)run["status"]);

    private Task<Outcome> RunAsync(params string[] arguments) =>
        Linkpredict.RunAsync(arguments, environment: new() { ["LINKPREDICT_DATA_DIR"] = folder.PathOf("store") });

    private async Task<JsonNode> JsonAsync(params string[] arguments) =>
        JsonNode.Parse((await RunAsync([.. arguments, "--format", "json"])).Succeeded());
}
