using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Batches;

public sealed class BatchCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public BatchCommandTests()
    {
        folder.Write("a.tsv", Sample.Text(Sample.Random(1, 60, 400)));
        folder.Write("b.tsv", Sample.Text(Sample.Random(2, 60, 500)));
    }

    [Fact]
    public async Task A_network_that_cannot_be_read_or_swept_is_reported_and_stops_no_other()
    {
        folder.Write("bad.tsv", "a\tb\t1\nb\tc\t-2\n");
        folder.Write("tiny.tsv", "a\tb\nb\tc\n");
        string file = Batch(
            """{ network = ["gone.tsv", "bad.tsv", "tiny.tsv"] }, { network = "a.tsv", name = ["=1+1", "<b>x</b>"] }"""
        );
        Outcome run = await RunAsync("batch", "run", file, "--out", folder.PathOf("new/out"));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("<b>x</b>", run.Output);
        Assert.Equal(
            ["report.html", "results.csv", "results.json", "tables.tex"],
            Directory.GetFiles(folder.PathOf("new/out")).Select(Path.GetFileName).Order()
        );
        foreach (string text in (string[])[run.Error, File.ReadAllText(folder.PathOf("new/out/report.html"))])
        {
            Assert.All(["gone.tsv", "line 2", "hold-out would be empty"], cause => Assert.Contains(cause, text));
        }

        // A spreadsheet takes a cell for a formula by its first character.
        string[] names =
        [
            .. File.ReadLines(folder.PathOf("new/out/results.csv"))
                .Select(line => line.Split(',')[0].Trim('"'))
                .Distinct(),
        ];
        Assert.Equal(["network", "gone", "bad", "tiny", "'=1+1", "<b>x</b>"], names);

        JsonNode status = await JsonAsync("batch", "status", "night");
        Assert.Equal("failed", (string)status["status"]);
        Assert.Equal(
            ["missing", "missing", "missing", "completed", "completed"],
            status["sweeps"].AsArray().Select(sweep => (string)sweep["status"])
        );
    }

    [Fact]
    public async Task Deleting_a_batch_takes_its_sweeps_only_when_asked_and_none_that_another_batch_has()
    {
        async Task<string> StoreAsync(string sweeps)
        {
            await JsonAsync("batch", "run", Batch(sweeps));
            return (string)(await JsonAsync("batch", "status", "night"))["id"];
        }

        async Task<IEnumerable<string>> NetworksAsync(params string[] flags) =>
            (await JsonAsync(["sweep", "list", .. flags]))["sweeps"]
                .AsArray()
                .Select(sweep => (string)sweep["network"]["name"]);

        string onlyA = await StoreAsync("""{ network = "a.tsv" }""");
        string both = await StoreAsync("""{ network = ["a.tsv", "b.tsv"] }""");
        Assert.Equal(["b"], await NetworksAsync("--last", "1"));

        Assert.Equal(1, (int)(await JsonAsync("batch", "delete", both, "--with-sweeps"))["sweeps_deleted"]);
        Assert.Equal(0, (int)(await JsonAsync("batch", "delete", "night"))["sweeps_deleted"]);
        Assert.Equal(["a"], await NetworksAsync());
        Assert.Contains("There is no sweep, prediction or batch", (await RunAsync("batch", "delete", onlyA)).Error);
    }

    [Fact]
    public async Task A_batch_reuses_a_sweep_and_its_dry_run_counts_only_what_is_left()
    {
        JsonNode alone = await JsonAsync("sweep", "run", folder.PathOf("a.tsv"), "--repetitions", "5");
        string file = Batch("""{ network = ["a.tsv", "b.tsv"] }""");
        JsonNode estimate = await JsonAsync("batch", "run", file, "--dry-run", "--out", folder.PathOf("out"));
        Assert.Equal([0, 5], estimate["sweeps"].AsArray().Select(sweep => (int)sweep["repetitions_left"]));
        Assert.True((double)estimate["seconds"] > 0 && (long)estimate["memory_mib"] > 0);
        Assert.Single((await JsonAsync("sweep", "list"))["sweeps"].AsArray());
        Assert.False(Directory.Exists(folder.PathOf("out")));

        Outcome run = await RunAsync("batch", "run", file, "--format", "json");
        Assert.Contains("Finished before: 5 of 10 repetitions", run.Error);
        JsonNode first = JsonNode.Parse(run.Succeeded())["sweeps"][0];
        Assert.Equal((string)alone["id"], (string)first["id"]);
        Assert.Equal(
            (double)alone["indices"]["rWRA"]["precision"]["mean"],
            (double)first["indices"]["rWRA"]["precision"]["mean"]
        );

        (await RunAsync("report", (string)alone["id"], "--out", folder.PathOf("one.HTML"))).Succeeded();
        Assert.Contains("<h1>a</h1>", File.ReadAllText(folder.PathOf("one.HTML")));
        Assert.Equal(2, (await RunAsync("report", (string)alone["id"], "--out", folder.PathOf("one.pdf"))).ExitCode);

        Outcome refused = await RunAsync("sweep", "delete", (string)alone["id"]);
        Assert.Equal((1, true), (refused.ExitCode, refused.Error.Contains("belongs to batch 'night'")));
    }

    [Fact]
    public async Task Compare_passes_a_new_seed_and_fails_a_network_that_became_harder()
    {
        const string Entry = """network = "net.tsv", repetitions = 20, indices = RA""";
        folder.Write(
            "net.tsv",
            string.Concat(
                from a in Enumerable.Range(0, 60)
                from b in Enumerable.Range(0, a)
                where a / 10 == b / 10 || (a * b) % 37 == 1
                select $"n{a}\tn{b}\n"
            )
        );
        string first = (string)
            (await JsonAsync("batch", "run", Batch($"{{ {Entry} }}"), "--out", folder.PathOf("first")))["id"];
        string second = (string)(await JsonAsync("batch", "run", Batch($"{{ {Entry}, seed = 2 }}")))["id"];
        string reseeded = (await RunAsync("compare", first, second)).Succeeded();
        Assert.All(["seed 1 → 2", "No regression."], words => Assert.Contains(words, reseeded));

        File.Copy(folder.PathOf("a.tsv"), folder.PathOf("net.tsv"), overwrite: true);
        await JsonAsync("batch", "run", Batch($"{{ {Entry} }}"));
        Outcome harder = await RunAsync("compare", folder.PathOf("first"), "night");
        Assert.Equal(1, harder.ExitCode);
        Assert.Matches(@"net: network changed(.|\n)*net +RA +precision .* worse", harder.Output);
        Assert.Equal(3, (await JsonAsync("batch", "list"))["batches"].AsArray().Count);
    }

    [Fact]
    public async Task A_batch_longer_than_the_queue_waits_for_room()
    {
        string config = folder.Write("small.conf", "linkpredict.limits.queued-sweeps = 1");
        JsonNode results = await JsonAsync(
            "batch",
            "run",
            Batch("""{ network = "a.tsv", seed = [1, 2, 3], repetitions = 40 }"""),
            "--config",
            config
        );
        Assert.Equal(
            ["completed", "completed", "completed"],
            results["sweeps"].AsArray().Select(sweep => (string)sweep["status"])
        );
    }

    [Fact]
    public async Task Bad_usage_is_refused_before_any_work()
    {
        string file = Batch("""{ network = "a.tsv" }""");
        (string[] Arguments, string Cause)[] cases =
        [
            (["batch", "run", folder.PathOf("none.conf")], "no batch file"),
            (["batch", "run", file, "--out", folder.PathOf("a.tsv")], "it is a file"),
            (["batch", "status", "none"], "or batch 'none'"),
            (["report", "none", "--out", folder.PathOf("r.html")], "no sweep, prediction or batch 'none'"),
            (["compare", folder.PathOf("a.tsv"), "none"], "is not a whole results.json"),
        ];
        foreach ((string[] arguments, string cause) in cases)
        {
            Outcome refused = await RunAsync(arguments);
            Assert.Equal(2, refused.ExitCode);
            Assert.Contains(cause, refused.Error);
        }

        Assert.Contains("needs a running cluster", (await RunAsync("batch", "submit", file)).Error);
        Assert.Empty((await JsonAsync("sweep", "list"))["sweeps"].AsArray());
    }

    public void Dispose() => folder.Dispose();

    private string Batch(string sweeps) =>
        folder.Write("night.conf", $"batch {{ defaults.repetitions = 5, sweeps = [ {sweeps} ] }}");

    private Task<Outcome> RunAsync(params string[] arguments) =>
        Linkpredict.RunAsync(arguments, environment: new() { ["LINKPREDICT_DATA_DIR"] = folder.PathOf("store") });

    private async Task<JsonNode> JsonAsync(params string[] arguments) =>
        JsonNode.Parse((await RunAsync([.. arguments, "--format", "json"])).Succeeded());
}
