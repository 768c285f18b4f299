using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Data;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Links;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Tests.Links;

public sealed class LearnedIndexTests
{
    private static readonly SweepInput Input = new(Sample.Parse(Communities.Text(2, 150, 20)), Plain.Learned);

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void Metrics_equal_those_of_scoring_every_candidate_plainly()
    {
        var training = TrainingNetwork.Of(Input.HoldOutOf(1));
        var truth = training.TestLinks.ToDictionary(
            link => new NodePair(link.Source, link.Target),
            link => Input.Network.Weights[link.Number]
        );
        NodePair[] pairs = [.. truth.Keys, .. Plain.UnlinkedPairs(Input.Network)];
        (double[] scores, double[] weights) = Plain.Predictions(training, pairs);
        (double[] hits, double[] misses) = (scores[..truth.Count], scores[truth.Count..]);

        IndexFigures figures = Plain.Figures(Input);

        double Place(double score) =>
            Math.Clamp((hits.Length - scores.Count(other => other > score)) / (double)scores.Count(score.Equals), 0, 1);
        double Odds(double chance) => Math.Min(1, chance / (1 - chance));
        double Expected(double chance, double weight) =>
            chance < 0.1f ? chance * training.MeanWeight : Odds(chance) * weight;
        Assert.Equal(hits.Average(Place), figures[Metric.Precision].Value, 1e-12);
        Assert.Equal(
            hits.Average(hit => misses.Average(miss => (Math.Sign(hit - miss) + 1) / 2.0)),
            figures[Metric.Auc].Value,
            1e-12
        );
        Assert.Equal(
            Math.Sqrt(weights.Zip(truth.Values, (a, b) => (a - b) * (a - b)).Average()),
            figures[Metric.Rmse].Value,
            1e-12
        );
        Assert.Equal(Pearson([.. weights.Zip(truth.Values)]), figures[Metric.PearsonTest].Value, 1e-9);
        Assert.Equal(
            Pearson([.. scores.Zip(weights, Expected).Zip(pairs.Select(pair => truth.GetValueOrDefault(pair)))]),
            figures[Metric.PearsonAll].Value,
            1e-9
        );
        Assert.Equal((null, null), (figures[Metric.Lambda], figures.Note));

        // The scores are calibrated, so their odds add up to about the number of test links.
        Assert.InRange(scores.Sum(Odds) / truth.Count, 0.6, 1.4);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3)]
    public void Threads_and_the_way_of_asking_change_no_bit_of_a_pair_within_reach(int? radius)
    {
        var data = new KnownData(TrainingNetwork.Of(HoldOut.Of(Input.Network, [])), Plain.Threads());
        Graph graph = data.Graph;
        NodePair[] pairs = Plain.UnlinkedPairs(Input.Network);
        var reach = new Reach(radius is null ? 7 : 2, radius);
        PreparedGraph Prepared(int threads) => new(graph, reach with { RanksRest = true }, Plain.Threads(threads));
        LinkModel Fit(int threads) =>
            LinkModel.Fit(Prepared(threads) with { Reach = reach }, data, 2000, 0, new(1), Plain.Threads(threads));
        var (scan, scanned) = (new PairScan(Fit(threads: 3), Prepared(3), []), new Everything());

        double[] chosen = ChosenPairs.Score(Fit(1), Prepared(1), [.. pairs.Select(graph.PairOf)], Plain.Threads());
        Array.ForEach(RowBlock.Of(Input.Network, graph.Candidates, 4), block => scan.Score(block, scanned, default));

        Assert.Equal(chosen, pairs.Select(pair => scanned.Scores.GetValueOrDefault(pair)));
        Assert.Equal(chosen.Count(score => score > 0), scanned.Scores.Count);
        Assert.Equal(
            pairs.Select(graph.PairOf).Select(pair => radius is not { } steps || Plain.Within(graph, pair, steps)),
            chosen.Select(score => score > 0)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Partitions_that_each_read_the_stored_model_merge_in_any_order_to_the_bits_of_one(bool isWide)
    {
        SweepInput input = isWide ? Input with { Network = Sample.Parse(Communities.Wide(2)) } : Input;
        byte[] stored = Fit(input, 1, Stop).ToBytes();
        PartialResult Part(int number)
        {
            var models = IndexModels.None.Add(LearnedFamily.Name, new LearnedFamily().Read(stored));
            return new PartitionScorer().Score(input, new Partition(1, number, 3) { Models = models }, Stop);
        }

        IndexFigures Merged(params PartialResult[] parts) =>
            parts.Aggregate((a, b) => a.Merge(b)).Finish(1, input.Settings.Indices).Indices[0];

        (PartialResult a, PartialResult b, PartialResult c) = (Part(0), Part(1), Part(2));

        IndexFigures whole = Plain.Figures(input);
        Assert.Equal([whole, whole], [Merged(a, b, c), Merged(c, a, b)]);
        Assert.All([a, b, c], part => Assert.NotEqual(default, part.Tallies[0].Sum));
        Assert.Equal(stored, new LearnedFamily().Read(stored).ToBytes());
    }

    [Fact]
    public void A_two_sided_network_is_learnt_across_its_sides()
    {
        // Each of the first side is linked to about half of its own group on the second.
        var random = new SeededRandom(1);
        (int A, int B)[] links =
        [
            .. Enumerable
                .Range(0, 60)
                .SelectMany(a => Enumerable.Range(60, 100).Select(b => (a, b)))
                .Where(pair => random.Fraction() < (pair.a % 5 == pair.b % 5 ? 0.6 : 0.01)),
        ];
        var network = Network.Create(
            [.. Enumerable.Range(0, 160).Select(node => $"n{node % 60}{(node < 120 ? "" : "b")}")],
            [.. links.Select(link => link.A)],
            [.. links.Select(link => link.B)],
            [.. links.Select(_ => 1d)],
            WeightScale.Raw,
            [.. Enumerable.Range(0, 160).Select(node => node >= 60)]
        );
        var (training, scanned) = (TrainingNetwork.Of(HoldOut.Of(network, [])), new Everything());

        Plain.Kernel(training).ScoreRows(new RowBlock(0, 160), Pairs.Candidates, [scanned], CancellationToken.None);
        IndexFigures figures = Plain.Figures(Input with { Network = network });

        Assert.Equal((60 * 100) - links.Length, scanned.Scores.Count);
        Assert.All(scanned.Scores.Keys, pair => Assert.True(pair is { Source: < 60, Target: >= 60 }));
        Assert.InRange(figures[Metric.Auc].Value, 0.88, 1);
        Assert.Equal((0, null, null), (figures[Metric.Rmse], figures[Metric.PearsonTest], figures.Note));
    }

    [Fact]
    public void A_large_network_says_how_many_test_links_its_shortlist_held()
    {
        SweepInput input = Input with { Network = Sample.Parse(Communities.Wide(2)) };
        var training = TrainingNetwork.Of(input.HoldOutOf(1));
        var graph = Graph.Of(training);
        int held = training.TestLinks.Count(link => Plain.Within(graph, graph.PairOf(link.Pair), 3));

        IndexFigures figures = Plain.Figures(input);

        Assert.Equal(
            "Only a shortlist is ranked: each node's likeliest pairs, and then the rest at most 3 steps apart. "
                + $"It held {100 * held / training.TestLinks.Length}% of the test links.",
            figures.Note
        );
        Assert.InRange(figures[Metric.Precision].Value, 0.05, 1);
        Assert.InRange(figures[Metric.Rmse].Value, 0, figures[Metric.RmseMeanWeight].Value);
    }

    [Theory]
    [InlineData("a b 1 / b c 2 / a c 3 / c d 1 / b d 5", 0.1, false)]
    [InlineData("a b 1 / b c 2 / c d 3 / d e 1 / e f 5 / f g 1", 0.99, false)]
    [InlineData("complete", 0.1, true)]
    [InlineData("fifty", 0.1, true)]
    public void Fifty_links_are_learnt_from_and_too_few_get_a_message(string kind, double fraction, bool learns)
    {
        IEnumerable<string> Clique(int size) =>
            Enumerable.Range(0, size).SelectMany(a => Enumerable.Range(0, a).Select(b => $"x{a} x{b} {1 + (a % 5)}"));
        Network network = kind switch
        {
            "fifty" => Sample.Random(1, nodes: 30, links: 55),
            "complete" => Sample.Parse(string.Join('/', Clique(20))),
            _ => Sample.Parse(kind),
        };

        IndexFigures figures = Plain.Figures(new SweepInput(network, Plain.Learned with { TestFraction = fraction }));

        Assert.Equal(learns, figures.Note is null);
        Assert.Contains(learns ? "" : "too small to learn from", figures.Note ?? "");
        Assert.InRange(figures[Metric.Precision].Value, 0, 1);
        Assert.InRange(figures[Metric.Rmse].Value, 0, 1);
    }

    [Fact]
    public void A_fit_stops_when_it_is_cancelled()
    {
        using var cancelled = new CancellationTokenSource(TimeSpan.FromMilliseconds(60));

        Assert.ThrowsAny<OperationCanceledException>(() =>
        {
            for (int repetition = 1; repetition < 1000; repetition++)
            {
                Fit(Input, repetition, cancelled.Token);
            }
        });
    }

    private static double Pearson(List<(double X, double Y)> points)
    {
        (double x, double y) = (points.Average(p => p.X), points.Average(p => p.Y));
        return points.Sum(p => (p.X - x) * (p.Y - y))
            / Math.Sqrt(points.Sum(p => (p.X - x) * (p.X - x)) * points.Sum(p => (p.Y - y) * (p.Y - y)));
    }

    /// <summary>It throws where a pair comes twice.</summary>
    private sealed class Everything : ScoreSink
    {
        public Dictionary<NodePair, double> Scores { get; } = [];

        public override void Take(ScoreChunk chunk)
        {
            for (int i = 0; i < chunk.Pairs.Length; i++)
            {
                Scores.Add(chunk.Pairs[i], chunk[i]);
            }
        }
    }

    private static IndexModel Fit(SweepInput input, int repetition, CancellationToken stop) =>
        input.Fit(LearnedFamily.Name, repetition, loaded: null, threads: 2, stop);
}
