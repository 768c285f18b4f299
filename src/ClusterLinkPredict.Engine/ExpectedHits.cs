using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Engine;

/// <summary>The hits to expect among a list's first links, if the network lacks links like those hidden.</summary>
/// <param name="Rank">How many of the list's links are counted.</param>
/// <param name="Hits">The mean over the hold-outs, and over the nodes where each has a list.</param>
/// <param name="Low">The lower end of an 80% interval for the hits in one more trial.</param>
/// <param name="High">Its upper end.</param>
public sealed record ExpectedHits(int Rank, double Hits, double Low, double High)
{
    /// <summary>A normal variable lies within this many standard deviations of its mean 80% of the time.</summary>
    private const double Z = 1.2815515655446004;

    /// <summary>
    /// Gives Wilson's interval, widened for the error of the mean, and for any spread among the hold-outs beyond a
    /// binomial's. So it has a width even where there is one hold-out, or where all of them agree.
    /// </summary>
    /// <param name="hits">Each hold-out's, as a mean over its lists.</param>
    /// <param name="lists">How many lists the interval is for the mean of.</param>
    /// <param name="mostHits">How many they could hold together, at any length.</param>
    /// <param name="together">How many hits one link may make.</param>
    internal static ExpectedHits Of(int rank, IReadOnlyList<double> hits, int lists, int mostHits, int together = 1)
    {
        (Summary each, double most) = (Summary.Of(hits), Math.Min((double)rank * lists, mostHits));
        double mean = each.Mean!.Value, share = Math.Clamp(mean * lists / most, 0, 1), spread = (each.Sd ?? 0) * lists;
        double excess = Math.Max(together, share is 0 or 1 ? 0 : spread * spread / (most * share * (1 - share)));
        double weight = Z * Z * excess * (1 + (1.0 / each.N)) / most;
        double half = Math.Sqrt((weight * share * (1 - share)) + (weight * weight / 4));
        double End(int side) => Math.Round(most * (share + (weight / 2) + (side * half)) / (1 + weight)) / lists;
        double low = Math.Min(End(-1), Math.Floor(most * share) / lists);
        double high = Math.Max(End(1), Math.Ceiling(most * share) / lists);
        return new ExpectedHits(rank, Digits.OfWeight(mean), Digits.OfWeight(Math.Abs(low)), Digits.OfWeight(high));
    }

    /// <summary>The point at a rank between an earlier one and this.</summary>
    internal ExpectedHits From(ExpectedHits earlier, int rank)
    {
        double Between(double from, double to) =>
            Digits.OfWeight(from + ((to - from) * (rank - earlier.Rank) / (Rank - earlier.Rank)));

        return new(rank, Between(earlier.Hits, Hits), Between(earlier.Low, Low), Between(earlier.High, High));
    }
}
