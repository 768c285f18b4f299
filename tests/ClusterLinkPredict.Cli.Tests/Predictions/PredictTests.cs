using System.Text;
using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Predictions;

public sealed class PredictTests : IDisposable
{
    /// <summary>
    /// A square with a tail: a and c share b and d, b and d share a and c, and e shares d with a and with c.
    /// </summary>
    private const string Square = "a\tb\t2\nb\tc\t2\nc\td\t2\nd\ta\t2\nd\te\t7\n";

    private const string Info =
        "#string_protein_id\tpreferred_name\tprotein_size\tannotation\n"
        + "a\tTP53\t1\t\"open\nb\tMDM2\t1\tx\nc\tATM\t1\tx\nd\tMDM2\t1\tx\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Links_come_best_first_and_then_by_name_with_a_notice_where_they_run_out()
    {
        Outcome outcome = await Predict(Square, "--index", "cn", "--format", "json");

        Assert.Equal(
            ["a c 2 3", "b d 2 3", "a e 1 3", "c e 1 3"],
            Fields(outcome, "source", "target", "score", "weight")
        );
        Assert.Contains("Only 4 unlinked pairs", outcome.Error);
    }

    [Theory]
    [InlineData("CN")]
    [InlineData("learned")]
    [Trait("Speed", "Slow")]
    public async Task Neither_threads_nor_the_order_of_the_file_change_a_byte(string index)
    {
        string text = Communities.Text(1);
        string turned = string.Concat(
            text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Reverse()
                .Select(line => line.Split('\t'))
                .Select(cells => $"{cells[1]}\t{cells[0]}\t{cells[2]}\n")
        );
        async Task<string> Csv(string network, params string[] flags) =>
            (await Predict(network, ["--index", index, "--explain", "--format", "csv", .. flags])).Succeeded();

        string expected = await Csv(text, "--threads", "1");

        Assert.Equal(expected, await Csv(turned, "--threads", "5"));
        Assert.NotEqual(expected, await Csv(text, "--seed", "2"));
    }

    [Fact]
    public async Task Every_pair_asked_about_keeps_one_row_that_says_what_it_is_the_way_round_it_was_asked()
    {
        string pairs = scratch.Write("pairs.csv", "source,target\ne,d\nb,e\nzz,a\nc,a\na,c\nb,b\n");

        Outcome outcome = await Predict(Square, "--index", "CN", "--pairs", pairs, "--format", "json");

        Assert.Equal(
            ["c a 2 3 predicted", "b e 0 3 predicted", "e d  7 linked", "zz a   unknown_node", "b b   same_node"],
            Fields(outcome, "source", "target", "score", "weight", "status")
        );
        Assert.Contains("'zz' (line 4)", outcome.Error);
    }

    [Fact]
    public async Task Gene_names_are_shown_beside_ids_and_find_a_node()
    {
        string[] flags = ["--index", "CN", "--names", scratch.Write("info.txt", Info), "--node", "ATM", "--explain"];

        Outcome json = await Predict(Square, [.. flags, "--format", "json"]),
            table = await Predict(Square, flags);

        Assert.Equal(["c a ATM TP53", "c e ATM e"], Fields(json, "source", "target", "source_name", "target_name"));
        Assert.Matches(@"ATM +TP53 +2 +3 +2 +MDM2 50%, MDM2 50%", table.Succeeded());
        Assert.Contains("no name for 1 of the 5 nodes", json.Error);
    }

    [Fact]
    public async Task A_gene_name_without_the_right_names_file_says_what_is_missing()
    {
        const string Proteins = "9606.ENSP1\t9606.ENSP2\n9606.ENSP2\t9606.ENSP3\n";

        Assert.Contains("give STRING's protein.info with --names", (await Predict(Proteins, "--node", "TP53")).Error);
        Assert.DoesNotContain("--names", (await Predict(Proteins, "--node", "9606.ENSP9")).Error);
        Assert.Contains(
            "names none of the nodes",
            (await Predict(Proteins, "--node", "TP53", "--names", scratch.Write("info.txt", Info))).Error
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_shortlist_is_stated_with_the_results()
    {
        string[] flags = ["--index", "learned", "--weight-model", "calibrated", "--format", "json"];

        Outcome large = await Predict(Communities.Wide(2), flags),
            small = await Predict(Communities.Text(2), flags);

        Assert.InRange((int)JsonNode.Parse(large.Succeeded())["shortlist"], 10_000, 300 * 299 / 2);
        Assert.Contains("Only a shortlist is ranked: each node's likeliest pairs.", large.Error);
        Assert.Null(JsonNode.Parse(small.Succeeded())["shortlist"]);
    }

    [Fact]
    public async Task The_held_out_error_stands_beside_that_of_the_mean_in_every_format()
    {
        JsonNode heldOut = JsonNode.Parse(
            (await Linkpredict.RunAsync("predict", "example:lesmis", "--index", "rWRA", "--format", "json")).Succeeded()
        )["held_out"];
        string sentence =
            $"is {(double)heldOut["rmse"]:G4}, and that of guessing the mean weight is "
            + $"{(double)heldOut["rmse_mean_weight"]:G4}.";

        Assert.Equal(254, (int)heldOut["links"]);
        Assert.Contains(sentence, (await Linkpredict.RunAsync("predict", "example:lesmis", "--index", "rWRA")).Output);
        Outcome csv = await Linkpredict.RunAsync("predict", "example:lesmis", "--index", "rWRA", "--format", "csv");
        Assert.Contains(sentence, csv.Error);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Csv_opens_in_pandas_with_awkward_names_whole_and_numbers_as_numbers()
    {
        string python = Needs.Python("pandas");
        Outcome outcome = await Predict(
            "hub\tSmith, J.\t1\nhub\tZoë \"Z\" Li\t3\n",
            "--index",
            "CN",
            "--explain",
            "--format",
            "csv"
        );

        string read = Shell
            .Run(
                python,
                [
                    "-c",
                    "import json, sys, pandas; "
                        + "print(json.dumps(pandas.read_csv(sys.argv[1]).to_dict('records')[0]).replace('NaN', "
                        + "'null'))",
                    scratch.Write("out.csv", outcome.Succeeded()),
                ]
            )
            .Succeeded();

        JsonNode row = JsonNode.Parse(read);
        Assert.Equal(
            ("Smith, J.", "Zoë \"Z\" Li", 1, 2, "hub"),
            (
                (string)row["source"],
                (string)row["target"],
                (double)row["score"],
                (double)row["weight"],
                (string)row["via_1"]
            )
        );
    }

    [Fact]
    public async Task Learned_on_a_tiny_network_says_so_and_ranks_by_its_prior()
    {
        Outcome outcome = await Predict(Square, "--index", "learned", "--format", "json");

        Assert.InRange((double)JsonNode.Parse(outcome.Succeeded())["links"][0]["score"], 1e-6, 1);
        Assert.Contains("too small to learn from", outcome.Error);
    }

    [Theory]
    [InlineData("--weight-model", "paper")]
    [InlineData("--index", "auto")]
    public async Task A_network_with_nothing_to_predict_gives_an_empty_list(params string[] flags)
    {
        Outcome outcome = await Predict("a\tb\n", [.. flags, "--format", "json"]);

        Assert.Empty(Fields(outcome));
        Assert.Contains("nothing to list", outcome.Error);
    }

    [Theory]
    [InlineData("no node 'A'. Did you mean 'a'?", "--node", "A")]
    [InlineData("'MDM2' is the name of 2 nodes", "--node", "MDM2", "--names", "info.txt")]
    [InlineData("no pair has both its nodes in the network. There is no node 'x' (line 1)", "--pairs", "strangers.txt")]
    [InlineData("--node and --pairs", "--node", "a", "--pairs", "strangers.txt")]
    [InlineData("Standard input can be read only once", "--pairs", "-")]
    [InlineData("no index named 'Cats'", "--index", "Cats")]
    [InlineData("WRA has no parameter 'beta'", "--index", "WRA:beta=1")]
    [InlineData("takes one index", "--index", "walks")]
    [InlineData("--out takes a file that ends in .html", "--out", "links.txt")]
    [InlineData("CN needs a common neighbour", "--index", "CN", "--two-sided")]
    [InlineData("Leave it out to have the best one picked", "--index", "all")]
    [InlineData("takes one index", "--index", "CN,RA")]
    [InlineData("learned is not a formula", "--index", "learned", "--weight-model", "paper")]
    [InlineData("--top takes a whole number", "--top", "0")]
    public async Task Bad_input_names_its_cause(string cause, params string[] flags)
    {
        scratch.Write("info.txt", Info);
        scratch.Write("strangers.txt", "a\tx\ny\tz\n");

        Outcome outcome = await Predict(
            Square,
            [.. flags.Select(flag => flag.EndsWith(".txt", StringComparison.Ordinal) ? scratch.PathOf(flag) : flag)]
        );

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error);
    }

    private static Task<Outcome> Predict(string network, params string[] flags) =>
        Linkpredict.RunAsync(
            ["predict", "-", .. flags.Contains("--index") ? flags : [.. flags, "--index", "rWRA"]],
            Encoding.UTF8.GetBytes(network)
        );

    private static string[] Fields(Outcome outcome, params string[] fields) =>
        [
            .. JsonNode
                .Parse(outcome.Succeeded())["links"]
                .AsArray()
                .Select(link => string.Join(' ', fields.Select(field => link[field]))),
        ];
}
