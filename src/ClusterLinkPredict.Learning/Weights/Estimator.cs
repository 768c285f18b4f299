using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Estimates one number of a pair, such as its weight, within the range that was learnt from. Its members work in
/// shares of that range, so that weights may be of any size and sign.
/// </summary>
/// <param name="Trust">The estimate goes this part of the way from the mean to what the members say.</param>
internal sealed record Estimator(WeightRange Range, Member[] Members, double Trust = 1)
{
    /// <summary>The links are dealt into so many parts, and each member is fitted to all but one.</summary>
    private const int Parts = 3;

    private double MeanShare => Range.ShareOf(Range.Mean);

    /// <summary>Fits one member to all the examples.</summary>
    public static Estimator Fit(WeightExample[] known, bool learns, SeededRandom random, Threads threads)
    {
        (Estimator plain, WeightExample[] shares) = InShares(known);
        return plain.Range.IsOneWeight
            ? plain
            : plain with { Members = [Member.Fit(shares, learns, perceptrons: 2, random, threads)] };
    }

    /// <summary>
    /// Fits several members, so that each example has an estimate by one that never saw its link. Those estimates
    /// decide how far the members are trusted, and are returned for the error and the interval.
    /// </summary>
    public static (Estimator Estimator, double[] Unseen) CrossFit(
        WeightExample[] known,
        bool learns,
        SeededRandom random,
        Threads threads
    )
    {
        (Estimator plain, WeightExample[] shares) = InShares(known);
        if (plain.Range.IsOneWeight || WeightExample.Links(known) < WeightModel.FewestLinks)
        {
            return (plain, plain.Predict(Array.ConvertAll(known, example => example.Features)));
        }

        var (unseen, seed) = (new double[known.Length], (long)random.Next());
        Member[] members = threads.Map(Parts, part =>
        {
            WeightExample[] others = Array.FindAll(shares, example => example.Link % Parts != part);
            var member = Member.Fit(others, learns, perceptrons: 1, new(seed, part), threads with { Count = 1 });
            int[] own = [.. Enumerable.Range(0, known.Length).Where(row => known[row].Link % Parts == part)];
            double[] said = member.Predict(Array.ConvertAll(own, row => known[row].Features));
            for (int i = 0; i < own.Length; i++)
            {
                unseen[own[i]] = said[i];
            }

            return member;
        });
        Estimator fitted = plain with { Members = members, Trust = TrustIn(unseen, shares, plain.MeanShare) };
        return (fitted, Array.ConvertAll(unseen, fitted.OfShare));
    }

    public double[] Predict(WeightFeatures[] rows)
    {
        var said = new double[rows.Length];
        foreach (Member member in Members)
        {
            double[] shares = member.Predict(rows);
            for (int row = 0; row < said.Length; row++)
            {
                said[row] += shares[row] / Members.Length;
            }
        }

        return Array.ConvertAll(said, share => Members is [] ? Range.Mean : OfShare(share));
    }

    private static (Estimator Plain, WeightExample[] Shares) InShares(WeightExample[] known)
    {
        var range = WeightRange.Of([.. known.DistinctBy(link => link.Link).Select(link => link.Weight)]);
        return (new(range, []), Array.ConvertAll(known, link => link with { Weight = range.ShareOf(link.Weight) }));
    }

    /// <summary>The slope of the truth on the estimates, shrunk by as much as chance could have given it.</summary>
    private static double TrustIn(double[] unseen, WeightExample[] shares, double mean)
    {
        // Links are numbered from 0, and each counts once, with the mean of its estimates.
        int links = WeightExample.Links(shares);
        var (said, truth, times) = (new double[links], new double[links], new int[links]);
        for (int row = 0; row < shares.Length; row++)
        {
            int link = shares[row].Link;
            said[link] += (unseen[row] - mean - said[link]) / ++times[link];
            truth[link] = shares[row].Weight - mean;
        }

        double squares = Calibration.Dot(said, said),
            slope = Calibration.Dot(said, truth) / squares,
            noise = 0;
        for (int link = 0; link < links; link++)
        {
            noise += Square(said[link] * (truth[link] - (slope * said[link])) / squares);
        }

        return slope > 0 ? Math.Clamp(slope - (noise / slope), 0, 1) : 0;
    }

    private static double Square(double value) => value * value;

    private double OfShare(double said) => Range.At(MeanShare + (Trust * (said - MeanShare)));
}
