using System.Text.Json.Nodes;
using ClusterLinkPredict.Cli.Tests.Trials;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cli.Tests.Knowledge;

public sealed class NodeDataTests : IDisposable
{
    private readonly TrialFolder folder = new();
    private readonly string log, nodes;

    public NodeDataTests() =>
        (log, nodes) = (folder.Write("log.tsv", Towns.Log(1)), folder.Write("n.tsv", Towns.Nodes()));

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_explanation_names_the_town_in_each_format()
    {
        string[] predict = ["predict", log, "--node-data", nodes, "--index", "learned", "--explain", "--top", "5"];

        JsonNode found = await folder.JsonAsync(predict);
        string table = (await folder.RunAsync([.. predict, "--out", folder.PathOf("page.html")])).Succeeded();
        string csv = (await folder.RunAsync([.. predict, "--format", "csv"])).Succeeded();

        JsonNode best = found["links"][0];
        string phrase = $"the same town (t{int.Parse(((string)best["source"])[1..], provider: null) % 8})";
        Assert.Equal(phrase, (string)best["evidence"][0]);
        Assert.Equal("town", found["contributions"].AsObject().First().Key);
        Assert.InRange((double)found["contributions"]["shoe"], -0.02, 0.02);
        Assert.EndsWith(",evidence", csv.Split('\n')[0].TrimEnd());
        Assert.All([table, csv, File.ReadAllText(folder.PathOf("page.html"))], text => Assert.Contains(phrase, text));
        Assert.Contains("What helped, as the average precision that held-out links lose", table);
    }

    [Fact]
    public async Task A_sweep_says_what_helped_whatever_its_threads_and_partitions()
    {
        string[] sweep = ["sweep", "run", log, "--time-column", "day", "--node-data", nodes, "--indices", "learned,RA"];

        JsonNode one = await folder.JsonAsync([.. sweep, "--threads", "1", "--partitions", "1"]);
        JsonNode many = await folder.JsonAsync([.. sweep, "--threads", "3", "--partitions", "4", "--fresh"]);

        JsonObject helped = one["contributions"].AsObject();
        Assert.Equal(["learned"], helped.Select(index => index.Key));
        Assert.Equal(["shoe", "structure", "time", "town"], helped["learned"].AsObject().Select(e => e.Key).Order());
        Assert.StartsWith("What helped", (string)one["notes"]["learned"][0]);
        Assert.Equal($"{one["indices"]}{helped}", $"{many["indices"]}{many["contributions"]}");
    }

    [Fact]
    public async Task A_job_of_formulas_is_the_same_job_without_the_data()
    {
        string[] sweep = ["sweep", "run", log, "--repetitions", "1", "--format", "json"];

        Outcome plain = await folder.RunAsync(sweep);
        Outcome described = await folder.RunAsync([.. sweep, "--node-data", nodes]);

        Assert.Equal($"{JsonNode.Parse(plain.Succeeded())["id"]}", $"{JsonNode.Parse(described.Succeeded())["id"]}");
        Assert.Contains("Formulas do not use node data. The index learned does.", described.Error);
    }

    [Fact]
    public async Task Trust_on_a_log_is_the_precision_on_its_newest_links()
    {
        string[] timed = [log, "--time-column", "day"];

        JsonNode swept = await folder.JsonAsync(["sweep", "run", .. timed, "--indices", "L3", "--at", "200"]);
        JsonNode found = await folder.JsonAsync(["predict", .. timed, "--index", "L3", "--top", "200", "--trust"]);
        JsonNode lists = await folder.JsonAsync(["predict", .. timed, "--index", "L3", "--per-node", "3", "--trust"]);

        (JsonNode test, JsonNode ofLists) = (found["held_out_precision"], lists["held_out_precision"]);
        double precision = (double)swept["indices"]["L3"]["precision_at_200"]["mean"];
        Assert.True(precision > 0);
        Assert.Equal(precision, (double)test["precision"], 5);
        Assert.Equal(("newest", 1), ((string)test["hidden"], (int)test["hold_outs"]));
        Assert.Equal("per_node newest", $"{ofLists["list"]} {ofLists["hidden"]}");
    }

    [Theory]
    [InlineData("predict --cut 5", "--cut needs the times.")]
    [InlineData("sweep run --time-column day --cut 5 --test-fraction 0.2", "--cut and --test-fraction each say")]
    [InlineData("stats --new-nodes", "--new-nodes takes its nodes from")]
    [InlineData("stats --node-attributes all", "the nodes have no attributes here.")]
    public async Task Flags_that_lack_their_partner_are_refused(string command, string cause)
    {
        Outcome outcome = await folder.RunAsync([.. command.Split(' '), log]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public async Task Tables_in_memory_are_read_as_their_files_are()
    {
        static object Cell(string text) => int.TryParse(text, out int number) ? number : text;
        static InputFile Table(string[] lines) =>
            InputFile.FromTable(lines[0].Split('\t'), lines[1..].Select(line => line.Split('\t').Select(Cell)));
        async Task<string> HashOf(InputFile links, InputFile data)
        {
            var request = new PredictionRequest(links) { Index = "learned", NodeData = data, TimeColumn = "day" };
            CancellationToken stop = TestContext.Current.CancellationToken;
            return (await new LinkPredictor().PredictAsync(request, null, stop)).Provenance.NetworkHash;
        }

        Assert.Equal(await HashOf(log, nodes), await HashOf(Table(Towns.Log(1)), Table(Towns.Nodes())));
    }

    [Fact]
    public async Task The_stored_form_keeps_the_data_and_refuses_any_that_is_damaged()
    {
        NodeColumn[] columns =
        [
            new CategoryColumn("kind", [0, -1, 0], ["x"]),
            new NumberColumn("age", [1, double.NaN, 3]),
            new PlaceColumn("location", [1, 2, 3], [4, 5, 6]),
            new FeatureColumn("words", [0, 2, 2, 3], [0, 1, 1], [1, 2, 3], ["u", "v"]),
        ];
        Network plain = Sample.Parse("a b / b c");
        Network network = plain.With(new([.. columns], [new(1, 0, 1), new(2, 1, 2)]));
        static byte[] BytesOf(Network one) => [.. BlobFormat.Chunks(one).SelectMany(chunk => chunk)];
        static Task<IHashed> ReadAsync(byte[] bytes, Network one) =>
            BlobFormat.ReadAsync(new MemoryStream(bytes), one.Hash, (_, _) => { }, 99, default, _ => Task.Delay(0));

        Assert.Equal(BytesOf(network), BytesOf((Network)await ReadAsync(BytesOf(network), network)));
        for (int at = BytesOf(plain).Length + 12; at < BytesOf(network).Length; at++)
        {
            byte[] bytes = BytesOf(network);
            await Assert.ThrowsAsync<InputException>(() => ReadAsync(bytes[..at], network));
            bytes[at] ^= 0x41;
            await Assert.ThrowsAsync<InputException>(() => ReadAsync(bytes, network));
        }

        // These have the right hash, and would send a model out of its arrays.
        NetworkData[] unsound =
        [
            new([], [new(1, 0, 2)]),
            new([], [new(2, 0, 1), new(1, 0, 1)]),
            new([new CategoryColumn("kind", [0, 1, 0], ["x"])], []),
            new([new FeatureColumn("words", [0, 9, 1, 2], [0, 1], [1, 2], ["u", "v"])], []),
            new([new FeatureColumn("words", [0, 2, 2, 2], [1, 0], [1, 2], ["u", "v"])], []),
        ];
        foreach (Network wrong in unsound.Select(plain.With))
        {
            var fault = await Assert.ThrowsAsync<InputException>(() => ReadAsync(BytesOf(wrong), wrong));
            Assert.Contains("do not suit it", fault.Message);
        }
    }
}
