using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Estimates one number of a pair, such as its weight, within the range that was learnt from. Its members work in
/// shares of that range, so that weights may be of any size and sign.
/// </summary>
/// <param name="Mean">It is the examples' mean share.</param>
/// <param name="Trust">The estimate goes this part of the way from the mean to what the members say.</param>
internal sealed record Estimator(double Least, double Most, double Mean, Member[] Members, double Trust = 1)
{
    /// <summary>The links are dealt into so many parts, and each member is fitted to all but one.</summary>
    private const int Parts = 3;

    /// <summary>Fits one member to all the examples.</summary>
    public static Estimator Fit(WeightExample[] known, bool learns, SeededRandom random, Threads threads)
    {
        (Estimator plain, WeightExample[] shares) = InShares(known);
        return plain.Least == plain.Most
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
        if (plain.Least == plain.Most || WeightExample.Links(known) < WeightModel.FewestLinks)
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
            foreach ((int row, double share) in own.Zip(said))
            {
                unseen[row] = share;
            }

            return member;
        });
        Estimator fitted = plain with { Members = members, Trust = TrustIn(unseen, shares, plain.Mean) };
        return (fitted, Array.ConvertAll(unseen, fitted.OfShare));
    }

    public double[] Predict(WeightFeatures[] rows)
    {
        double[][] said = Array.ConvertAll(Members, member => member.Predict(rows));
        return [.. rows.Select((_, row) => OfShare(said is [] ? Mean : said.Average(shares => shares[row])))];
    }

    /// <summary>The range is halved here and below, since that of signed weights could overflow.</summary>
    private static (Estimator Plain, WeightExample[] Shares) InShares(WeightExample[] known)
    {
        (double least, double most) = (known.Min(link => link.Weight), known.Max(link => link.Weight));
        double ShareOf(double weight) => least == most ? 0 : ((weight / 2) - (least / 2)) / ((most / 2) - (least / 2));
        WeightExample[] shares = Array.ConvertAll(known, link => link with { Weight = ShareOf(link.Weight) });
        return (new(least, most, shares.DistinctBy(link => link.Link).Average(link => link.Weight), []), shares);
    }

    /// <summary>The slope of the truth on the estimates, shrunk by as much as chance could have given it.</summary>
    private static double TrustIn(double[] unseen, WeightExample[] shares, double mean)
    {
        (double Said, double True)[] links =
        [
            .. from row in Enumerable.Range(0, shares.Length)
            group unseen[row] by (shares[row].Link, shares[row].Weight) into said
            select (said.Average() - mean, said.Key.Weight - mean),
        ];
        double squares = links.Sum(link => link.Said * link.Said),
            slope = links.Sum(link => link.Said * link.True) / squares,
            noise = links.Sum(link => Square(link.Said * (link.True - (slope * link.Said)))) / Square(squares);
        return slope > 0 ? Math.Clamp(slope - (noise / slope), 0, 1) : 0;
    }

    private static double Square(double value) => value * value;

    private double OfShare(double said)
    {
        double share = Mean + (Trust * (said - Mean));
        return Math.Clamp((Least * (1 - share)) + (Most * share), Least, Most);
    }
}
