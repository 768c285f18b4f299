using System.Text.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Process.Tests.Jobs;

/// <summary>Each kind of request, through each front end, gives the bits that the command's flags give.</summary>
[Collection(nameof(Workbench))]
public sealed class FrontEndTests(Workbench bench)
{
    private static readonly JsonSerializerOptions SnakeCase = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    private static readonly Case[] Cases =
    [
        new(
            "sweep run",
            """
            {"repetitions": 3, "seed": 5, "indices": ["CN", "L3"], "test_fraction": 0.2, "min_weight": 4, "at": [5],
             "per_node": 4, "partitions": 2}
            """,
            file => new SweepRequest(file("links.tsv"))
            {
                Repetitions = 3,
                Seed = 5,
                Indices = ["CN", "L3"],
                TestFraction = 0.2,
                PerNode = 4,
                Options = new Dictionary<string, string> { ["min-weight"] = "4", ["at"] = "5" },
            }
        ),
        new("sweep run", """{"later": "later.tsv"}""", file => new SweepRequest(file("links.tsv"))
        {
            Later = file("later.tsv"),
        }),
        new("sweep run", """{"negatives": "negatives.tsv", "repetitions": 2}""", file => new SweepRequest(
            file("links.tsv")
        )
        {
            Negatives = file("negatives.tsv"),
            Repetitions = 2,
        }),
        new(
            "sweep run",
            """{"time_column": "year"}""",
            file => new SweepRequest(file("timed.tsv"))
            {
                Options = new Dictionary<string, string> { ["time-column"] = "year" },
            },
            Network: "timed.tsv"
        ),
        new(
            "evaluate",
            """
            {"hide": "weights", "negative": "keep", "predicted_weights": {"mine": "links.tsv"}, "repetitions": 2,
             "indices": ["WRA", "learned", "calibrated"], "partitions": 2}
            """,
            file => new SweepRequest(file("signed.tsv"))
            {
                HideWeights = true,
                PredictedWeights = new Dictionary<string, InputFile> { ["mine"] = file("links.tsv") },
                Repetitions = 2,
                Indices = ["WRA", "learned", "calibrated"],
                Options = new Dictionary<string, string> { ["negative"] = "keep" },
            },
            Network: "signed.tsv"
        ),
        new("evaluate", """{"scores": {"mine": "mine{repetition}.tsv"}, "repetitions": 2}""", file => new SweepRequest(
            file("links.tsv")
        )
        {
            Scores = [new("mine", file("mine{repetition}.tsv"))],
            Repetitions = 2,
        }),
        new(
            "evaluate",
            """{"splits": "splits.zip", "all_pairs": true, "scores": {"mine": "mine{repetition}.tsv"}}""",
            file => new SweepRequest(file("links.tsv"))
            {
                Splits = file("splits"),
                Scores = [new("mine", file("mine{repetition}.tsv"))],
                Options = new Dictionary<string, string> { ["all-pairs"] = "true" },
            }
        ),
        new(
            "sweep run",
            """{"later": "new{repetition}.tsv", "negatives": "others{repetition}.tsv"}""",
            file => new SweepRequest(file("links.tsv"))
            {
                Later = InputFile.FromRepetitions([file("new1.tsv"), file("new2.tsv")]),
                Negatives = file("others{repetition}.tsv"),
            }
        ),
        new(
            "sweep run",
            """
            {"time_column": "day", "cut": 170, "indices": ["RA", "learned"], "node_data": "people.tsv",
             "partitions": 2}
            """,
            file => new SweepRequest(file("log.tsv"))
            {
                TimeColumn = "day",
                Cut = "170",
                Indices = ["RA", "learned"],
                NodeData = file("people.tsv"),
            },
            Network: "log.tsv"
        ),
        new(
            "sweep run",
            """{"directed": true, "repetitions": 2, "indices": ["RA", "Katz"], "per_node": 3, "partitions": 2}""",
            file => new SweepRequest(file("links.tsv"))
            {
                Directed = true,
                Repetitions = 2,
                Indices = ["RA", "Katz"],
                PerNode = 3,
            }
        ),
        new(
            "predict",
            """
            {"time_column": "day", "node_data": "people.tsv", "node_features": "words.tsv", "new_nodes": true,
             "index": "learned", "trust": true, "explain": true, "top": 20, "partitions": 3}
            """,
            file => new PredictionRequest(file("log.tsv"))
            {
                TimeColumn = "day",
                NodeData = file("people.tsv"),
                NodeFeatures = file("words.tsv"),
                NewNodes = true,
                Index = "learned",
                Trust = true,
                Explain = true,
                Top = 20,
            },
            Network: "log.tsv"
        ),
        new("predict", """{"index": "rWRA", "top": 15}""", file => new PredictionRequest(file("links.tsv"))
        {
            Index = "rWRA",
            Top = 15,
        }),
        new(
            "predict",
            """
            {"index": "L3", "per_node": 3, "sources": "baits.tsv", "targets": "baits.tsv", "exclude": "negatives.tsv",
             "min_weight": 4, "partitions": 3, "trust": true}
            """,
            file => new PredictionRequest(file("links.tsv"))
            {
                Index = "L3",
                PerNode = 3,
                Trust = true,
                Sources = InputFile.FromNames(File.ReadLines(file("baits.tsv")).Skip(1)),
                Targets = file("baits.tsv"),
                Exclude = file("negatives.tsv"),
                Options = new Dictionary<string, string> { ["min-weight"] = "4" },
            }
        ),
        new("predict", """{"directed": true, "explain": true}""", file => new PredictionRequest(file("links.tsv"))
        {
            Directed = true,
            Explain = true,
        }),
        new(
            "predict",
            """{"fill": true}""",
            file => new PredictionRequest(file("blank.tsv")) { Fill = true },
            Network: "blank.tsv"
        ),
        new("predict", "{}", file => new PredictionRequest(file("links.tsv"))),
        new("predict", """{"index": "learned", "seed": 2}""", file => new PredictionRequest(file("links.tsv"))
        {
            Index = "learned",
            Seed = 2,
        }),
        new("predict", $$"""{"index": "L3", "node": "{{Workbench.Hub}}"}""", file => new PredictionRequest(
            file("links.tsv")
        )
        {
            Index = "L3",
            Node = Workbench.Hub,
        }),
        new(
            "predict",
            """{"index": "WRA", "pairs": "pairs.tsv", "names": "names.tsv", "explain": true}""",
            file => new PredictionRequest(file("links.tsv"))
            {
                Index = "WRA",
                Pairs = file("pairs.tsv"),
                Explain = true,
                Options = new Dictionary<string, string> { ["names"] = file("names.tsv") },
            }
        ),
    ];

    [Fact]
    public void Flags_with_a_cluster() => AssertSameBits(InParallel(bench.OnCluster));

    [Fact]
    public void The_api()
    {
        string Submit(Case each)
        {
            // A network that needs no option to be read is sent as a network, and any other as a file.
            bool isPlain = each.Network == "links.tsv" && !each.Options.Contains("min_weight");
            isPlain &= !each.Options.Contains("directed");
            JsonObject body = each.Keys("network_hash", Uploaded);
            body["network_hash"] = bench.Upload(each.Network, isPlain ? "networks" : "files");
            return $"{each.Noun}/{bench.Post(each.Noun, body)["id"]}";
        }

        string[] jobs = [.. Cases.Select(Submit)];

        AssertSameBits(jobs.Select(bench.Results));
    }

    [Fact]
    public void A_batch_file()
    {
        File.WriteAllText(bench.PathOf("all.conf"), $"batch = {Batch(path => path)}");

        AssertSameBits(ResultsOf(bench.OnCluster("batch submit all.conf")));
    }

    /// <summary>In a batch a list fans out, so a file for each repetition is a list within a list.</summary>
    [Fact]
    public void A_batch_by_the_api()
    {
        JsonNode Named(string path) => Uploaded(path) is var file && IsOfTrials(path) ? new JsonArray(file) : file;
        static bool IsOfTrials(string path) => path is "new{repetition}.tsv" or "others{repetition}.tsv";

        AssertSameBits(ResultsOf(bench.Post("batches", Batch(Named))));
    }

    [Fact]
    public void Python()
    {
        var calls = Cases.Select(each => new JsonArray(each.Command.Split(' ')[0], each.Keys("graph", path => path)));
        File.WriteAllText(bench.PathOf("calls.json"), new JsonArray([.. calls]).ToJsonString());
        File.WriteAllText(
            bench.PathOf("calls.py"),
            """
            import json, sys, linkpredict, pandas
            for function, keywords in json.load(open("calls.json")):
                graph = pandas.read_csv(keywords.pop("graph"), sep="\t")
                for table in {"node_data", "node_features"} & keywords.keys():
                    keywords[table] = pandas.read_csv(keywords[table], sep="\t")
                frame = getattr(linkpredict, function)(graph, cluster=sys.argv[1], **keywords)
                rows = frame.astype(object).where(frame.notna(), None).to_dict("records")
                indices = {}
                for row in [] if function == "predict" else rows:
                    indices.setdefault(row.pop("index"), {})[row.pop("metric")] = row
                print(json.dumps(frame.attrs | ({"indices": indices} if indices else {"links": rows})))
            """
        );

        string printed = bench.Run($"calls.py {bench.Node.Url}", Needs.Python("pandas")).Succeeded();

        AssertSameBits(printed.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)));
    }

    [Fact]
    public async Task CSharp()
    {
        (var predictor, CancellationToken stop) = (new LinkPredictor(), TestContext.Current.CancellationToken);
        List<JsonNode> results = [];
        foreach (Request request in Cases.Select(each => each.Request(bench.PathOf)))
        {
            object result = request is SweepRequest sweep
                ? await predictor.SweepAsync(sweep, null, stop)
                : await predictor.PredictAsync((PredictionRequest)request, null, stop);
            results.Add(JsonSerializer.SerializeToNode(result, SnakeCase));
        }

        AssertSameBits(results);
    }

    /// <summary>A line for each value that is not null, with each number's every bit.</summary>
    private static IEnumerable<string> Lines(JsonNode node, string path) =>
        node switch
        {
            null => [],
            JsonObject fields => fields
                .OrderBy(field => field.Key)
                .SelectMany(field => Lines(field.Value, $"{path}.{field.Key}")),
            JsonArray items => items.SelectMany((item, place) => Lines(item, $"{path}[{place}]")),
            _ when node.GetValueKind() == JsonValueKind.Number => [$"{path} = {node.Deserialize<double>():R}"],
            _ => [$"{path} = {node}"],
        };

    /// <summary>Most of a command's time is its start, so several run at once.</summary>
    private static JsonNode[] InParallel(Func<string, JsonNode> run) =>
        [.. Cases.AsParallel().AsOrdered().Select(each => run(each.Flags))];

    private static JsonObject Batch(Func<string, JsonNode> file) =>
        new(
            from each in Cases
            group each.Keys("network", file) by each.Noun into jobs
            select KeyValuePair.Create(jobs.Key, (JsonNode)new JsonArray([.. jobs]))
        );

    private IEnumerable<JsonNode> ResultsOf(JsonNode batch) =>
        batch["sweeps"].AsArray().Select(job => bench.Results($"batches/{job["id"]}"));

    private JsonNode Uploaded(string path) =>
        path.Contains("{repetition}")
            ? new JsonArray(Uploaded(path.Replace("{repetition}", "1")), Uploaded(path.Replace("{repetition}", "2")))
            : bench.Upload(path);

    private void AssertSameBits(IEnumerable<JsonNode> results)
    {
        (JsonNode[] here, JsonNode[] all) = (InParallel(bench.Here), [.. results]);
        Assert.Equal(Cases.Length, all.Length);
        Assert.All(Cases.Zip(all, (each, result) => (Case: each, Result: result)), pair =>
        {
            string[] parts =
                pair.Case.Noun == "sweeps"
                    ? ["indices"]
                    : ["index", "weight_model", "held_out", "held_out_precision", "harder_test", "links"];
            string[] Figures(JsonNode result) =>
                [.. parts.Append("contributions").SelectMany(part => Lines(result[part], part))];
            string[] expected = Figures(here[Array.IndexOf(Cases, pair.Case)]);
            Assert.True(expected.Length > 20);
            Assert.Equal(expected, Figures(pair.Result));
        });
    }

    /// <param name="Options">As JSON. A text that ends in .tsv or .zip is a file.</param>
    /// <param name="Request">The same in C#, given the way from a file's name to its path.</param>
    private sealed record Case(
        string Command,
        string Options,
        Func<Func<string, string>, Request> Request,
        string Network = "links.tsv"
    )
    {
        public string Noun => Command == "predict" ? "predictions" : "sweeps";

        public string Flags =>
            string.Concat(
                JsonNode
                    .Parse(Options)
                    .AsObject()
                    .Select(option => $" --{option.Key.Replace('_', '-')}{Value(option.Value)}")
                    .Prepend($"{Command} {Network}")
            );

        public JsonObject Keys(string network, Func<string, JsonNode> file)
        {
            JsonNode Named(JsonNode value) =>
                value is JsonObject fields
                    ? new JsonObject(fields.Select(field => KeyValuePair.Create(field.Key, Named(field.Value))))
                : Path.GetExtension($"{value}") is ".tsv" or ".zip" ? file($"{value}")
                : value.DeepClone();

            JsonObject keys = Named(JsonNode.Parse(Options)).AsObject();
            keys[network] = file(Network);
            return keys;
        }

        private static string Value(JsonNode value) =>
            value switch
            {
                JsonArray items => $" {string.Join(',', items)}",
                JsonObject named => $" {named.First().Key}={named.First().Value}",
                _ => value.GetValueKind() == JsonValueKind.True ? "" : $" {value}",
            };
    }
}
