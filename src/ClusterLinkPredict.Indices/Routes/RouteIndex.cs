using System.Collections.Immutable;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// What a route x–z–y is worth before its divisor: Constant + Sum·(w(x,z) + w(z,y)) + Product·w(x,z)·w(z,y).
/// </summary>
internal sealed record RouteTerm(double Constant, double Sum, double Product)
{
    public static RouteTerm One { get; } = new(1, 0, 0);

    public static RouteTerm WeightSum { get; } = new(0, 1, 0);

    public static RouteTerm Reliability { get; } = new(0, 0, 1);
}

/// <summary>One of the paper's indices: a sum, over the common neighbours z of a pair, of a term ÷ a divisor.</summary>
internal sealed record RouteIndex(string Name, RouteTerm Term, Divisor Divisor)
{
    public static RouteIndex CommonNeighbours { get; } = new("CN", RouteTerm.One, Divisor.One);

    /// <summary>They are in the order of the paper's tables.</summary>
    public static ImmutableArray<RouteIndex> All { get; } =
    [
        CommonNeighbours,
        new("WCN", RouteTerm.WeightSum, Divisor.One),
        new("rWCN", RouteTerm.Reliability, Divisor.One),
        new("AA", RouteTerm.One, Divisor.LogDegree),
        new("WAA", RouteTerm.WeightSum, Divisor.LogStrength),
        new("rWAA", RouteTerm.Reliability, Divisor.LogStrength),
        new("RA", RouteTerm.One, Divisor.Degree),
        new("WRA", RouteTerm.WeightSum, Divisor.Strength),
        new("rWRA", RouteTerm.Reliability, Divisor.Strength),
    ];

    /// <summary>Its place in <see cref="All"/>, whatever its name.</summary>
    public int Formula => All.IndexOf(All.Single(index => index.Term == Term && index.Divisor == Divisor));

    /// <summary>
    /// What one route adds to its pair's score, given <see cref="Divisors.Factor"/> of its middle node.
    /// </summary>
    public double Route(double xz, double zy, double factor) =>
        (Term.Constant + (Term.Sum * (xz + zy)) + (Term.Product * xz * zy)) * factor;
}
