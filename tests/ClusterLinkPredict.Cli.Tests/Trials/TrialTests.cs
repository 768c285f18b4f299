using System.Globalization;
using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Trials;

public sealed class TrialTests : IDisposable
{
    /// <summary>a and c have two common neighbours, and so have b and d. e hangs on a.</summary>
    private const string Square = "a b / b c / c d / d a / a e";

    private readonly TrialFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_later_file_gives_the_new_links_between_known_nodes_and_the_rest_are_counted()
    {
        string[] run =
        [
            "sweep",
            "run",
            folder.Write("old.txt", Square),
            "--later",
            folder.Write("new.txt", "a b / c a / a z / y z"),
        ];
        Outcome outcome = await folder.RunAsync([.. run, "--indices", "CN", "--format", "json"]);
        JsonNode results = JsonNode.Parse(outcome.Succeeded());

        Assert.Contains("Testing on 1 new link. Of 4 links in", outcome.Error);
        Assert.Contains("has 1 already, and lacks a node of 2.", outcome.Error);
        Assert.Equal(
            (5, 5, 1),
            ((int)results["network"]["nodes"], (int)results["network"]["links"], (int)results["network"]["test_links"])
        );
        Assert.Equal(("later", 1), ((string)results["settings"]["trial"], (int)results["repetitions"]));
        Assert.Equal(0.5, (double)results["indices"]["CN"]["precision"]["mean"]);
        (await folder.RunAsync("report", (string)results["id"], "--out", folder.PathOf("report.csv"))).Succeeded();
        string table = (await folder.RunAsync(run)).Succeeded();
        Assert.DoesNotContain("±", table);
        Assert.DoesNotContain("p =", table);
    }

    [Fact]
    public async Task Rows_after_the_cut_reach_neither_the_training_links_nor_their_weights()
    {
        const string Past = "u v w t / a b 1 2001 / b c 1 2002 / c d 1 2003 / d a 1 2004 / a c 1 2005";
        async Task<string> TrainingAsync(string rows)
        {
            string[] options = ["--time-column", "t", "--test-fraction", "0.2", "--duplicates", "sum"];
            string[] files = ["--train", folder.PathOf("train.tsv"), "--test", folder.PathOf("test.tsv")];
            (
                await folder.RunAsync(["network", "split", folder.Write("rows.txt", rows), .. options, .. files])
            ).Succeeded();
            Assert.Equal(["a", "c"], File.ReadAllLines(folder.PathOf("test.tsv"))[^1].Split('\t')[..2].Order());
            return File.ReadAllText(folder.PathOf("train.tsv"));
        }

        Assert.Equal(await TrainingAsync(Past), await TrainingAsync($"{Past} / a b 50 2006"));
    }

    [Fact]
    public async Task A_split_takes_weights_that_are_too_small_for_a_sweep_to_score()
    {
        string file = folder.Write("tiny.txt", "a b 1e-30 / b c 2e-30 / c d 1e-30 / d a 3e-30");
        string[] options = [file, "--weights", "raw", "--test-fraction", "0.25"];
        string[] files = ["--train", folder.PathOf("train.tsv"), "--test", folder.PathOf("test.tsv")];

        Assert.Contains("too small to rank", (await folder.RunAsync(["sweep", "run", .. options])).Error);
        (await folder.RunAsync(["network", "split", .. options, .. files])).Succeeded();
        string weight = File.ReadAllLines(folder.PathOf("test.tsv"))[^1].Split('\t')[2];
        Assert.InRange(double.Parse(weight, CultureInfo.InvariantCulture), 1e-30, 3e-30);
    }

    [Fact]
    public async Task Negatives_are_the_only_other_candidates_and_those_that_cannot_be_are_counted()
    {
        Outcome outcome = await folder.RunAsync(
            "sweep",
            "run",
            folder.Write("net.txt", $"{Square} / a c"),
            "--test-links",
            folder.Write("test.txt", "a c"),
            "--negatives",
            folder.Write("no.txt", "b e / e b / c e / a b / a c / a z"),
            "--indices",
            "CN",
            "--ranking-metrics",
            "--at",
            "2,4",
            "--format",
            "json"
        );
        JsonNode metrics = JsonNode.Parse(outcome.Succeeded())["indices"]["CN"];

        Assert.Contains("Read 2 negatives", outcome.Error);
        Assert.Contains(
            "dropped 2 pairs linked in the network or the test set; dropped 1 pair with a node",
            outcome.Error
        );
        Assert.Equal(
            [1, 1, 1, 0.5, null],
            new[] { "precision", "auc", "mrr", "precision_at_2", "precision_at_4" }.Select(name =>
                (double?)metrics[name]["mean"]
            )
        );
    }

    [Fact]
    public async Task A_two_sided_network_defaults_to_the_walks_and_explains_a_common_neighbour_index()
    {
        string[] run =
        [
            "sweep",
            "run",
            folder.Write("net.txt", "1 1 / 1 2 / 2 1 / 2 2 / 3 2 / 3 3"),
            "--two-sided",
            "--repetitions",
            "2",
        ];
        JsonNode defaults = await folder.JsonAsync(run);
        JsonNode common = await folder.JsonAsync([.. run, "--indices", "CN"]);

        Assert.Equal(
            ["PA", "L3", "rWL3", "LP", "Katz", "SRW", "RWR"],
            defaults["indices"].AsObject().Select(index => index.Key)
        );
        Assert.Equal((6, 3), ((int)defaults["network"]["nodes"], (int)defaults["network"]["first_side_nodes"]));
        Assert.Equal(1.0 / (9 - 5), (double)common["indices"]["CN"]["precision"]["mean"]);
        Assert.Contains("opposite sides of a two-sided network have none", (string)common["notes"]["CN"][0]);
    }

    [Fact]
    public async Task A_batch_takes_the_same_keys_and_its_defaults_contradict_no_trial()
    {
        folder.Write("old.txt", Square);
        folder.Write("new.txt", "a c");
        string batch = folder.Write(
            "night.conf",
            """
            batch {
              defaults { repetitions = 50, test-fraction = 0.2 }
              sweeps = [ { network = old.txt, later = new.txt, at = [1, 2], indices = [CN, "WRA:alpha=2"] } ]
            }
            """.ReplaceLineEndings("\r")
        );
        (await folder.RunAsync("batch", "run", batch)).Succeeded();

        Outcome same = await folder.RunAsync(
            "sweep",
            "run",
            folder.PathOf("old.txt"),
            "--later",
            folder.PathOf("new.txt"),
            "--at",
            "2,1",
            "--indices",
            "wra:ALPHA=2,cn"
        );
        Assert.Contains("was completed before", same.Error);
        Assert.Contains("hits at 2", same.Output);
    }

    [Theory]
    [InlineData("--later NEW --repetitions 100", "--later is one repetition. Leave out --repetitions, since")]
    [InlineData("--later NEW --test-links NEW", "--test-links and --later each say which links are the test links")]
    [InlineData("--later NEW --time-column 3", "--later and --time-column each say")]
    [InlineData("--later NEW --test-fraction 0.2", "no share to choose")]
    [InlineData("--later OLD", "There is no link to test on. Of 5 links")]
    [InlineData("--test-links NEW", "--later")]
    [InlineData("--test-fraction 0.2 --negatives OLD", "lists no non-link of the network; dropped 5 pairs linked")]
    [InlineData("--at 0", "--at takes up to 12 numbers, each 1 or more")]
    [InlineData("--at ten", "--at takes whole numbers such as 10,100, not 'ten'")]
    [InlineData("--indices Katz:gamma=1", "Katz has no parameter 'gamma'. It takes beta, steps")]
    [InlineData("--indices CN:alpha=2", "CN has no parameter 'alpha'. It takes none.")]
    [InlineData("--indices WRA:alpha=much", "The alpha of WRA is a number from -10 to 10, not 'much'")]
    [InlineData("--indices Katz:steps=2.5", "The steps of Katz is a whole number")]
    [InlineData("--indices WRA:alpha=1:alpha=2", "given twice")]
    public async Task A_contradiction_or_a_wrong_value_is_an_error_that_says_why(string flags, string reason)
    {
        (string old, string later) = (folder.Write("old.txt", Square), folder.Write("new.txt", "a c"));
        Outcome outcome = await folder.RunAsync([
            "sweep",
            "run",
            old,
            .. flags
                .Split(' ')
                .Select(word =>
                    word switch
                    {
                        "OLD" => old,
                        "NEW" => later,
                        _ => word,
                    }
                ),
        ]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(reason, outcome.Error);
    }
}
