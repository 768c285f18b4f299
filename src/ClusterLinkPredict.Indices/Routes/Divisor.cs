using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>What a route is divided by, from the degree k and strength s of its middle node.</summary>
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
