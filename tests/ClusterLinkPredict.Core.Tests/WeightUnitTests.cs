using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

public class WeightUnitTests
{
    private static readonly Network Unscaled = Sample.Random(1, 120, 1500);

    /// <summary>Powers of two scale every score exactly, so that no tie is split or made.</summary>
    [Theory]
    [InlineData(-56, false)]
    [InlineData(-56, true)]
    [InlineData(30, true)]
    public void Multiplying_every_weight_by_a_constant_changes_no_ranking(int powerOfTwo, bool together)
    {
        IEnumerable<double?> Rankings(double times) =>
            Repetition
                .Figures(Scaled(times, "WCN,rWCN,WRA,rWRA"), [1], new PartitionScorer(together: together))[0]
                .SelectMany(figures =>
                    new[] { Metric.Precision, Metric.Auc, Metric.PearsonAll }.Select(metric => metric.Of(figures))
                );

        Assert.Equal(Rankings(1), Rankings(Math.ScaleB(1, powerOfTwo)));
    }

    [Fact]
    public void A_strength_that_is_negligible_beside_the_largest_weight_adds_nothing()
    {
        // The only candidate with a common neighbour is a–b, and that neighbour's strength is the two links'.
        double Score(string weight) => WraOfAAndB(Sample.Parse($"a z {weight} / z b {weight} / c d 1"));

        Assert.Equal((0, 1), (Score("5e-13"), Score("6e-13")));
    }

    [Theory]
    [InlineData(1e-17, "all,rWL3", null)]
    [InlineData(1e-25, "CN,AA,RA,WCN,WAA,WRA,rWRA,Jaccard", null)]
    [InlineData(1e-25, "CN,rWCN", "rWCN")]
    [InlineData(1e-25, "rWL3", "rWL3")]
    [InlineData(1e-45, "CN,WRA", null)]
    [InlineData(1e-45, "rWRA", "rWRA")]
    [InlineData(1e-5, "WCN:alpha=9", "WCN:alpha=9")]
    [InlineData(1e-310, "WRA", "WRA")]
    public void Weights_too_small_for_an_index_to_rank_are_refused_by_name(
        double times,
        string indices,
        string? refused
    )
    {
        string? problem = SweepValidator.Problems(Scaled(times, indices), mostRepetitions: 100).FirstOrDefault();
        Assert.Equal(refused, problem?.Split(' ')[0]);
        Assert.True(problem?.Contains("too small", StringComparison.Ordinal) ?? true, problem);
    }

    private static double WraOfAAndB(Network network)
    {
        var training = TrainingNetwork.Of(HoldOut.Of(network, []));
        var kernels = IndexCatalog.Kernel(training, ["WRA"], new KernelOptions());
        Dictionary<string, int> nodes = network.NodesByName();
        double[] scores = new double[1];
        kernels.Prepare();
        kernels.ScorePairs([NodePair.Of(nodes["a"], nodes["b"])], [scores], default);
        return scores[0];
    }

    private static SweepInput Scaled(double times, string indices)
    {
        Link[] links = [.. Unscaled.Links()];
        var network = Network.Create(
            Unscaled.Names,
            [.. links.Select(link => link.Source)],
            [.. links.Select(link => link.Target)],
            [.. links.Select(link => times * Unscaled.Weights[link.Number])],
            WeightScale.Raw
        );
        return new(network, new SweepSettings { Indices = IndexCatalog.Parse([indices]), RankingMetrics = true });
    }
}
