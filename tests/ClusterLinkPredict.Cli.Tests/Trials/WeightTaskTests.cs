using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Trials;

public sealed class WeightTaskTests : IDisposable
{
    private static readonly string[][] Links =
        [.. Communities.Text(1, nodes: 150, groups: 20).TrimEnd().Split('\n').Select(line => line.Split('\t'))];

    private readonly TrialFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>The test links weigh 4, −2 and 6, and the others 3 on average.</summary>
    [Theory]
    [InlineData("--predicted-weights", "a c 4 / b d -2 / e a 6", 0, 0, 1)]
    [InlineData("--predicted-weights", "a c 1 / b d 2 / e a 6 / a b 99 / c e 5", 25, 7, 0.5)]
    [InlineData("--predicted-weights", "u,v,score,weight / a,c,9,2 / b,d,8,2 / a,e,7,2", 36, 10, 0.5)]
    [InlineData("--scores", "u,v,weight,score / a,c,4,0.1 / b,d,-2,0.3 / a,e,6,0.2 / c,e,,0.4", 0, 0, 1)]
    [InlineData("--scores", "u,v,score,weight / a,c,0.1,4 / b,d,0.3,-2 / c,e,0.4,1", 9, 3, 1)]
    public async Task An_outside_models_weights_are_judged_as_they_are(
        string flag,
        string rows,
        double squares,
        double errors,
        double signAuc
    )
    {
        JsonNode mine = (await folder.JsonAsync(Evaluate(flag, rows)))["indices"]["mine"];

        Assert.Equal(Math.Sqrt(squares / 3), (double)mine["weight_rmse"]["mean"], 1e-12);
        Assert.Equal(errors / 3, (double)mine["weight_mae"]["mean"], 1e-12);
        Assert.Equal(Math.Sqrt((1 + 25 + 9) / 3.0), (double)mine["weight_rmse_mean"]["mean"], 1e-12);
        Assert.Equal(signAuc, (double)mine["sign_auc"]["mean"]);
        Assert.Equal(squares == 0, (double)mine["rmse"]["mean"] == 0);
        Assert.Null(mine["lambda"]["mean"]);
        Assert.Equal(flag == "--scores", mine["precision"]["mean"] is not null);
    }

    [Theory]
    [InlineData("a c 4 / e a 6", "no weight for 1 of the 3 test links, such as")]
    [InlineData("a c 4 / b d 1 / e a 6 / c a 5", "weighs 5 here, but 4")]
    [InlineData("u,v,weight / a,c,4 / b,d,inf / e,a,6", "line 3")]
    public async Task A_file_of_weights_needs_one_number_for_each_test_link(string rows, string message)
    {
        Outcome outcome = await folder.RunAsync(Evaluate("--predicted-weights", rows));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public async Task A_table_keeps_scaled_scores_apart_from_a_models_own_weights()
    {
        string page = folder.PathOf("report.html");
        string[] command = Evaluate("--predicted-weights", "a c 4 / b d -2 / e a 6");

        string table = (await folder.RunAsync([.. command, "--out", page])).Succeeded();

        Assert.Matches("RMSE of λS +RMSE", table);
        Assert.Matches(@"\nmine +0\.000 \*.*\nCN, as λS", table.ReplaceLineEndings("\n"));
        Assert.Contains("CN, as λS", File.ReadAllText(page));
    }

    [Fact]
    public async Task A_sweep_that_hides_weights_gives_only_their_metrics_and_can_be_reported()
    {
        string file = Write("links.tsv", (link, _) => link[2]);
        string[] sweep = ["sweep", "run", file, "--hide", "weights", "--test-fraction", "0.5", "--repetitions", "2"];

        JsonNode results = await folder.JsonAsync(sweep);
        (await folder.RunAsync("report", $"{results["id"]}", "--out", folder.PathOf("report"))).Succeeded();
        (await folder.RunAsync("report", folder.PathOf("report"), "--out", folder.PathOf("again.html"))).Succeeded();

        Assert.Equal(["learned", "calibrated"], results["indices"].AsObject().Select(index => index.Key));
        JsonObject learned = results["indices"]["learned"].AsObject();
        Assert.Equal(["weight_rmse", "weight_mae", "weight_pearson", "weight_rmse_mean"], learned.Select(it => it.Key));
        Assert.InRange((double)learned["weight_rmse"]["mean"] / (double)learned["weight_rmse_mean"]["mean"], 0.3, 0.85);
        string page = File.ReadAllText(folder.PathOf("again.html"));
        Assert.Contains("learned predicts weights best", page);
        Assert.Contains("--hide", page);
        Assert.DoesNotContain("Missing links", page);
    }

    [Fact]
    public async Task Every_blank_weight_is_filled_better_than_by_the_mean_and_mostly_within_its_interval()
    {
        string[] gaps = ["", "NA", "nan"];
        string file = Write("blank.tsv", (link, row) => row % 2 == 1 ? link[2] : gaps[row % 3]);
        var blank = Links.Where((_, row) => row % 2 == 0).ToDictionary(link => Key(link[0], link[1]), Weight);
        double mean = Links.Where((_, row) => row % 2 == 1).Average(Weight);

        JsonArray links = (await folder.JsonAsync("predict", file, "--fill"))["links"].AsArray();

        Assert.Equal(blank.Keys.Order(), links.Select(KeyOf).Order());
        double error = links.Average(link => Math.Pow((double)link["weight"] - blank[KeyOf(link)], 2));
        Assert.InRange(Math.Sqrt(error / blank.Values.Average(weight => Math.Pow(weight - mean, 2))), 0.3, 0.85);
        bool Holds(JsonNode link) =>
            blank[KeyOf(link)] is var w && (double)link["weight_low"] <= w && w <= (double)link["weight_high"];
        Assert.InRange(links.Average(link => Holds(link) ? 1d : 0), 0.72, 0.88);
    }

    [Theory]
    [InlineData("a,b,2 / b,c, / c,b,4 / c,d,", "", "c d 3")]
    [InlineData("a,b,2 / b,c, / c,b,4 / c,d,", "--duplicates mean", "c d 3")]
    [InlineData("a,b,2 / b,c, / c,b,4 / d,c,", "--directed", "b c 3, d c 3")]
    [InlineData("a,b,-2 / b,c,-4 / c,d, / d,e,1", "--negative keep --min-weight 2", "c d -3")]
    public async Task A_pair_is_blank_only_where_no_row_weighs_it(string rows, string flags, string filled)
    {
        string file = folder.Write("blank.csv", $"source,target,weight / {rows}");

        JsonNode found = await folder.JsonAsync(["predict", file, "--fill", .. Split(flags)]);

        var links = found["links"].AsArray().Select(link => $"{link["source"]} {link["target"]} {link["weight"]}");
        Assert.Equal(filled, string.Join(", ", links));
    }

    [Theory]
    [InlineData("predict", "a,b,2 / b,c,", "", "'predict --fill'")]
    [InlineData("predict", "a,b, / b,c,", "--fill", "Every link's weight is blank")]
    [InlineData("predict", "a,b,2 / b,c,", "--fill --top 5", "Leave out --top")]
    [InlineData("predict", "a,b,2 / b,c,3", "--index calibrated", "--weight-model calibrated")]
    [InlineData("sweep run", "a,b,2 / b,c,2", "--hide weights", "nothing to predict")]
    [InlineData("sweep run", "a,b,2 / b,c,3", "--hide weights --at 5", "no pair is ranked")]
    [InlineData("evaluate", "a,b,2 / b,c,3", "", "--predicted-weights NAME=FILE")]
    public async Task A_request_without_a_meaning_is_refused(string command, string rows, string flags, string message)
    {
        string file = folder.Write("links.csv", $"source,target,weight / {rows}");

        Outcome outcome = await folder.RunAsync([.. Split(command), file, .. Split(flags)]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    /// <summary>Two camps, with friends within each and enemies across.</summary>
    [Fact]
    public async Task Signs_change_no_formula_and_are_predicted_and_explained()
    {
        static int Camp(string node) => node[^1] % 2 == 0 ? 1 : -1;
        string signed = Write("signed.tsv", (link, _) => $"{Camp(link[0]) * Camp(link[1]) * Weight(link)}");
        string[] predict = ["predict", "--index", "rWRA", "--explain"];

        JsonNode kept = await folder.JsonAsync([.. predict, signed, "--negative", "keep"]);
        JsonNode plain = await folder.JsonAsync([.. predict, signed, "--negative", "abs", "--weight-model", "paper"]);

        JsonArray links = kept["links"].AsArray();
        int Sign(JsonNode link, string end) => Camp($"{link["source"]}") * Camp(end);
        Assert.Equal(plain["links"].AsArray().Select(link => $"{link["score"]}"), links.Select(it => $"{it["score"]}"));
        int right = links.Count(link => Math.Sign((double)link["weight"]) == Sign(link, $"{link["target"]}"));
        Assert.InRange(right, 95, 100);
        Assert.Contains(links, link => (double)link["weight_high"] < 0);
        Assert.All(links, link =>
        {
            JsonNode route = link["routes"][0];
            Assert.Equal(Sign(link, $"{route["via"]}"), Math.Sign((double)route["source_weight"]));
        });
    }

    private static string[] Split(string words) => words.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static double Weight(string[] link) => int.Parse(link[2], provider: null);

    private static string Key(params string[] ends) => string.Join(' ', ends.Order());

    private static string KeyOf(JsonNode link) => Key($"{link["source"]}", $"{link["target"]}");

    private string Write(string name, Func<string[], int, string> weight) =>
        folder.Write(name, Links.Select((link, row) => $"{link[0]}\t{link[1]}\t{weight(link, row)}"));

    private string[] Evaluate(string flag, string rows) =>
        [
            "evaluate",
            folder.Write("links.txt", "a b 2 / b c 3 / c d 1 / d e 6 / a c 4 / b d -2 / a e 6"),
            .. Split("--negative keep --indices CN --test-links"),
            folder.Write("test.txt", "a c / b d / a e"),
            flag,
            $"mine={folder.Write("mine.txt", rows)}",
        ];
}
