using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Tests.Statistics;

/// <summary>Expected values are those of friedmanchisquare and studentized_range in scipy.stats.</summary>
public sealed class VerdictTests
{
    private static readonly string[] Indices = ["CN", "AA", "RA", "PA"];
    private static readonly double[][] Precisions =
    [
        [.30, .35, .35, .40],
        [.10, .12, .15, .14],
        [.50, .55, .60, .65],
        [.20, .20, .20, .25],
        [.70, .72, .71, .80],
        [.05, .07, .09, .08],
    ];

    private static ReportEntry[] Six => [.. Precisions.Select((row, network) => Entry(network, row))];

    [Fact]
    public void Ranks_and_tests_are_SciPys_under_ties()
    {
        Verdict verdict = Made.Report(Six).Verdicts[0];
        Assert.Equal(["PA", "RA", "AA", "CN"], verdict.Methods.Select(method => method.Index));
        Assert.Equal([8, 12.5, 16.5, 23], verdict.Methods.Select(method => Math.Round(6 * method.MeanRank, 9)));
        Assert.Equal(13.254545454545461, verdict.FriedmanStatistic, 1e-10);
        Assert.Equal(0.004117257584820995, verdict.FriedmanP, 1e-12);
        Assert.Equal(1.9148432265902378, verdict.CriticalDifference, 1e-7);
        double[] nemenyi = [1, 0.7457723543693915, 0.2276967625814521, 0.00442639826329827];
        Assert.All(nemenyi.Zip(verdict.Methods), pair => Assert.Equal(pair.First, pair.Second.P, 1e-8));
        Assert.Equal([true, true, true, false], verdict.Methods.Select(method => method.Best));
        Assert.Equal("Across 6 networks, PA ranks first by precision.", Conclusion.Of(Made.Report(Six)).First().Claim);
    }

    [Theory]
    [InlineData(2, 2.771807648699355)]
    [InlineData(9, 4.38650911549537)]
    [InlineData(60, 5.764388004145548)]
    public void The_critical_difference_follows_the_studentized_range(int methods, double range)
    {
        double error = Math.Sqrt(methods * (methods + 1) / 120.0);
        Assert.Equal(range * error, new Friedman(10, new double[methods], 0).CriticalDifference, 1e-6);
    }

    [Fact]
    public void A_network_counts_once_and_one_that_lacks_the_methods_is_named()
    {
        ReportEntry[] seeds = [.. Enumerable.Range(2, 5).Select(seed => Entry(0, Precisions[0], seed))];
        Verdict verdict = Made.Report([.. Six, .. seeds, Entry(6, [.9, .1])]).Verdicts[0];
        Assert.Equal((6, "net6"), (verdict.Networks.Length, Assert.Single(verdict.LeftOut)));
        Assert.Equal(13.254545454545461, verdict.FriedmanStatistic, 1e-10);
        Assert.Empty(Made.Report(seeds).Verdicts);
    }

    [Fact]
    public void Equal_methods_do_not_differ()
    {
        Verdict verdict = Made.Report(Entry(0, [.1, .1]), Entry(1, [.2, .2])).Verdicts[0];
        Assert.Equal((0, 1), (verdict.FriedmanStatistic, verdict.FriedmanP));
        Assert.All(verdict.Methods, method => Assert.Equal((1.5, true), (method.MeanRank, method.Best)));
    }

    private static ReportEntry Entry(int network, double[] precisions, int seed = 1)
    {
        SweepResults results = Made.Results([.. Indices.Zip(precisions, (name, p) => (name, new double?[] { p }))]);
        var status = results.Status with
        {
            Id = $"{network}-{seed}",
            Network = results.Status.Network with { Hash = $"{network:x64}" },
            Settings = results.Settings with { Seed = seed },
        };
        return Made.Entry($"net{network}", results with { Status = status });
    }
}
