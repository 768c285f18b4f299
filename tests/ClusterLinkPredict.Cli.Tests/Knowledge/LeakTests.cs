using ClusterLinkPredict.Cli.Tests.Trials;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cli.Tests.Knowledge;

/// <summary>From the files to learned's scores, nothing that is hidden has any effect.</summary>
public sealed class LeakTests : IDisposable
{
    private const int LastDay = 170;

    private static readonly string[] Log = Towns.Log(1);

    /// <summary>The header and the rows up to the last day.</summary>
    private static readonly string[] Past = Log[..(1 + (2 * LastDay))];

    /// <summary>Another future, with heavy repeats and reverses of the past's links, and a new node.</summary>
    private static readonly string[] OtherFuture =
    [
        .. Towns.Log(2)[Past.Length..],
        .. from row in Past[1..60]
        let cells = row.Split('\t')
        from ends in new[] { $"{cells[0]}\t{cells[1]}", $"{cells[1]}\t{cells[0]}" }
        select $"{ends}\t900\t{LastDay + 1}",
        $"p1\tstranger\t5\t{LastDay + 2}",
    ];

    private readonly TrialFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Nothing_after_the_cut_changes_a_sweeps_scores(bool directed)
    {
        double[] After(string[] future) =>
            Scores(Read(Sweep([.. Past, .. future], directed) with { TimeColumn = "day", Cut = $"{LastDay}" }));

        Assert.Equal(After(Log[Past.Length..]), After(OtherFuture));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_later_links_and_their_reverses_change_no_score(bool directed)
    {
        double[] Before(string[] later) =>
            Scores(Read(Sweep(Past, directed) with { Later = folder.Write("later.tsv", [Log[0], .. later]) }));

        Assert.Equal(Before(Log[Past.Length..]), Before(OtherFuture));
    }

    [Fact]
    public void The_weights_of_held_out_links_change_no_score()
    {
        string[] links = [.. Log.DistinctBy(row => string.Join(' ', row.Split('\t')[..2]))];
        string tests = folder.Write("tests.tsv", [links[0], .. links[^40..]]);
        double[] With(Func<string, string> change) =>
            Scores(Read(Sweep([.. links[..^40], .. links[^40..].Select(change)], true) with { TestLinks = tests }));

        Assert.Equal(With(row => row), With(row => string.Join('\t', [.. row.Split('\t')[..2], "900", "1"])));
    }

    [Fact]
    public void A_predictions_trial_knows_only_what_was_known_at_its_own_cut()
    {
        // Old links are used again and get heavier, on a day after the cut and before the last.
        string[] Again(int weight, int rows) =>
            [.. Log[1..rows].Select(row => string.Join('\t', [.. row.Split('\t')[..2], $"{weight}", "209"]))];
        PredictionInput Of(string[] more) =>
            (PredictionInput)Read(Described(new PredictionRequest(folder.Write("log.tsv", [.. Log, .. more]))) with
            {
                TimeColumn = "day",
            });

        (PredictionInput one, PredictionInput other) = (Of(Again(2, 9)), Of(Again(900, 200)));

        Assert.NotEqual(one.Network.Hash, other.Network.Hash);
        Assert.Equal(one.Past.Hash, other.Past.Hash);
        Assert.InRange(LastCut.Newest(one.Past).Length, 0.09 * one.Network.LinkCount, 0.11 * one.Network.LinkCount);
    }

    [Fact]
    public async Task A_prediction_at_a_cut_is_that_of_the_file_that_ends_there()
    {
        async Task<string> Of(string[] rows, params string[] flags) =>
            (await folder.RunAsync(
                ["predict", folder.Write("log.tsv", rows), "--time-column", "day", "--index", "learned", .. flags]
            )).Succeeded();

        string[] longer = [Past[0], .. OtherFuture, .. Past[1..].Reverse()];

        Assert.Equal(await Of(Past), await Of(longer, "--cut", $"{LastDay}"));
    }

    [Fact]
    public async Task Test_links_drawn_at_random_are_found_no_better_than_chance()
    {
        var random = new SeededRandom(3);
        string Drawn(int _) => $"p{random.Below(Towns.People)}\tp{random.Below(Towns.People)}\t5\t{LastDay + 1}";
        SweepRequest request = Sweep([.. Past, .. Enumerable.Range(0, 600).Select(Drawn)], directed: true) with
        {
            TimeColumn = "day",
            Cut = $"{LastDay}",
            Options = new Dictionary<string, string> { ["ranking-metrics"] = "true" },
        };

        SweepResult found = await new LinkPredictor().SweepAsync(request, null, TestContext.Current.CancellationToken);

        // The standard error of an AUC over 600 links is 0.012.
        Assert.InRange(found.Indices["learned"]["auc"].Mean.Value, 0.46, 0.54);
    }

    private static IJobInput Read(Request request) =>
        request.Read(new RequestContext(new(), new JobLimits(Threads: 1, Memory: long.MaxValue), _ => { })).Input;

    /// <summary>The scores of some pairs that the training links leave unlinked, in the order of their names.</summary>
    private static double[] Scores(IJobInput read)
    {
        var input = (SweepInput)read;
        (var training, Network network) = (TrainingNetwork.Of(input.HoldOutOf(1)), input.Network);
        (var sources, var targets) = (network.NodesByName(), network.NodesByName(network.IsDirected));
        NodePair[] pairs =
        [
            .. from a in Enumerable.Range(0, 20)
            from b in Enumerable.Range(20, Towns.People - 20)
            let pair = NodePair.Of(sources[$"p{a}"], targets[$"p{b}"])
            where !training.NeighboursOf(pair.Source).Contains(pair.Target)
            select pair,
        ];
        CancellationToken stop = TestContext.Current.CancellationToken;
        IndexModel model = input.Fit("learned", 1, training, threads: 1, stop);
        var scores = new double[pairs.Length];
        model.Open("learned", training, new(), stop).ScorePairs(pairs, [scores], stop);
        Assert.Contains(model.Contributions, one => one.Evidence == "town");
        return scores;
    }

    private Request Described(Request request) =>
        request with
        {
            NodeData = folder.Write("nodes.tsv", Towns.Nodes()),
            NodeFeatures = folder.Write("words.tsv", Towns.Words()),
            NewNodes = true,
        };

    private SweepRequest Sweep(string[] rows, bool directed) =>
        (SweepRequest)Described(new SweepRequest(folder.Write("links.tsv", rows)) { Indices = ["learned"] }) with
        {
            Options = new Dictionary<string, string> { ["directed"] = $"{directed}", ["columns"] = "1,2,3" },
        };
}
