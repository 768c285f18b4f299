using System.Numerics;

namespace ClusterLinkPredict.Core.Numerics;

/// <summary>
/// A sum of doubles with no rounding, Mantissa × 2^Exponent, so that the order of addition cannot change it.
/// The mantissa is odd or the sum is the default, 0: equal sums are equal values.
/// </summary>
internal readonly record struct ExactSum(BigInteger Mantissa, int Exponent)
{
    public static ExactSum Of(double value)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(double.IsFinite(value), false, nameof(value));
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return Reduced((long)Math.ScaleB(value, -exponent), exponent);
    }

    public static ExactSum operator +(ExactSum a, ExactSum b)
    {
        int exponent = Math.Min(a.Exponent, b.Exponent);
        return Reduced((a.Mantissa << (a.Exponent - exponent)) + (b.Mantissa << (b.Exponent - exponent)), exponent);
    }

    public double ToDouble()
    {
        int excess = (int)Math.Max(0, Mantissa.GetBitLength() - 62);
        return Math.ScaleB((long)(Mantissa >> excess), Exponent + excess);
    }

    private static ExactSum Reduced(BigInteger mantissa, int exponent)
    {
        if (mantissa.IsZero)
        {
            return default;
        }

        int zeros = (int)BigInteger.TrailingZeroCount(mantissa);
        return new ExactSum(mantissa >> zeros, exponent + zeros);
    }
}
