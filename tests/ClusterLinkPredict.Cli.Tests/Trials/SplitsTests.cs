using System.IO.Compression;
using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Trials;

public sealed class SplitsTests : IDisposable
{
    private const string Lesmis = "example:lesmis";

    private static readonly string[] Parts = ["train", "validation", "test", "negatives", "validation-negatives"];

    private readonly TrialFolder folder = new();

    private string Splits => folder.PathOf("splits");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Each_split_parts_the_links_in_three_and_has_negatives_that_are_no_links()
    {
        await SplitAsync("--negatives-per-link", "3");

        foreach (int repetition in new[] { 1, 2, 3 })
        {
            (string, string)[][] parts = Array.ConvertAll(Parts, name => Pairs($"{name}{repetition}"));

            // lesmis has 254 links.
            Assert.Equal([216, 13, 25, 75, 39], parts.Select(part => part.Length));
            Assert.Equal(254 + 75 + 39, parts.SelectMany(part => part).Distinct().Count());
        }

        Assert.NotEqual(Pairs("test1"), Pairs("test2"));
    }

    [Theory]
    [InlineData("standard")]
    [InlineData("published")]
    public async Task Without_validation_links_and_against_all_pairs_the_splits_are_the_sweeps_own(string protocol)
    {
        string[] drawn = ["--seed", "5", "--test-fraction", "0.2", "--protocol", protocol];
        await SplitAsync([.. drawn, "--validation-fraction", "0"]);

        JsonNode given = await folder.JsonAsync("sweep", "run", Lesmis, "--splits", Splits, "--all-pairs");
        JsonNode plain = await folder.JsonAsync(["sweep", "run", Lesmis, "--repetitions", "3", .. drawn]);

        Assert.Equal(plain["indices"].ToJsonString(), given["indices"].ToJsonString());
    }

    /// <summary>The figures are worked out from the folder's files. Validation links are no candidates.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_sweep_trains_on_exactly_the_training_files(bool allPairs)
    {
        await SplitAsync();
        double Auc(int repetition, Func<string[], string[], double> score)
        {
            ILookup<string, string> near = Neighbours(repetition);
            double Score((string A, string B) pair) => score([.. near[pair.A]], [.. near[pair.B]]);
            var links = Parts[..3].SelectMany(part => Pairs($"{part}{repetition}")).ToArray();
            string[] nodes = [.. links.SelectMany(link => new[] { link.A, link.B }).Distinct()];
            var others = allPairs
                ? nodes.SelectMany(_ => nodes, Pair).Where(pair => pair.A != pair.B).Except(links)
                : Pairs($"negatives{repetition}");
            double[] scores = [.. others.Select(Score)];
            return Pairs($"test{repetition}").Select(Score)
                .Average(test => scores.Average(other => (1 + test.CompareTo(other)) / 2.0));
        }

        string command = $"sweep run {Lesmis} --splits DIR --indices CN,PA,LP:epsilon=0 --ranking-metrics";
        JsonNode results = await folder.JsonAsync(Words($"{command} --partitions 2 --all-pairs={allPairs}"));

        double Mean(string index) => (double)results["indices"][index]["auc"]["mean"];
        double common = Enumerable.Range(1, 3).Average(r => Auc(r, (x, y) => x.Intersect(y).Count()));
        Assert.Equal(common, Mean("CN"), 1e-12);
        Assert.Equal(common, Mean("LP:epsilon=0"), 1e-12);
        Assert.Equal(Enumerable.Range(1, 3).Average(r => Auc(r, (x, y) => x.Length * y.Length)), Mean("PA"), 1e-12);
    }

    [Fact]
    public async Task A_hard_negative_is_the_likeliest_non_link_at_an_end_of_a_test_link()
    {
        // With a-b hidden, a's likeliest non-link is a-c, by two routes, and b's only near one is b-h.
        string links = "a b / a p / a q / c p / c q / d q / b g / g h / x y / y z";
        string[] given = [folder.Write("net.txt", links), "--test-links", folder.Write("test.txt", "a b")];

        string[] split = Words("network split --out DIR --negatives hard --validation-fraction 0");
        (await folder.RunAsync([.. split, .. given])).Succeeded();

        Assert.Equal([("a", "c"), ("b", "h")], Pairs("negatives1").Order());
    }

    [Fact]
    public async Task Scores_of_the_folders_pairs_are_judged_beside_our_indices_from_the_folder_or_its_zip()
    {
        await SplitAsync("--negatives", "hard");
        foreach (int repetition in new[] { 1, 2, 3 })
        {
            ILookup<string, string> near = Neighbours(repetition);
            var pairs = Pairs($"negatives{repetition}").Concat(Pairs($"test{repetition}"));
            var rows = pairs.Select(pair => $"{pair.A},{pair.B},{near[pair.A].Intersect(near[pair.B]).Count()}");
            folder.Write($"cn{repetition}.csv", rows.Prepend("source,target,score"));
        }

        await ZipFile.CreateFromDirectoryAsync(Splits, $"{Splits}.zip", TestContext.Current.CancellationToken);
        string scores = $"--scores=mine={folder.PathOf("cn{repetition}.csv")}";
        Task<JsonNode> Judge(string splits) => folder.JsonAsync("evaluate", Lesmis, "--splits", splits, scores);
        JsonNode results = await Judge(Splits);

        Assert.Equal(3, (int)results["indices"]["mine"]["precision"]["n"]);
        Assert.Equal($"{results["indices"]["CN"]["precision"]}", $"{results["indices"]["mine"]["precision"]}");
        Assert.Equal((string)results["id"], (string)(await Judge($"{Splits}.zip"))["id"]);
    }

    [Theory]
    [InlineData("sweep run example:lesmis --splits DIR --seed 2", "was made with --seed 1")]
    [InlineData("sweep run example:lesmis --splits DIR --repetitions 4", "holds only 3 splits")]
    [InlineData("sweep run example:lesmis --splits DIR --min-weight 2", "the splits of another network")]
    [InlineData("sweep run example:lesmis --splits DIR --negatives DIR/negatives1.tsv", "Leave out --test-links and")]
    [InlineData("sweep run example:lesmis --splits DIR/test1.tsv", "is no folder, and no whole zip")]
    [InlineData("sweep run example:lesmis --splits DIR/none", "has no manifest.json")]
    [InlineData("network split example:lesmis --out DIR --repetitions 3 --seed 2", "holds other splits")]
    [InlineData("network split example:lesmis --out DIR/new --validation-fraction 0.9", "leaves some links to train")]
    [InlineData("network split example:lesmis --out DIR --repetition 2", "--repetition is not")]
    public async Task What_would_mix_splits_up_is_refused(string command, string fault)
    {
        await SplitAsync();

        Outcome outcome = await folder.RunAsync(Words(command));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(fault, outcome.Error);
    }

    [Theory]
    [InlineData("train")]
    [InlineData("test")]
    public async Task A_file_of_another_split_is_refused_until_the_folder_is_written_again(string part)
    {
        await SplitAsync();
        File.Copy(Path.Join(Splits, $"{part}1.tsv"), Path.Join(Splits, $"{part}2.tsv"), overwrite: true);

        Assert.Contains($"{part}2.tsv in", (await folder.RunAsync("sweep", "run", Lesmis, "--splits", Splits)).Error);
        await SplitAsync();
        (await folder.RunAsync("sweep", "run", Lesmis, "--splits", Splits)).Succeeded();
    }

    [Theory]
    [InlineData("example:lesmis --test-links DIR/test{repetition}.tsv --negatives DIR/negatives{repetition}.tsv")]
    [InlineData("example:lesmis --test-links DIR/test1.tsv --negatives DIR/negatives{repetition}.tsv")]
    [InlineData("DIR/train{repetition}.tsv --later DIR/test{repetition}.tsv")]
    public async Task Numbered_files_are_one_sweep_whose_repetitions_are_those_files_own_sweeps(string files)
    {
        await SplitAsync();
        string[] Command(string number) =>
            Words($"sweep run {files.Replace("{repetition}", number)} --ranking-metrics --per-node 3 --per-repetition");

        JsonNode all = await folder.JsonAsync(Command("{repetition}"));

        Assert.Equal(3, (int)all["indices"]["rWRA"]["auc"]["n"]);
        foreach (int repetition in new[] { 2, 3 })
        {
            JsonNode alone = (await folder.JsonAsync(Command($"{repetition}")))["per_repetition"][0];
            Assert.Equal($"{alone["indices"]}", $"{all["per_repetition"][repetition - 1]["indices"]}");
        }
    }

    [Theory]
    [InlineData("source,target,score", 0)]
    [InlineData("", 0)]
    [InlineData("source,target,score", 1e-4)]
    public async Task A_flawless_method_is_accepted_beside_the_negatives_and_a_column_of_labels_is_not(
        string header,
        double noise
    )
    {
        await SplitAsync("--test-fraction", "0.3", "--negatives", "hard");
        IEnumerable<string> Rows(string part, int score, double step) =>
            Pairs(part).Select((pair, i) => FormattableString.Invariant($"{pair.A},{pair.B},{score + (step * i)}"));
        string[] Judging(string first, double step) =>
        [
            .. Words($"evaluate {Lesmis} --splits DIR --indices CN --scores"),
            $"mine={folder.Write("mine.csv", [first, .. Rows("test1", 1, step), .. Rows("negatives1", 0, step)])}",
        ];

        JsonNode judged = await folder.JsonAsync(Judging(header, noise));
        Outcome labels = await folder.RunAsync(Judging("source,target,label", step: 0));

        Assert.Equal(1, (double)judged["indices"]["mine"]["precision"]["mean"]);
        Assert.Contains("no column can hold", labels.Error);
    }

    [Fact]
    public async Task Scores_of_another_folders_test_links_and_negatives_are_refused()
    {
        await SplitAsync("--seed", "77");
        var rows = Pairs("test1").Concat(Pairs("negatives1")).Select((pair, i) => $"{pair.A},{pair.B},0.{i}");
        string scores = folder.Write("mine.csv", rows);
        Directory.Delete(Splits, recursive: true);
        await SplitAsync();

        Outcome outcome = await folder.RunAsync([.. Words($"evaluate {Lesmis} --splits DIR --scores"), $"m={scores}"]);

        Assert.Contains("for another hold-out: it lists 25 links and 25 non-links", outcome.Error);
    }

    [Fact]
    public async Task Recall_against_a_few_negatives_is_not_given_as_that_of_a_real_list()
    {
        await SplitAsync();
        string sweep = $"sweep run {Lesmis} --splits DIR --indices PA --per-node 20";

        string sampled = (await folder.RunAsync(Words(sweep))).Succeeded();
        string all = (await folder.RunAsync(Words($"{sweep} --all-pairs"))).Succeeded();

        Assert.Contains("Among the given negatives alone, PA's list of 20 for a node holds 100%", sampled);
        Assert.DoesNotContain("100%", all);
    }

    [Fact]
    public async Task A_repetition_that_lacks_one_of_its_files_is_named()
    {
        await SplitAsync();
        File.Delete(Path.Join(Splits, "negatives3.tsv"));
        const string Files = "--test-links DIR/test{repetition}.tsv --negatives DIR/negatives{repetition}.tsv";

        Outcome outcome = await folder.RunAsync(Words($"sweep run {Lesmis} {Files}"));

        Assert.Contains("negatives3.tsv, for repetition 3 of --negatives. Add it, or use", outcome.Error);
    }

    [Fact]
    public async Task A_batch_refuses_lists_that_would_give_a_test_set_anothers_negatives()
    {
        const string Lists = "test-links = [t1.tsv, t2.tsv], negatives = [n1.tsv, n2.tsv]";
        string file = folder.Write("b.conf", $"batch.sweeps = [{{ network = n.tsv, {Lists} }}]");

        Outcome outcome = await folder.RunAsync("batch", "run", file);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("with {repetition} for its number", outcome.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{}")]
    public async Task A_damaged_manifest_is_named(string json)
    {
        string splits = Path.GetDirectoryName(folder.Write("manifest.json", json));

        Assert.Contains("is damaged", (await folder.RunAsync("sweep", "run", Lesmis, "--splits", splits)).Error);
    }

    private static (string A, string B) Pair(string a, string b) => string.CompareOrdinal(a, b) < 0 ? (a, b) : (b, a);

    private string[] Words(string command) => [.. command.Split(' ').Select(word => word.Replace("DIR", Splits))];

    private async Task SplitAsync(params string[] flags) =>
        (await folder.RunAsync([.. Words($"network split {Lesmis} --out DIR --repetitions 3"), .. flags])).Succeeded();

    /// <summary>A loop only names a node that has no link.</summary>
    private (string A, string B)[] Pairs(string name) =>
        [
            .. from line in File.ReadLines(Path.Join(Splits, $"{name}.tsv")).Skip(1)
            let cells = line.Split('\t')
            where cells[0] != cells[1]
            select Pair(cells[0], cells[1]),
        ];

    private ILookup<string, string> Neighbours(int repetition) =>
        Pairs($"train{repetition}")
            .SelectMany(link => new[] { link, (A: link.B, B: link.A) })
            .ToLookup(end => end.A, end => end.B);
}
