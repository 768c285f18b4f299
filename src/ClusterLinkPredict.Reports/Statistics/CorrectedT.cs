using System.Collections.Concurrent;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ClusterLinkPredict.Reports.Statistics;

/// <summary>
/// Nadeau and Bengio's corrected resampled t-test. Repetitions share most of their training links, so the variance of a
/// mean of n of them is taken as (1/n + test links ÷ training links) · s², not s²/n: more repetitions cannot shrink it
/// to nothing.
/// </summary>
internal static class CorrectedT
{
    /// <summary>The significance level of every test; intervals cover 1 − Alpha.</summary>
    public const double Alpha = 0.05;

    /// <summary>Indices that are equal on paper, as CN and WCN are without weights, differ in the last bits.</summary>
    private const double Rounding = 1e-10;

    /// <summary>Each takes a search for a root, and every pair of a sweep's indices asks for the same.</summary>
    private static readonly ConcurrentDictionary<double, double> Quantiles = new();

    /// <summary>Test links ÷ training links.</summary>
    public static double TestToTraining(int links, double testFraction)
    {
        int held = HoldOut.Size(links, testFraction);
        return (double)held / Math.Max(1, links - held);
    }

    public static double TestToTraining(NetworkSize size) =>
        TestToTraining(size.Links, (double)size.TestLinks / size.Links);

    /// <summary>The confidence interval of a mean; null with fewer than two values.</summary>
    public static Interval? Interval(Summary summary, double testToTraining) =>
        summary.Sd is null ? null : Around(summary.Mean!.Value, Variance(summary, testToTraining), summary.N - 1);

    /// <summary>
    /// a − b on the same hold-outs, over the repetitions where both are defined; null where there is none.
    /// </summary>
    public static Difference? Paired(IEnumerable<double?> a, IEnumerable<double?> b, double testToTraining)
    {
        var both = a.Zip(b).Where(pair => pair is (not null, not null));
        Summary gaps = Summary.Of([.. both.Select(pair => Gap(pair.First!.Value, pair.Second!.Value))]);
        return gaps.Mean is not { } mean ? null
            : gaps.N < 2 ? new Difference(mean, null, null)
            : Test(mean, Variance(gaps, testToTraining), gaps.N - 1, gaps.N);
    }

    /// <summary>
    /// a − b on different hold-outs: Welch's test, on the corrected variances. Null where either has no value.
    /// </summary>
    public static Difference? Unpaired(Summary a, double testToTrainingOfA, Summary b, double testToTrainingOfB)
    {
        if (a.Mean is not { } meanA || b.Mean is not { } meanB)
        {
            return null;
        }

        if (a.N < 2 || b.N < 2)
        {
            return new Difference(Gap(meanA, meanB), null, null);
        }

        double va = Variance(a, testToTrainingOfA),
            vb = Variance(b, testToTrainingOfB);
        double freedom = (va + vb) * (va + vb) / ((va * va / (a.N - 1)) + (vb * vb / (b.N - 1)));
        return Test(Gap(meanA, meanB), va + vb, freedom, Math.Min(a.N, b.N));
    }

    /// <summary>The size that Pearson's r over this many independent points must pass to be significant.</summary>
    public static double CriticalCorrelation(int points) =>
        1 / Math.Sqrt(1 + ((points - 2) / Math.Pow(Quantile(points - 2), 2)));

    /// <summary>a − b, or 0 where they differ only by rounding.</summary>
    public static double Gap(double a, double b) =>
        Math.Abs(a - b) <= Rounding * Math.Max(Math.Abs(a), Math.Abs(b)) ? 0 : a - b;

    private static double Variance(Summary summary, double testToTraining) =>
        ((1.0 / summary.N) + testToTraining) * Math.Pow(summary.Sd!.Value, 2);

    private static Difference Test(double mean, double variance, double freedom, int n)
    {
        // Without spread t is infinite, yet two equal gaps prove little on a small network. The sign test stands in.
        bool spread = Math.Sqrt(variance) > Rounding * Math.Abs(mean);
        double share = freedom / (freedom + (mean * mean / variance));
        double p = mean == 0 ? 1
            : spread ? SpecialFunctions.BetaRegularized(freedom / 2, 0.5, share)
            : Math.Pow(2, 1 - n);
        return new Difference(mean, Around(mean, variance, freedom), p);
    }

    private static Interval Around(double mean, double variance, double freedom)
    {
        double half = variance == 0 ? 0 : Quantile(freedom) * Math.Sqrt(variance);
        return new Interval(mean - half, mean + half);
    }

    private static double Quantile(double freedom) =>
        Quantiles.GetOrAdd(freedom, key => StudentT.InvCDF(0, 1, key, 1 - (Alpha / 2)));
}

internal sealed record Interval(double Low, double High);

/// <param name="P">It is two-sided. It is null, as the interval is, with fewer than two repetitions.</param>
internal sealed record Difference(double Mean, Interval? Interval, double? P)
{
    public bool IsReal => P < CorrectedT.Alpha;
}
