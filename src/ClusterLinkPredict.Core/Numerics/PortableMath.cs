namespace ClusterLinkPredict.Core.Numerics;

/// <summary>
/// Logarithm and exponential from IEEE 754's basic operations alone, good to a few units in the last place.
/// <see cref="Math.Log(double)"/> calls the platform's C library, whose last bit differs between the nodes of a mixed
/// cluster.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const double Ln2Remainder = 2.3190468138462996e-17;

    public static double Log(double x)
    {
        if (!(x > 0) || double.IsInfinity(x))
        {
            return Math.Log(x);
        }

        // x = m·2^e with m within [√½, √2], and ln m = 2·artanh((m − 1) ÷ (m + 1)).
        int e = Math.ILogB(x);
        double m = Math.ScaleB(x, -e);
        if (m > 1.4142135623730951)
        {
            (m, e) = (m / 2, e + 1);
        }

        double t = (m - 1) / (m + 1),
            series = 0;
        for (int k = 23; k >= 3; k -= 2)
        {
            series = (series + (1.0 / k)) * t * t;
        }

        return Math.FusedMultiplyAdd(e, Ln2, (2 * t) + ((2 * t * series) + (e * Ln2Remainder)));
    }

    /// <summary>ln(1 + x), which keeps its precision for small x.</summary>
    public static double LogOnePlus(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Log(sum) * (x / (sum - 1));
    }

    /// <summary>x is not negative. 0 stays 0 under every power but 0, so that it never becomes infinite.</summary>
    public static double Power(double x, double power) =>
        power == 0 ? 1
        : x == 0 ? 0
        : Exp(power * Log(x));

    public static double Exp(double x)
    {
        if (!(Math.Abs(x) < 750))
        {
            return Math.Exp(x);
        }

        // x = e·ln 2 + r with |r| ≤ ½·ln 2, and exp r from its Taylor series.
        double e = Math.Round(x / Ln2);
        double r = Math.FusedMultiplyAdd(-e, Ln2, x) - (e * Ln2Remainder),
            series = 1;
        for (int k = 14; k >= 1; k--)
        {
            series = 1 + (series * (r / k));
        }

        return Math.ScaleB(series, (int)e);
    }
}
