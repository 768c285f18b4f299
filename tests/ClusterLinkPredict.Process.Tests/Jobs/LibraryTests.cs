using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Process.Tests.Jobs;

public sealed class LibraryTests
{
    private static readonly LinkPredictor Predictor = new() { Threads = 2 };

    public static TheoryData<string[]> OddNames => new(Names);

    private static string[][] Names =>
        [
            ["source", "target", "weight", "NA", "null"],
            [
                "#tag",
                "% note",
                "a,b",
                "\"quoted\"",
                "back\\\"slash",
                "end\\",
                "two\nlines",
                "tab\tbed",
                "{'weight': 3}",
            ],
            ["=1+1", "'=1+1", "''=1+1", "'plain", "-5", "@x"],
            ["Ann", "ann", " ann", "ann.", "e\u0301clair", "\uFEFFmarked", "日本", "😀"],
            ["1", "1.0", "01", "1e+05", "100000", "0.5", "1,5"],
            ["1-Mar", "#N/A", "2.3E+13", "TP53", "BRCA1"],
            ["0", "1", "2", "3", "4"],
        ];

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(OddNames))]
    public async Task Links_in_memory_are_all_kept_and_their_names_come_back_unchanged(string[] names)
    {
        // On a path, the pairs with a common neighbour are those two steps apart, and each has one.
        (string, string)[] path = [.. names.Zip(names.Skip(1))],
            missing = [.. names.Zip(names.Skip(2))];
        InputFile[] networks =
        [
            InputFile.FromLinks(path),
            InputFile.FromLinks(path.Select(link => (link.Item1, link.Item2, 1.234))),
        ];

        foreach (InputFile network in networks)
        {
            var request = new PredictionRequest(network)
            {
                Index = "CN",
                Pairs = InputFile.FromLinks([.. missing, .. path]),
            };
            Prediction asked = await Predictor.PredictAsync(request, null, Stop);

            Assert.Equivalent(
                missing.Select(pair => $"{pair} 1").Concat(path.Select(pair => $"{pair} linked")),
                asked.Links.Select(link => $"{(link.Source, link.Target)} {(object)link.Score ?? link.Status}"),
                strict: true
            );
            Assert.Equal(network == networks[0] ? 1 : 1.234, asked.Links[0].Weight);
        }
    }

    [Fact]
    public async Task Weights_of_0_and_1_in_memory_are_weights_and_drop_no_link()
    {
        var links = Enumerable.Range(0, 30).Select(node => ($"{node}", $"{node + 1}", (double)(node % 2)));
        var heard = new Heard();

        await Predictor.PredictAsync(new PredictionRequest(InputFile.FromLinks(links)) { Index = "CN" }, heard, Stop);

        Assert.Contains(heard.Steps, step => step.Notice?.Contains("31 nodes, 30 links") == true);
    }

    [Fact]
    public async Task A_decimal_comma_changes_no_result_and_stays_the_callers()
    {
        using var folder = new ScratchFolder();
        var network = Sample.Random(1, 60, 300);
        string file = folder.Write("links.tsv", Sample.Text(network));
        var rows = network
            .Links()
            .Select(link => (network.Names[link.Source], network.Names[link.Target], network.FileWeights[link.Number]));
        async Task<string> ResultsAsync(InputFile input, Heard heard)
        {
            var sweep = new SweepRequest(input)
            {
                Indices = ["WRA:alpha=0.5"],
                TestFraction = 0.25,
                Repetitions = 2,
            };
            var prediction = new PredictionRequest(input) { Index = "WRA:alpha=0.5", Explain = true };
            return JsonSerializer.Serialize(await Predictor.SweepAsync(sweep, heard, Stop))
                + JsonSerializer.Serialize(await Predictor.PredictAsync(prediction, heard, Stop));
        }

        string expected = await ResultsAsync(file, null);
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = comma;
        var heard = new Heard();

        Assert.Equal(expected, await ResultsAsync(file, heard));
        Assert.Equal(expected.Replace(file, "NETWORK"), await ResultsAsync(InputFile.FromLinks(rows), heard));
        Assert.Same(comma, CultureInfo.CurrentCulture);
        Assert.Equal(["0,5"], heard.Halves.Distinct());
    }

    [Fact]
    public async Task Progress_names_each_stage_and_rises_to_its_end()
    {
        var heard = new Heard();

        await Predictor.PredictAsync(new PredictionRequest("example:lesmis") { Index = "rWRA" }, heard, Stop);

        Assert.Contains("77 nodes, 254 links", heard.Steps.First().Notice);
        double[][] stages =
        [
            .. heard
                .Steps.Where(step => step.Notice is null)
                .GroupBy(step => step.Stage, step => step.Share)
                .Select(shares => shares.ToArray()),
        ];
        Assert.Equal(2, stages.Length);
        Assert.All(stages, shares => Assert.Equal(shares.Order(), shares));
        Assert.All(stages, shares => Assert.Equal(1, shares[^1], 9));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5)]
    public async Task Cancelling_ends_a_job_before_it_reads_after_it_has_read_and_as_it_scores(int steps)
    {
        using var cancel = new CancellationTokenSource();
        var heard = new Heard { After = (steps, cancel.Cancel) };
        if (steps == 0)
        {
            await cancel.CancelAsync();
        }

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Predictor.SweepAsync(new SweepRequest("example:lesmis") { Repetitions = 10_000 }, heard, cancel.Token)
        );
        Assert.DoesNotContain(heard.Steps, step => step.Share > 0.5);
    }

    [Fact]
    public async Task An_error_names_the_property_or_the_key_and_no_flag()
    {
        const string Lesmis = "example:lesmis";
        static Dictionary<string, string> Option(string key, string value) => new() { [key] = value };
        (Request Request, string Cause)[] cases =
        [
            (new SweepRequest(Lesmis) { TestFraction = 1.5 }, "TestFraction"),
            (
                new SweepRequest(Lesmis) { Later = Lesmis, Repetitions = 3 },
                "Later is one repetition. Leave out Repetitions"
            ),
            (new SweepRequest(Lesmis) { Scores = [new("a=b", Lesmis)] }, "name in Scores"),
            (new SweepRequest(Lesmis) { Options = Option("weights", "heavy") }, "Options[\"weights\"] takes one of"),
            (new SweepRequest(Lesmis) { Options = Option("top", "3") }, "no option 'top'"),
            (new PredictionRequest(Lesmis) { Top = 0 }, "Top takes a whole number"),
            (new PredictionRequest(Lesmis) { Node = "Valjean", Pairs = Lesmis }, "Node and Pairs"),
            (new PredictionRequest("nowhere.tsv"), "There is no file nowhere.tsv"),
            (new PredictionRequest(InputFile.FromLinks([("a", "b", -1.0)])), "Options[\"negative\"]"),
            (new PredictionRequest(InputFile.FromLinks([("a", "b", 1), ("b", "c", double.NaN)])), "NaN"),
            (new PredictionRequest(InputFile.FromLinks([("a", "b"), ("b", "")])), "two names"),
        ];

        foreach ((Request request, string cause) in cases)
        {
            var refusal = await Assert.ThrowsAsync<RequestException>(() =>
                request is SweepRequest sweep
                    ? Predictor.SweepAsync(sweep, null, Stop)
                    : Predictor.PredictAsync((PredictionRequest)request, null, Stop)
            );
            Assert.Contains(cause, refusal.Message);
            Assert.DoesNotContain("--", refusal.Message);
        }
    }

    [Fact]
    public async Task A_job_that_does_not_fit_the_memory_is_refused()
    {
        var refusal = await Assert.ThrowsAsync<RequestException>(() =>
            new LinkPredictor { Memory = 1000 }.SweepAsync(new SweepRequest("example:lesmis"), null, Stop)
        );

        Assert.Contains("MiB", refusal.Message);
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it hears at once and in order.</summary>
    private sealed class Heard : IProgress<JobProgress>
    {
        public ConcurrentQueue<JobProgress> Steps { get; } = new();

        /// <summary>How one half was written at each step.</summary>
        public ConcurrentQueue<string> Halves { get; } = new();

        public (int Steps, Action Do) After { get; init; }

        public void Report(JobProgress value)
        {
            Steps.Enqueue(value);
            Halves.Enqueue($"{0.5}");
            if (Steps.Count >= After.Steps)
            {
                After.Do?.Invoke();
            }
        }
    }
}
