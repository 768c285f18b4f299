using System.Buffers;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>
/// What is needed to judge λS in the file's units, once λ is known. The test links alone bound λ, and even under that
/// bound most get the least training weight. So only the others are kept, and these are summed at once.
/// </summary>
/// <param name="Bound">The non-links can only make λ less than this.</param>
/// <param name="Divisor">It is q, in the unit, where weights are transformed by exp(−q/w), and else 0.</param>
/// <param name="Floor">It is the weight of a score of 0, in the unit. The sums are measured from it.</param>
/// <param name="Settled">They are the sums of the links that get the floor under any λ.</param>
/// <param name="Open">Each other link has its weight under the bound, and then its true weight over the floor.</param>
internal sealed record FormulaWeights(
    double Unit,
    double RmseMean,
    double Bound,
    double Divisor,
    double Floor,
    double Ceiling,
    FormulaWeights.Sums Settled,
    float[] Open
)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FormulaWeights Of(ReadOnlySpan<double> scores, TestSums test, TestWeights truth)
    {
        (WeightScale scale, double[] weights, double perUnit) = (truth.Scale, truth.InFile, 1 / truth.Unit);
        double bound = Math.Min(test.Products / test.ScoreSquares, test.LargestWeight / test.LargestScore),
            least = Math.Clamp(0, truth.Known.Least, truth.Known.Largest),
            floor = least * perUnit,
            most = bound > 0 && least < truth.Known.Largest ? scale.Apply(least) / bound : double.PositiveInfinity;
        int[] opened = ArrayPool<int>.Shared.Rent(weights.Length);
        Sums settled = Settle(scores, most, weights, perUnit, floor, opened);
        float[] open = GC.AllocateUninitializedArray<float>(2 * (weights.Length - (int)settled.Count));
        for (int i = 0; i < open.Length / 2; i++)
        {
            open[2 * i] = (float)(scale.Invert(bound * scores[opened[i]]) * perUnit);
            open[(2 * i) + 1] = (float)((weights[opened[i]] * perUnit) - floor);
        }

        ArrayPool<int>.Shared.Return(opened);
        double divisor = scale.Exponential ? scale.Divisor * perUnit : 0;
        return new(truth.Unit, truth.RmseMean, bound, divisor, floor, truth.Known.Largest * perUnit, settled, open);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ErrorSums At(double lambda)
    {
        // Under the transform, multiplying by r takes ln r ÷ q from the inverse of the weight in the file.
        var sums = new ErrorSums(Settled.Count, 0, 0, Settled.Sum, Settled.Squares, 0, Settled.Sizes, Settled.Squares);
        double ratio = Math.Min(1, lambda / Bound),
            shift = Divisor > 0 ? Math.Abs(PortableMath.Log(ratio)) / Divisor : 0;
        for (int i = 0; i < Open.Length; i += 2)
        {
            double guess = Divisor > 0 ? 1 / ((1.0 / Open[i]) + shift) : ratio * Open[i];

            // What single precision cannot tell from the floor must not look like a spread.
            sums.Add(guess > Floor + (1e-6 * Floor) ? double.MinNative(guess, Ceiling) - Floor : 0, Open[i + 1]);
        }

        return sums;
    }

    /// <summary>Sums the links that score at most this, and lists the others, with no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Sums Settle(
        ReadOnlySpan<double> scores,
        double most,
        double[] weights,
        double perUnit,
        double floor,
        int[] opened
    )
    {
        (int count, double sum, double squares, double sizes) = (0, 0, 0, 0);
        for (int i = 0; i < weights.Length; i++)
        {
            int isOpen = scores[i] > most ? 1 : 0;
            double weight = ((weights[i] * perUnit) - floor) * (1 - isOpen);
            (opened[count], count) = (i, count + isOpen);
            (sum, squares, sizes) = (sum + weight, squares + (weight * weight), sizes + Math.Abs(weight));
        }

        return new(weights.Length - count, sum, squares, sizes);
    }

    public readonly record struct Sums(double Count, double Sum, double Squares, double Sizes);
}
