using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Cli.Tests.Trials;

public sealed class EvaluateTests : IDisposable
{
    private readonly TrialFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Common_neighbours_counted_outside_on_the_written_splits_get_the_figures_of_CN()
    {
        for (int repetition = 1; repetition <= 3; repetition++)
        {
            string train = folder.PathOf("train.tsv");
            (
                await folder.RunAsync(
                    "network",
                    "split",
                    "example:lesmis",
                    "--repetition",
                    $"{repetition}",
                    "--train",
                    train,
                    "--test",
                    folder.PathOf("test.tsv")
                )
            ).Succeeded();
            string[][] links = [.. File.ReadLines(train).Skip(1).Select(line => line.Split('\t'))];
            var neighbours = links
                .Concat(links.Select(link => new[] { link[1], link[0] }))
                .ToLookup(link => link[0], link => link[1]);
            folder.Write(
                $"cn{repetition}.csv",
                neighbours
                    .SelectMany(a => neighbours.Select(b => (A: a.Key, B: b.Key, Common: a.Intersect(b).Count())))
                    .Where(pair => pair.Common > 0)
                    .Select(pair => $"{pair.A},{pair.B},{pair.Common}")
                    .Prepend("u,v,score")
            );
        }

        string page = folder.PathOf("report.html");
        JsonNode results = await folder.JsonAsync(
            "evaluate",
            "example:lesmis",
            "--scores",
            $"<mine>={folder.PathOf("cn{repetition}.csv")}",
            "--repetitions",
            "3",
            "--indices",
            "CN,rWRA",
            "--ranking-metrics",
            "--at",
            "10,100",
            "--out",
            page
        );

        static double Mean(JsonNode figure) => (double?)figure["mean"] ?? double.NaN;
        Assert.Equal(["<mine>", "CN", "rWRA"], results["indices"].AsObject().Select(index => index.Key));
        Assert.All(results["indices"]["CN"].AsObject(), metric =>
            Assert.Equal(Mean(metric.Value), Mean(results["indices"]["<mine>"][metric.Key]), 1e-12)
        );
        Assert.Contains("&lt;mine&gt;", File.ReadAllText(page));
        Assert.DoesNotContain("<mine>", File.ReadAllText(page));
    }

    /// <summary>The candidates are the test link a–c, and b–d, b–e, c–e and d–e.</summary>
    [Theory]
    [InlineData("a c -5 / b d -7", 1, 1)]
    [InlineData("a c 0 / b d 0", 0.5, 3.5 / 4)]
    [InlineData("b d -1", 0, 1.5 / 4)]
    [InlineData("c a 2 / a c 2 / b e 3 / a b 9 / a a 9 / a z 9", 0, 3.0 / 4)]
    [InlineData(",x,y,score / 0,a,c,2 / 1,b,d,1", 1, 1)]
    [InlineData("a;c;0,5 / b;d;0,25", 1, 1)]
    public async Task Unlisted_candidates_tie_under_every_score(string scores, double precision, double auc)
    {
        JsonNode mine = JsonNode.Parse((await EvaluateAsync(scores)).Succeeded())["indices"]["mine"];

        Assert.Equal((precision, auc), ((double)mine["precision"]["mean"], (double)mine["auc"]["mean"]));
    }

    [Theory]
    [InlineData("a c 1 / b d NaN", "line 2: the score 'NaN' is not a finite number")]
    [InlineData("a c nan / b d 1", "line 1: the score 'nan' is not a finite number")]
    [InlineData("a c / b d", "no column can hold the pairs' values")]
    [InlineData("a c 1 / b d 2 / c a 3", "line 3: 'c' and 'a' score 3 here, but 1 on line 1")]
    [InlineData("p q 1 / q r 2", "no row names two nodes. The file has names such as 'p', 'q', 'r'")]
    [InlineData("a c 1 / b d", "line 2: a row needs two names and a score")]
    [InlineData("a b 1", "no row scores a candidate")]
    [InlineData("u v one two / a c 0.1 0.2", "it is not clear which column")]
    public async Task A_faulty_file_is_an_error_with_its_line(string scores, string fault)
    {
        Outcome outcome = await EvaluateAsync(scores);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(fault, outcome.Error);
    }

    [Theory]
    [InlineData("mine", "--scores takes NAME=FILE")]
    [InlineData("cn=FILE", "Two methods or indices are named")]
    [InlineData("mine=missing{repetition}.tsv", "There is no file missing1.tsv, for repetition 1 of mine")]
    public async Task A_method_needs_its_own_name_and_all_its_files(string given, string fault)
    {
        Outcome outcome = await folder.RunAsync(
            "evaluate",
            "example:lesmis",
            "--scores",
            given.Replace("FILE", folder.Write("s.txt", "a b 1"))
        );

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(fault, outcome.Error);
    }

    [Fact]
    public void Rows_that_went_to_disk_come_back_once_each_with_a_pairs_rows_together()
    {
        const int Pairs = 750_000;
        using var spool = new ScoreSpool(new());
        for (int line = 0; line < 2 * Pairs; line++)
        {
            spool.Add(new ScoreRow(new NodePair(line % Pairs / 1000, line % 1000), line % Pairs, (uint)line));
        }

        Assert.Equal(
            Pairs,
            spool
                .Sorted()
                .Sum(rows => rows.Chunk(2).Count(two => two[0].Score == two[1].Score && two[0].Line != two[1].Line))
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_manuals_example_runs_and_equals_our_own_index()
    {
        string python = Needs.Python("networkx", "pandas");
        string page = File.ReadAllText(Repository.PathOf("docs/evaluate.md"));
        string script = folder.Write(
            "mine.py",
            [Regex.Match(page, "```python\n(.*?)```", RegexOptions.Singleline).Groups[1].Value]
        );
        string path =
            Path.GetDirectoryName(Repository.Command) + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");
        var environment = new Dictionary<string, string>
        {
            ["PATH"] = path,
            ["LINKPREDICT_DATA_DIR"] = folder.PathOf("store"),
        };

        string[] table = Shell.Run(python, [script], environment, folder: folder.PathOf("")).Succeeded().Split('\n');

        string[] Figures(string index) =>
            table
                .First(line => line.StartsWith($"{index} ", StringComparison.Ordinal))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..];
        Assert.Equal(Figures("AA"), Figures("mine"));
    }

    private Task<Outcome> EvaluateAsync(string scores) =>
        folder.RunAsync(
            "evaluate",
            folder.Write("net.txt", "a b / b c / c d / d a / a e / a c"),
            "--test-links",
            folder.Write("test.txt", "a c"),
            "--scores",
            $"mine={folder.Write("scores.txt", scores)}",
            "--indices",
            "CN",
            "--ranking-metrics",
            "--format",
            "json"
        );
}
