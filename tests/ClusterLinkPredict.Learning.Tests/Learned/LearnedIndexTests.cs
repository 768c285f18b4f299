using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Learning.Learned;

namespace ClusterLinkPredict.Learning.Tests.Learned;

public sealed class LearnedIndexTests
{
    private static readonly SweepInput Input = new(
        Sample.Parse(Communities.Text(2)),
        new SweepSettings { RankingMetrics = true }
    );

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void Metrics_equal_those_of_scoring_every_candidate_plainly()
    {
        var training = new TrainingCopy(Input.HoldOutOf(1));
        var predictor = LearnedPredictor.Fit(training, 1, 1, Stop);
        var truth = Input
            .HoldOutOf(1)
            .Links()
            .ToDictionary(training.PairOf, link => Input.Network.Weights[link.Number]);
        NodePair[] pairs = Plain.UnlinkedPairs(training.Known.Network);
        double[] scores = predictor.Features.Apply(pairs, predictor.Links.Scores, Stop),
            weights = predictor.Features.Apply(pairs, predictor.Weights.Invoke, Stop);
        var all = pairs
            .Select(
                (pair, i) =>
                    (
                        Score: (float)scores[i],
                        Weight: weights[i],
                        Hit: truth.ContainsKey(pair),
                        True: truth.GetValueOrDefault(pair)
                    )
            )
            .ToList();
        var (hits, misses) = (all.FindAll(pair => pair.Hit), all.FindAll(pair => !pair.Hit));
        double held = (double)hits.Count / Input.Network.LinkCount;

        IndexFigures figures = LearnedIndex.Evaluate(Input, 1, Stop);

        double Place(float score) =>
            Math.Clamp(
                (hits.Count - all.Count(pair => pair.Score > score)) / (double)all.Count(pair => pair.Score == score),
                0,
                1
            );
        Assert.Equal(hits.Average(hit => Place(hit.Score)), figures[Metric.Precision].Value, 1e-12);
        Assert.Equal(
            hits.Average(hit => misses.Average(miss => (Math.Sign(hit.Score - miss.Score) + 1) / 2.0)),
            figures[Metric.Auc].Value,
            1e-12
        );
        Assert.Equal(Math.Sqrt(hits.Average(hit => Math.Pow(hit.Weight - hit.True, 2))), figures[Metric.Rmse].Value, 1e-12);
        Assert.Equal(Pearson([.. hits.Select(hit => (hit.Weight, hit.True))]), figures[Metric.PearsonTest].Value, 1e-9);
        double Chance(double q) => q >= 1 ? 1 : Math.Min(1, held / (1 - held) * q / (1 - q));
        Assert.Equal(
            Pearson([.. all.Select(pair => (Chance(pair.Score) * pair.Weight, pair.True))]),
            figures[Metric.PearsonAll].Value,
            1e-5
        );
        Assert.Equal((null, null), (figures[Metric.Lambda], figures.Note));
    }

    [Fact]
    public async Task Results_do_not_depend_on_what_else_is_training_or_was_cancelled()
    {
        IndexFigures[] alone = [LearnedIndex.Evaluate(Input, 1, Stop), LearnedIndex.Evaluate(Input, 2, Stop)];
        using var cancelled = new CancellationTokenSource(TimeSpan.FromMilliseconds(60));
        Task<T> OnOwnThread<T>(Func<T> work) =>
            Task.Factory.StartNew(work, Stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        Task endless = OnOwnThread(() =>
            Enumerable
                .Range(1, int.MaxValue)
                .Sum(repetition => LearnedIndex.Evaluate(Input, repetition, cancelled.Token)[Metric.Rmse])
        );
        IndexFigures[] together = await Task.WhenAll(
            new[] { 1, 2, 1 }.Select(repetition => OnOwnThread(() => LearnedIndex.Evaluate(Input, repetition, Stop)))
        );

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => endless);
        Assert.Equal([alone[0], alone[1], alone[0]], together);
        Assert.NotEqual(alone[0], alone[1]);
    }

    [Fact]
    public void A_large_network_states_its_shortlist_and_leaves_out_metrics_of_every_pair()
    {
        Network network = Sample.Parse(Communities.WithHub(2));

        IndexFigures figures = LearnedIndex.Evaluate(Input with { Network = network }, 1, Stop);

        Assert.Contains("shortlist is ranked: the best 50,000 pairs", figures.Note);
        Assert.All([figures[Metric.PearsonAll], figures[Metric.Auc], figures[Metric.Aupr], figures[Metric.Ndcg]], Assert.Null);
        Assert.InRange(figures[Metric.Precision].Value, 0.1, 1);
        Assert.InRange(figures[Metric.Rmse].Value, 0, figures[Metric.RmseMeanWeight].Value);
    }

    [Theory]
    [InlineData("a b 1 / b c 2 / a c 3 / c d 1 / b d 5")]
    [InlineData("small")]
    [InlineData("no triangles")]
    [InlineData("complete")]
    public void A_network_too_small_to_learn_from_gets_a_message_and_the_simpler_method(string kind)
    {
        string Grid(Func<int, int, string> line) =>
            string.Concat(from a in Enumerable.Range(0, 36) from b in Enumerable.Range(0, a) select line(a, b));
        Network network = Sample.Parse(
            kind switch
            {
                "small" => Communities.Text(1, nodes: 60, groups: 6),
                "no triangles" => Grid((a, b) => $"x{a} y{b} {1 + (a % 5)}\n"),
                "complete" => Grid((a, b) => $"x{a} x{b} {1 + (a % 5)}\n"),
                _ => kind,
            }
        );
        SweepInput input = Input with
        {
            Network = network,
            Settings = Input.Settings with { Indices = ["rWRA", "learned"] },
        };

        var figures = new PartitionScorer().Score(input, new Partition(1, 0, 1), Stop).Finished;

        Assert.Contains("too small to learn from", figures[1].Note);
        Assert.Equal(
            ("learned", figures[0][Metric.Precision], figures[0][Metric.Auc]),
            (figures[1].Index, figures[1][Metric.Precision], figures[1][Metric.Auc])
        );
        Assert.InRange(figures[1][Metric.Rmse].Value, 0, 1);
    }

    [Fact]
    public void An_unweighted_network_has_its_links_ranked_and_no_error_in_its_weights()
    {
        Network network = Sample.Parse(
            string.Join(
                '\n',
                Communities.Text(2).Split('\n').Select(line => string.Join(' ', line.Split('\t').Take(2)))
            )
        );

        IndexFigures figures = LearnedIndex.Evaluate(Input with { Network = network }, 1, Stop);

        Assert.Equal((0, null, null), (figures[Metric.Rmse], figures[Metric.PearsonTest], figures.Note));
        Assert.InRange(figures[Metric.Auc].Value, 0.9, 1);
    }

    private static double Pearson(List<(double X, double Y)> points)
    {
        (double x, double y) = (points.Average(p => p.X), points.Average(p => p.Y));
        return points.Sum(p => (p.X - x) * (p.Y - y))
            / Math.Sqrt(points.Sum(p => (p.X - x) * (p.X - x)) * points.Sum(p => (p.Y - y) * (p.Y - y)));
    }
}
