using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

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

    public IndexKind Kind => new(Name, Term == RouteTerm.One ? [] : [IndexParameter.Alpha]);

    /// <summary>Its place in <see cref="All"/>, whatever its name.</summary>
    public int Formula => All.IndexOf(All.Single(index => index.Term == Term && index.Divisor == Divisor));

    /// <summary>
    /// What one route adds to its pair's score, given <see cref="Divisors.Factor"/> of its middle node.
    /// </summary>
    public double Route(double xz, double zy, double factor) =>
        (Term.Constant + (Term.Sum * (xz + zy)) + (Term.Product * xz * zy)) * factor;
}

/// <summary>What a route is divided by, from the degree k and strength s of its middle node, in and out.</summary>
internal enum Divisor
{
    One,
    LogDegree,
    Degree,
    LogStrength,
    Strength,
}

internal static class Divisors
{
    /// <summary>A divisor of at most this many of its units counts as 0, and so does its term.</summary>
    private const double Negligible = 1e-12;

    /// <summary>Most nodes of a wide network have one of these degrees.</summary>
    private static readonly double[] SmallLogs = [.. Enumerable.Range(0, 128).Select(k => PortableMath.Log(k))];

    /// <summary>
    /// 1 ÷ the divisor of a node, or 0 where that is negligible. The unit of s and of ln(1 + s) is the largest training
    /// weight, so that the units of a file decide nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Factor(this Divisor divisor, TrainingNetwork training, int node, Protocol protocol)
    {
        (int k, double s) = (training.Degree(node), training.Strengths[node]);
        if (training.Twin(node) is var twin && twin != node)
        {
            (k, s) = (k + training.Degree(twin), s + training.Strengths[twin]);
        }

        (double value, double unit) = divisor switch
        {
            Divisor.LogDegree => (k < SmallLogs.Length ? SmallLogs[k] : PortableMath.Log(k), 1),
            Divisor.Degree => (k, 1),
            Divisor.LogStrength when protocol == Protocol.Published => (PortableMath.Log(s), 1),
            Divisor.LogStrength => (PortableMath.LogOnePlus(s), training.LargestWeight),
            Divisor.Strength => (s, training.LargestWeight),
            _ => (1, 1),
        };

        // The reciprocal of a subnormal number can be infinite.
        return Math.Abs(value) <= Negligible * unit || double.IsSubnormal(value) ? 0 : 1 / value;
    }
}
