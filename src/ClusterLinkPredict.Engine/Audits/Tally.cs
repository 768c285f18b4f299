namespace ClusterLinkPredict.Engine.Audits;

/// <summary>How many of some pairs have a property, such as being listed.</summary>
internal readonly record struct Tally(long Some, long All)
{
    /// <summary>A chance under this is taken as proof. It is small, since a sweep may have a thousand files.</summary>
    public const double Proof = 1e-6;

    public double Share => All == 0 ? 0 : (double)Some / All;

    /// <summary>The chance that one more pair of the same kind has the property, where it may be any of them.</summary>
    public double ChanceOfAnother => (Some + 1.0) / (All + 1);

    public static Tally operator +(Tally a, Tally b) => new(a.Some + b.Some, a.All + b.All);

    public static Tally Of<T>(IEnumerable<T> pairs, Func<T, bool> has) =>
        Sum(pairs.Select(pair => new Tally(has(pair) ? 1 : 0, 1)));

    public static Tally Sum(IEnumerable<Tally> tallies) => tallies.Aggregate(default(Tally), (a, b) => a + b);

    /// <summary>Whether events of these chances are too unlikely to have all come about by luck.</summary>
    public static bool Proves(IEnumerable<double> chances, double level = Proof) =>
        chances.Aggregate(1.0, (all, one) => all * one) < level;

    /// <summary>Chernoff's bound on the chance of a share so far from the rate that each pair has.</summary>
    public double ChanceAt(double rate)
    {
        static double Term(double seen, double expected) => seen == 0 ? 0 : seen * Math.Log(seen / expected);
        return Math.Exp(-All * (Term(Share, rate) + Term(1 - Share, 1 - rate)));
    }
}
