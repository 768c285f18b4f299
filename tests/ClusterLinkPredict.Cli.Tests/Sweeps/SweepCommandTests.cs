using System.Text;
using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Sweeps;

public sealed class SweepCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_sweep_is_run_listed_shown_reused_and_deleted()
    {
        string[] run =
        [
            "run",
            "example:lesmis",
            "--repetitions",
            "3",
            "--indices",
            "rwra,cn",
            "--protocol",
            "Published",
            "--ranking-metrics",
            "--format",
            "json",
        ];
        JsonNode results = JsonNode.Parse((await SweepAsync(run)).Succeeded());
        string id = (string)results["id"];

        Assert.Equal(
            ("completed", "lesmis", 77, 254),
            (
                (string)results["status"],
                (string)results["network"]["name"],
                (int)results["network"]["nodes"],
                (int)results["network"]["links"]
            )
        );
        Assert.Equal(
            (3, 1, "published"),
            (
                (int)results["settings"]["repetitions"],
                (int)results["settings"]["seed"],
                (string)results["settings"]["protocol"]
            )
        );
        Assert.Equal(["CN", "rWRA"], results["indices"].AsObject().Select(index => index.Key));
        Assert.Equal(
            [
                .. "precision pearson_all pearson_test lambda rmse rmse_mean_weight auc aupr ndcg mrr".Split(' '),
                .. "weight_rmse weight_mae weight_pearson weight_rmse_mean".Split(' '),
            ],
            results["indices"]["CN"].AsObject().Select(metric => metric.Key)
        );

        JsonNode status = JsonNode.Parse((await SweepAsync("status", id, "--format", "json")).Succeeded());
        Assert.Equal(
            (id, 3, 3),
            ((string)status["id"], (int)status["repetitions"], (int)status["completed_repetitions"])
        );
        Assert.Matches($"(?m)^{id} +lesmis +published +completed +3/3 ", (await SweepAsync("list")).Succeeded());

        double mean = (double)results["indices"]["rWRA"]["precision"]["mean"];
        Assert.Contains(
            $"\nrWRA,precision,{mean:R},",
            (await SweepAsync("results", id, "--format", "csv")).Succeeded()
        );
        string[][] rows =
        [
            .. (await SweepAsync("results", id, "--per-repetition", "--format", "csv"))
                .Succeeded()
                .TrimEnd()
                .Split('\n')
                .Select(row => row.Split(',')),
        ];
        Assert.Equal(["repetition", "index", "precision"], rows[0][..3]);
        Assert.Equal(mean, rows.Where(row => row[1] == "rWRA").Average(row => (double)JsonNode.Parse(row[2])), 1e-12);

        Outcome again = await SweepAsync(run);
        Assert.Contains("completed before", again.Error);
        Assert.Equal(results.ToJsonString(), JsonNode.Parse(again.Succeeded()).ToJsonString());
        Assert.Equal(1, (await SweepAsync("pause", id)).ExitCode);

        (await SweepAsync("delete", id)).Succeeded();
        Assert.Equal(2, (await SweepAsync("status", id)).ExitCode);
    }

    /// <summary>In training, a–d has two common neighbours and the other candidates one or none.</summary>
    [Fact]
    public async Task Given_test_links_make_one_repetition_and_undefined_is_null()
    {
        Outcome outcome = await Linkpredict.RunAsync(
            [
                "sweep",
                "run",
                "-",
                "--test-links",
                folder.Write("test.txt", "d a\n"),
                "--format",
                "json",
                "--data-dir",
                folder.PathOf("data"),
            ],
            Encoding.UTF8.GetBytes("a b\na c\nb c\nb d\nc d\na d\nd e\n")
        );

        JsonNode cn = JsonNode.Parse(outcome.Succeeded())["indices"]["CN"];
        Assert.Equal("""{"mean":1,"sd":null,"n":1}""", cn["precision"].ToJsonString());
        Assert.Equal("""{"mean":null,"sd":null,"n":0}""", cn["pearson_test"].ToJsonString());
    }

    [Theory]
    [InlineData("a b 1\nb c x\n", "", "line 2")]
    [InlineData("a b\nb c\n", "", "hold-out would be empty")]
    [InlineData("a b\nb c\n", "--test-fraction 0.5 --protocol published", "without disconnecting")]
    [InlineData("a b\nb c\n", "--test-fraction 1.5", "between 0 and 1")]
    [InlineData("a b\nb c\n", "--test-fraction 0.5 --repetitions 10001", "limit on repetitions")]
    public async Task Bad_input_stores_nothing(string network, string flags, string cause)
    {
        Outcome outcome = await SweepAsync([
            "run",
            folder.Write("net.txt", network),
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error);
        Assert.Empty(JsonNode.Parse((await SweepAsync("list", "--format", "json")).Succeeded())["sweeps"].AsArray());
    }

    [Fact]
    public async Task A_suggested_command_leads_to_the_same_data_folder()
    {
        Outcome outcome = await Linkpredict.RunAsync("sweep", "list", "--data-dir", folder.PathOf("my data"));

        Assert.Contains($"linkpredict sweep run example:lesmis --data-dir '{folder.PathOf("my data")}'", outcome.Error);
    }

    private Task<Outcome> SweepAsync(params string[] arguments) =>
        Linkpredict.RunAsync(["sweep", .. arguments, "--data-dir", folder.PathOf("data")]);
}
