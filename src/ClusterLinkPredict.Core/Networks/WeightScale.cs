using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Networks;

/// <summary>How a file's weights become the weights that indices and metrics use, and back.</summary>
/// <param name="Divisor">Applied first: 1000 for STRING's scores, the largest weight for --weights max, else 1.</param>
/// <param name="Exponential">Whether the paper's transform, w' = exp(−1/w), follows.</param>
internal sealed record WeightScale(double Divisor, bool Exponential)
{
    public static WeightScale Raw { get; } = new(1, false);

    public static WeightScale Transformed { get; } = new(1, true);

    /// <summary>The paper's rule: transform every weight if any exceeds 1.</summary>
    public static WeightScale ForLargest(double largestWeight) => largestWeight > 1 ? Transformed : Raw;

    public double Apply(double fileWeight) =>
        !Exponential ? fileWeight / Divisor
        : fileWeight == 0 ? 0
        : PortableMath.Exp(-1 / (fileWeight / Divisor));

    /// <summary>Back to the file's units. Under the transform, 1 and more map to infinity.</summary>
    public double Invert(double weight) =>
        !Exponential ? weight * Divisor
        : weight <= 0 ? 0
        : weight >= 1 ? double.PositiveInfinity
        : -Divisor / PortableMath.Log(weight);
}
