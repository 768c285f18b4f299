using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

/// <summary>Cases small enough to work out on paper.</summary>
public class WorkedExampleTests
{
    [Theory]
    [InlineData("p q / q r", "p", "r", "AA", 1.442695)]
    [InlineData("p q / q r", "p", "r", "RA", 0.5)]
    [InlineData("a c 0.5 / b c 0.5", "a", "b", "WAA", 1.442695)]
    [InlineData("a c 0.5 / b c 0.2 / c d 0.3", "a", "b", "rWRA", 0.1)]
    [InlineData("a c 2 / b c 1", "a", "b", "WCN", 0.974410)]
    [InlineData("a c 0 / b c 0", "a", "b", "WRA", 0)]
    [InlineData("a u / u v / v b / u w", "a", "b", "L3", 0.408248)]
    public void A_pair_scores_as_its_formula_says(string links, string x, string y, string index, double expected) =>
        Assert.Equal(expected, Score(links, x, y, index, Protocol.Standard), 1e-6);

    [Theory]
    [InlineData("a c 0.5 / b c 0.5", 0)]
    [InlineData("a c 0.25 / b c 0.25", -0.721348)]
    public void Published_divides_by_ln_s_which_may_be_zero_or_negative(string links, double expected) =>
        Assert.Equal(expected, Score(links, "a", "b", "WAA", Protocol.Published), 1e-6);

    [Fact]
    public void One_test_link_among_a_hundred_tied_candidates_is_found_by_chance()
    {
        // 15 nodes make 105 pairs, and five training links that share no node leave 100 candidates that score 0.
        IndexFigures figures = Evaluate("a b / c d / e f / g h / i j / k l / m / n / o", "k", "l", "CN");
        Assert.Equal((0.01, 0.5, 0.01), (figures[Metric.Precision], figures[Metric.Auc], figures[Metric.Aupr]));
        Assert.Equal(
            (null, null, null, null),
            (figures[Metric.Lambda], figures[Metric.Rmse], figures[Metric.PearsonAll], figures[Metric.PearsonTest])
        );
    }

    [Fact]
    public void Lambda_is_capped_so_that_no_weight_passes_the_largest()
    {
        // a–b scores 2 and c–d scores 2, so least squares gives λ = 2·0.8 ÷ 8 = 0.2, under the cap of 0.8 ÷ 2.
        Assert.Equal(0.2, Evaluate("a b 0.8 / a c / a d / b c / b d", "a", "b", "CN")[Metric.Lambda]!.Value, 1e-15);

        // Two test links of weight 1 score 0.2 and 0.1 by rWCN: least squares gives 6, and the cap is 1 ÷ 0.2.
        Network network = Sample.Parse("a b 1 / a c 0.2 / b c 1 / d e 1 / d f 0.1 / e f 1");
        Assert.Equal(
            5,
            Repetition.Figures(Given(network, "rWCN", ("a", "b"), ("d", "e"))).Single()[Metric.Lambda]!.Value,
            1e-14
        );
    }

    [Fact]
    public void A_tie_of_billions_of_pairs_is_counted_without_visiting_them()
    {
        IndexFigures figures = Evaluate("a b / c d /" + string.Join('/', Enumerable.Range(0, 99_996)), "a", "b", "PA");
        Assert.Equal(1 / ((100_000 * 99_999.0 / 2) - 1), figures[Metric.Precision]);
    }

    [Fact]
    public void Clustering_is_averaged_over_the_nodes_that_the_protocol_names()
    {
        // C is 1 for a and b, and 1/3 for c. Cw is 0.4 ÷ 0.5 for a, 0.2 ÷ 0.5 for b, and 0.04 ÷ (1 · 0.68) for c.
        Network network = Sample.Parse("a b 0.5 / b c 0.4 / c a 0.2 / c d 1 / alone");
        Topology standard = Topology.Of(network, Protocol.Standard, TestContext.Current.CancellationToken);
        Topology published = Topology.Of(network, Protocol.Published, TestContext.Current.CancellationToken);
        Assert.Equal(
            (5, 4, 1, 1.6, 2.1),
            (standard.Nodes, standard.Links, standard.IsolatedNodes, standard.MeanDegree, standard.WeightSum)
        );
        Assert.Equal(7 / 9.0, standard.Clustering!.Value, 1e-15);
        Assert.Equal(7 / 12.0, published.Clustering!.Value, 1e-15);
        Assert.Equal((1.2 + (1 / 17.0)) / 3, standard.WeightedClustering!.Value, 1e-15);

        // Barrat's is 1 for a and b, and (0.4 + 0.2) ÷ (1.6 · 2) for c.
        Assert.Equal((2 + (0.6 / 3.2)) / 3, standard.BarratClustering!.Value, 1e-15);
        Assert.Null(
            Topology.Of(Sample.Parse("a b"), Protocol.Standard, TestContext.Current.CancellationToken).Clustering
        );
    }

    [Fact]
    public void A_mean_leaves_out_the_repetitions_where_the_metric_was_undefined()
    {
        var results = new SweepResults(
            null,
            [
                .. new double?[] { 1, null, 2, 6 }.Select(
                    (value, i) => new RepetitionResult(i + 1, [new IndexFigures("CN") { [Metric.Lambda] = value }])
                ),
            ]
        );
        Assert.Equal(new Summary(3, Math.Sqrt(7), 3), results.Summarise("CN", Metric.Lambda));
        Assert.Equal(new Summary(null, null, 0), results.Summarise("CN", Metric.Rmse));
    }

    private static double Score(string links, string x, string y, string index, Protocol protocol)
    {
        Network network = Sample.Parse(links);
        var kernels = IndexCatalog.Kernel(
            TrainingNetwork.Of(HoldOut.Of(network, [])),
            [index],
            new KernelOptions(protocol)
        );
        var score = new double[1];
        kernels.Prepare();
        kernels.ScorePairs([NodePair.Of(network.NodesByName()[x], network.NodesByName()[y])], [score], default);
        return score[0];
    }

    private static IndexFigures Evaluate(string links, string x, string y, string index) =>
        Repetition.Figures(Given(Sample.Parse(links), index, (x, y))).Single();

    private static SweepInput Given(Network network, string index, params (string X, string Y)[] held)
    {
        Dictionary<string, int> nodes = network.NodesByName();
        var test = new TestLinks(held.Select(link => network.FindLink(nodes[link.X], nodes[link.Y])));
        return new SweepInput(
            network,
            new SweepSettings
            {
                Repetitions = 1,
                Indices = [index],
                RankingMetrics = true,
                TestLinksHash = test.Hash,
            },
            test
        );
    }
}
