using System.Text.Json.Nodes;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Server.Tests.Api;

/// <summary>The API takes the options that the commands take, and spells each as its JSON field.</summary>
public class JobOptionTests
{
    private static readonly string Links = $"source\ttarget\tweight\n{Sample.Text(Sample.Random(1, 30, 100))}";

    public static TheoryData<string> Nouns => ["sweeps", "predictions"];

    [Fact]
    public async Task A_sweeps_settings_reach_its_job_from_the_top_of_the_body_or_from_within_settings()
    {
        await using TestApi api = await TestApi.StartAsync();
        string network = $"\"network_hash\": \"{await api.UploadAsync("networks", Links)}\"";
        const string Options = """
            "repetitions": 3, "seed": -9007199254740993, "indices": ["RA", "CN"], "test_fraction": 0.25,
            "protocol": "published", "ranking_metrics": true, "at": [10, 5], "partitions": 2, "fresh": true
            """;
        var expected = new SweepSettings
        {
            Repetitions = 3,
            Seed = -9007199254740993,
            Indices = ["CN", "RA"],
            TestFraction = 0.25,
            Protocol = Protocol.Published,
            RankingMetrics = true,
            At = [5, 10],
        };

        foreach (string options in new[] { Options, $"\"settings\": {{{Options}}}" })
        {
            Assert.Equal(200, (await api.PostAsync("/v1/sweeps", $"{{{network}, {options}}}")).Status);
            Submission job = api.Cluster.Submitted;
            Assert.Equal((expected, 2, true), ((SweepSettings)job.Input.Settings, job.Partitions, job.Fresh));
        }
    }

    [Fact]
    public async Task A_prediction_takes_reading_options_with_a_file_and_pairs_as_lists_of_names()
    {
        await using TestApi api = await TestApi.StartAsync();
        string file = await api.UploadAsync("files", "w;to;from\n1;a;b\n5;b;c\n5;c;=d\n5;=d;e\n");

        Answer answer = await api.PostAsync(
            "/v1/predictions",
            $$"""
            {"network_hash": "{{file}}", "columns": ["from", "to", "w"], "min_weight": 2, "index": "cn", "top": 4,
             "seed": 7, "weight_model": "paper", "explain": true, "pairs": [["b", "=d"], ["b", "nobody"]]}
            """
        );

        var input = (PredictionInput)api.Cluster.Submitted.Input;
        Assert.Equal(
            ("CN", 4, 7, WeightChoice.Paper, true),
            (
                input.Settings.Index,
                input.Settings.Top,
                input.Settings.Seed,
                input.Settings.WeightModel,
                input.Settings.Explain
            )
        );
        Assert.Equal((3, 1), (input.Network.LinkCount, input.Question.Pairs.Length));
        Assert.Equal("nobody", Assert.Single(input.Question.OtherPairs).Target);
        Assert.Contains("under min_weight 2", (string)answer.Json["notices"][0]);
    }

    [Fact]
    public async Task Each_repetition_of_a_sweep_may_have_its_own_network()
    {
        await using TestApi api = await TestApi.StartAsync();
        string read = await api.UploadAsync("networks", "a b\nb c\nc d\nd a\n");
        string file = await api.UploadAsync("files", "p q\nq r\nr s\ns t\nt p\n");

        await api.PostAsync(
            "/v1/sweeps",
            $$"""{"network_hash": ["{{read}}", "{{file}}"], "test_links": [[["a", "b"]], [["r", "s"], ["t", "p"]]]}"""
        );

        var input = (SweepInput)api.Cluster.Submitted.Input;
        Assert.Equal(2, input.Settings.Repetitions);
        Assert.Equal([(4, 1), (5, 2)], input.Trials.Select(trial => (trial.Network.LinkCount, trial.TestLinkCount)));
    }

    [Fact]
    public async Task Sets_may_be_lists_of_names_and_a_read_network_remembers_the_pairs_that_it_dropped()
    {
        await using TestApi api = await TestApi.StartAsync();
        string hash = await api.UploadAsync("networks?min_weight=2", "a b 5\nb node 5\nnode =d 5\n=d e 5\na node 1\n");

        Answer answer = await api.PostAsync(
            "/v1/predictions",
            $$"""
            {"network_hash": "{{hash}}", "index": "PA", "per_node": 2, "sources": ["node", "a", "ee"],
             "targets": ["=d", "node", "e"], "exclude": [["e", "a"]]}
            """
        );

        var input = (PredictionInput)api.Cluster.Submitted.Input;
        IReadOnlyList<string> names = input.Network.Names;
        IEnumerable<string> listed =
            from x in input.Candidates.Owners
            from y in Enumerable.Range(0, names.Count)
            where input.Candidates.MayList(x, y) && input.Network.FindLink(x, y) < 0
            select $"{names[x]} {names[y]}";
        Assert.Equal(["a =d", "node e"], listed);
        Assert.Equal((2, 1), (input.Settings.PerNode, input.Question.LeftOut));
        Assert.Contains("'ee'", (string)answer.Json["notices"][0]);
    }

    [Theory]
    [MemberData(nameof(Nouns))]
    public async Task Every_option_is_known_and_a_wrong_value_is_refused_under_its_field(string noun)
    {
        await using TestApi api = await TestApi.StartAsync();
        string file = await api.UploadAsync("files", Links);

        foreach (JobOption option in OptionsOf(noun))
        {
            var body = new JsonObject { ["network_hash"] = file, [option.Field] = JsonNode.Parse("[{}]") };
            Answer answer = await api.PostAsync($"/v1/{noun}", body.ToJsonString());
            Assert.Equal(400, answer.Status);
            Assert.StartsWith($"{option.Field} takes ", answer.Detail);
        }

        Assert.Null(api.Cluster.Submitted);
    }

    [Theory]
    [MemberData(nameof(Nouns))]
    public async Task Every_options_help_is_in_the_document_with_no_flag(string noun)
    {
        await using TestApi api = await TestApi.StartAsync();
        JsonNode post = (await api.GetAsync("/openapi.json")).Json["paths"][$"/v1/{noun}"]["post"];
        JsonNode fields = post["requestBody"]["content"]["application/json"]["schema"]["properties"];

        Assert.All(OptionsOf(noun), option =>
        {
            string help = (string)fields[option.Field]["description"];
            Assert.Equal(option.Help.Replace("--", "").Replace('-', '_'), help.Replace('-', '_'));
        });
    }

    [Theory]
    [MemberData(nameof(Nouns))]
    public async Task A_node_opens_no_path_that_a_request_names(string noun)
    {
        await using TestApi api = await TestApi.StartAsync();
        using var folder = new ScratchFolder();
        string network = await api.UploadAsync("files", Links);
        IEnumerable<JobOption> files = OptionsOf(noun)
            .Where(each => each.Kind is OptionKind.File or OptionKind.NamedFiles);

        foreach (string path in new[] { folder.Write("links.tsv", Links), "example:lesmis", "-" })
        {
            await RefusesAsync(noun, new() { ["network_hash"] = path });
            await RefusesAsync("batches", new() { [noun] = new JsonArray(new JsonObject { ["network"] = path }) });
            foreach (JobOption option in files)
            {
                JsonNode Value() => option.Kind == OptionKind.File ? path : new JsonObject { ["mine"] = path };
                await RefusesAsync(noun, new() { ["network_hash"] = network, [option.Field] = Value() });
                var job = new JsonObject { ["network"] = network, [option.Key] = Value() };
                await RefusesAsync("batches", new() { [noun] = new JsonArray(job) });
            }
        }

        Assert.Null(api.Cluster.Submitted);

        async Task RefusesAsync(string route, JsonObject body)
        {
            Answer answer = await api.PostAsync($"/v1/{route}", body.ToJsonString());
            Assert.Equal(400, answer.Status);
            Assert.Contains("hash of its upload", answer.Detail);
        }
    }

    [Fact]
    public async Task A_methods_name_cannot_carry_a_path()
    {
        await using TestApi api = await TestApi.StartAsync();
        using var folder = new ScratchFolder();
        string file = await api.UploadAsync("files", Links);

        // The same answer for both tells nothing of what the node's disk holds.
        async Task<Answer> NamingAsync(string path)
        {
            var body = new JsonObject
            {
                ["network_hash"] = file,
                ["scores"] = new JsonObject { [$"m={path}\0x"] = file },
            };
            return await api.PostAsync("/v1/sweeps", body.ToJsonString());
        }

        (Answer there, Answer absent) = (
            await NamingAsync(folder.Write("a", Links)),
            await NamingAsync(folder.PathOf("b"))
        );

        Assert.Equal((400, there.Detail), (there.Status, absent.Detail));
        Assert.Null(api.Cluster.Submitted);
    }

    /// <summary>Those that the command has a flag for.</summary>
    private static IEnumerable<JobOption> OptionsOf(string noun) =>
        Request
            .OptionsOf(noun == "sweeps" ? JobKind.Sweep : JobKind.Prediction)
            .Concat(ReadingOptions.All)
            .Where(option => option.Help is not null);
}
