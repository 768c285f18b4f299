using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Networks;

/// <summary>How a file's weights become the weights that indices and metrics use, and back.</summary>
/// <param name="Divisor">
/// The unit that weights are measured in: their lower quartile q under the transform, 1000 for STRING's scores, the
/// largest weight for --weights max, and else 1.
/// </param>
/// <param name="Exponential">Whether the transform w' = exp(−q/w) applies. The paper's has q = 1.</param>
internal sealed record WeightScale(double Divisor, bool Exponential)
{
    public static WeightScale Raw { get; } = new(1, false);

    public static WeightScale Paper { get; } = new(1, true);

    /// <summary>The method's rule: weights of at most 1 are probabilities, and any others are transformed.</summary>
    public static WeightScale For(ReadOnlySpan<double> weights)
    {
        foreach (double weight in weights)
        {
            if (Math.Abs(weight) > 1 && double.IsFinite(weight))
            {
                return ByQuartile(weights);
            }
        }

        return Raw;
    }

    /// <summary>The weights that are not blank, without their signs.</summary>
    public static double[] Sizes(ReadOnlySpan<double> weights) =>
        Array.FindAll(Array.ConvertAll(weights.ToArray(), Math.Abs), double.IsFinite);

    /// <summary>The transform in units of the positive weights' lower quartile, so the file's unit cancels.</summary>
    public static WeightScale ByQuartile(ReadOnlySpan<double> weights)
    {
        Span<double> rising = Sizes(weights);
        rising.Sort();
        Span<double> positive = rising[(rising.LastIndexOf(0d) + 1)..];
        return positive.IsEmpty ? Raw : new WeightScale(positive[(positive.Length - 1) / 4], true);
    }

    /// <summary>Only a weight's size counts, and not its sign.</summary>
    public double Apply(double fileWeight) =>
        !Exponential ? Math.Abs(fileWeight) / Divisor
        : fileWeight == 0 ? 0
        : PortableMath.Exp(-Divisor / Math.Abs(fileWeight));

    /// <summary>A blank weight gets the mean of the others, so that a route through it can still be shown.</summary>
    public double[] OfAll(double[] fileWeights)
    {
        double[] sizes = Array.ConvertAll(fileWeights, Apply);
        if (sizes.Contains(double.NaN))
        {
            double mean = sizes.Where(double.IsFinite).DefaultIfEmpty().Average();
            sizes = Array.ConvertAll(sizes, size => double.IsNaN(size) ? mean : size);
        }

        return sizes;
    }

    /// <summary>Back to the file's units. Under the transform, 1 and more map to infinity.</summary>
    public double Invert(double weight) =>
        !Exponential ? weight * Divisor
        : weight <= 0 ? 0
        : weight >= 1 ? double.PositiveInfinity
        : -Divisor / PortableMath.Log(weight);

    public override string ToString() =>
        Exponential ? $"transformed by exp(-{Divisor:G6}/w)"
        : Divisor == 1 ? "taken as they are"
        : $"divided by {Divisor}";
}
