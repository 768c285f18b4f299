using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>The weights that are known, in the file's own units.</summary>
internal sealed record WeightRange(double Least, double Largest, double Mean, int Count)
{
    public bool IsOneWeight => Least == Largest;

    public static WeightRange Of(HoldOut holdOut) => Of(holdOut.Network.FileWeights, holdOut);

    /// <summary>It leaves out the links that are held out, and those whose weight is blank.</summary>
    public static WeightRange Of(ReadOnlySpan<double> weights, HoldOut? holdOut = null)
    {
        // A power of two scales exactly, and keeps the sum from overflowing.
        double share = Math.ScaleB(1, -1 - int.Log2(weights.Length));
        int end = weights.Length;
        ClearBits links = holdOut?.Kept(0, end) ?? new(new ulong[1 + (end / 64)], 0, end);
        (double least, double largest, double sum, int count) = Sums(weights, links, share);
        return count == 0
            ? new(0, 0, 0, 0)
            : new(least, largest, Math.Clamp(sum / count / share, least, largest), count);
    }

    /// <summary>It is 0 for the least weight, and 1 for the largest.</summary>
    public double ShareOf(double weight) => ((weight / 2) - (Least / 2)) / ((Largest / 2) - (Least / 2));

    /// <summary>The inverse of <see cref="ShareOf"/>, within the range.</summary>
    public double At(double share) =>
        share <= 0 ? Least
        : share >= 1 ? Largest
        : (Least * (1 - share)) + (Largest * share);

    /// <summary>It makes no call, so that its sums stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static (double, double, double, int) Sums(ReadOnlySpan<double> weights, ClearBits links, double share)
    {
        (double least, double largest, double sum, int count) = (double.MaxValue, double.MinValue, 0, 0);
        foreach (int link in links)
        {
            if (weights[link] is var weight and not double.NaN)
            {
                (least, largest) = (double.MinNative(least, weight), double.MaxNative(largest, weight));
                (sum, count) = (sum + (share * weight), count + 1);
            }
        }

        return (least, largest, sum, count);
    }
}
