using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>The weights that are known, in the file's own units.</summary>
internal sealed record WeightRange(double Least, double Largest, double Mean, int Count)
{
    public bool IsOneWeight => Least == Largest;

    public static WeightRange Of(HoldOut holdOut) => Of(holdOut.Network.FileWeights, holdOut);

    /// <summary>It leaves out the links that are held out, and those whose weight is blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WeightRange Of(ReadOnlySpan<double> weights, HoldOut? holdOut = null)
    {
        (double least, double largest, double sum, int count) = (double.MaxValue, double.MinValue, 0, 0);

        // A power of two scales exactly, and keeps the sum from overflowing.
        double share = Math.ScaleB(1, -1 - int.Log2(weights.Length));
        for (int link = 0; link < weights.Length; link++)
        {
            if (weights[link] is var weight and not double.NaN && holdOut?.Holds(link) != true)
            {
                (least, largest) = (double.MinNative(least, weight), double.MaxNative(largest, weight));
                (sum, count) = (sum + (share * weight), count + 1);
            }
        }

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
}
