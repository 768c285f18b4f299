using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Tests.Statistics;

/// <summary>The expected values are SciPy's, by the call that stands beside each.</summary>
public sealed class CorrectedTTests
{
    private static readonly double?[] A = [.31, .28, .35, .30, .33, .29, .36, .32],
        B = [.27, .26, .30, .29, .28, .27, .31, .30],
        C = [.21, .26, .19, .24, .22];

    [Fact]
    public void An_interval_is_widened_by_the_share_of_test_links()
    {
        // t.interval(.95, 7, a.mean(), sqrt((1/8 + 1/9) * a.var(ddof=1)))
        Interval interval = CorrectedT.Interval(Of(A), CorrectedT.TestToTraining(1000, 0.1));
        Assert.Equal(0.28514675672820566, interval.Low, 1e-9);
        Assert.Equal(0.34985324327179435, interval.High, 1e-9);
    }

    [Theory]
    [InlineData(2, 12.706204736432095)] // t.ppf(.975, n − 1)
    [InlineData(10_000, 1.9602012636213575)]
    public void An_interval_holds_from_the_fewest_repetitions_to_the_most(int n, double quantile) =>
        Assert.Equal(quantile, CorrectedT.Interval(new Summary(0, Math.Sqrt(n), n), 0).High, 1e-7);

    [Fact]
    public void A_paired_difference_has_the_corrected_p_value_and_interval()
    {
        // se = sqrt((1/8 + 1/9) * d.var(ddof=1)); 2 * t.sf(d.mean() / se, 7); t.interval(.95, 7, d.mean(), se)
        Difference difference = CorrectedT.Paired(A, B, 1.0 / 9);
        Assert.Equal(0.0325, difference.Mean, 1e-12);
        Assert.Equal(0.005141628889812452, difference.P.Value, 1e-10);
        Assert.Equal(0.013322648103887794, difference.Interval.Low, 1e-9);
        Assert.Equal(0.051677351896112195, difference.Interval.High, 1e-9);
    }

    [Fact]
    public void Without_the_correction_the_tests_are_Students_and_Welchs()
    {
        Assert.Equal(0.0008993006369287479, CorrectedT.Paired(A, B, 0).P.Value, 1e-11); // ttest_rel(a, b)

        // ttest_ind(a, c, equal_var=False)
        Assert.Equal(0.0002167493064732286, CorrectedT.Unpaired(Of(A), 0, Of(C), 0).P.Value, 1e-11);
    }

    [Fact]
    public void An_unpaired_difference_corrects_each_side_by_its_own_share() =>
        // ttest_ind_from_stats(a.mean(), a.std(ddof=1) * sqrt(1 + 8/9), 8, c.mean(), c.std(ddof=1) * sqrt(1 + 5/4), 5,
        // equal_var=False)
        Assert.Equal(0.0030896845906695143, CorrectedT.Unpaired(Of(A), 1.0 / 9, Of(C), 0.25).P.Value, 1e-10);

    [Fact]
    public void A_repetition_counts_only_where_both_values_are_defined()
    {
        Assert.Equal(CorrectedT.Paired(A, B, 0.1), CorrectedT.Paired([null, 0.9, .. A], [0.1, null, .. B], 0.1));
        Assert.Null(CorrectedT.Paired([null, 0.9], [0.1, null], 0.1));
    }

    [Fact]
    public void One_repetition_gives_a_difference_but_no_test()
    {
        Assert.Equal(new Difference(0.25, null, null), CorrectedT.Paired([0.5], [0.25], 0.1));
        Assert.Equal(new Difference(0.25, null, null), CorrectedT.Unpaired(Of([0.5]), 0.1, Of([0.25, 0.25]), 0.1));
        Assert.Null(CorrectedT.Interval(Of([0.5]), 0.1));
    }

    [Fact]
    public void A_difference_in_the_last_bits_is_none() =>
        Assert.Equal(1, CorrectedT.Paired(A, A.Select(value => (double?)Math.BitIncrement(value.Value)), 0.1).P);

    [Theory]
    [InlineData(2, 0.5)] // binomtest(n, n)
    [InlineData(8, 0.0078125)]
    public void A_difference_without_spread_gets_the_sign_test(int n, double p) =>
        Assert.Equal(p, CorrectedT.Paired(A.Take(n).Select(value => value + 0.04), A.Take(n), 0.1).P);

    [Fact]
    public void Holm_multiplies_by_the_tests_left_and_keeps_the_order()
    {
        // By hand: .005 × 5, .01 × 4, .03 × 3, then .04 × 2 is raised to .09, and .6 × 1.
        double?[] raw = [0.01, 0.04, null, 0.03, 0.005, 0.6];
        IEnumerable<double?> adjusted = Holm.Adjust(raw.Select(p => new Difference(1, null, p)))
            .Select(each => each.P is { } p ? Math.Round(p, 12) : each.P);
        Assert.Equal([0.04, 0.09, null, 0.09, 0.025, 0.6], adjusted);
        Assert.All(Holm.Adjust([new Difference(1, null, 0.7), new Difference(1, null, 0.8)]), each =>
            Assert.Equal(1, each.P)
        );
    }

    private static Summary Of(double?[] values) => Summary.Of([.. values.OfType<double>()]);
}
