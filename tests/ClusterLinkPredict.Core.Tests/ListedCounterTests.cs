using System.Collections.Immutable;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

public sealed class ListedCounterTests
{
    /// <summary>The test links are a–c and b–d, and the non-links a–d, a–e, b–e and c–e.</summary>
    private static readonly Network Five = Sample.Parse("a b / b c / c d / d e / a c 0.5 / b d 0.25");

    [Fact]
    public void Scores_that_float32_would_tie_are_told_apart_and_unlisted_pairs_tie_last()
    {
        IndexFigures figures = Figures(("a c", 1 - 1e-15), ("a d", 1 - 2e-15), ("a e", -1e100), ("a b", 9));

        // a–c beats all four non-links. b–d is unlisted: it loses to two of them and ties with two.
        Assert.Equal((4 + 1) / 8.0, figures[Metric.Auc]);
        Assert.Equal(0.5, figures[Metric.Precision]);
        Assert.Equal(ListedCounter.UnlistedNote, figures.Note);
    }

    [Fact]
    public void Weights_are_judged_by_the_scores_themselves()
    {
        IndexFigures figures = Figures(("a c", 2), ("b d", 1), ("a d", 1), ("a e", 0), ("b e", -0.0), ("c e", 0));

        // λ = ΣSW ÷ ΣS² = (1 + 0.25) ÷ (4 + 1 + 1).
        Assert.Equal(1.25 / 6, figures[Metric.Lambda]);
        Assert.Equal(1, figures[Metric.PearsonTest].Value, 1e-12);
        Assert.Equal((7.5 / 8, null), (figures[Metric.Auc], figures.Note));
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    public void A_list_of_an_indexs_scores_has_its_figures(bool givesNonLinks, bool ranksAll)
    {
        Network network = Sample.Random(3, nodes: 120, links: 900);
        NodePair[] pairs = [.. Enumerable.Range(0, 120).SelectMany(x => Enumerable.Range(0, x), NodePair.Of).Order()];
        var some = new Negatives(pairs.Where((p, i) => i % 3 == 0 && network.FindLink(p.Source, p.Target) < 0));
        var settings = new SweepSettings { Indices = ["CN"], RankingMetrics = ranksAll };
        var input = new SweepInput(network, settings, Negatives: givesNonLinks ? some : null);
        var twin = new PlainTwin(input.HoldOutOf(1), Protocol.Standard);

        IndexFigures listed = Figures(
            input,
            [.. pairs.Select(pair => (pair, twin.Score("CN", pair.Source, pair.Target)))]
        );

        PartialResult own = new PartitionScorer().Score(
            input,
            new Partition(1, 0, 1),
            TestContext.Current.CancellationToken
        );
        Assert.Equal(own.Finished[0] with { Index = "mine" }, listed);
    }

    private static IndexFigures Figures(SweepInput input, (NodePair Pair, double Score)[] rows)
    {
        var counter = new ListedCounter("mine", input, repetition: 1);
        rows = Array.FindAll(rows, row => counter.IsCandidate(row.Pair));
        Array.ForEach(rows, row => counter.Preview(row.Pair, row.Score));
        Array.ForEach(rows, row => counter.Count(row.Pair, row.Score));
        return counter.Figures();
    }

    private static IndexFigures Figures(params (string Pair, double Score)[] rows)
    {
        Dictionary<string, int> nodes = Five.NodesByName();
        NodePair PairOf(string names) => NodePair.Of(nodes[names[..1]], nodes[names[2..]]);
        var test = new TestLinks([Five.FindLink(nodes["a"], nodes["c"]), Five.FindLink(nodes["b"], nodes["d"])]);
        var input = new SweepInput(Five, new SweepSettings { Indices = [], RankingMetrics = true }, test);
        return Figures(input, [.. rows.Select(row => (PairOf(row.Pair), row.Score))]);
    }
}
