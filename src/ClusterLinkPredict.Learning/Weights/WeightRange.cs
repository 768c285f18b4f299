using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>The least and the largest weight of a file, in its own units.</summary>
internal sealed record WeightRange(double Least, double Largest)
{
    public static WeightRange Of(Network network)
    {
        (double least, double largest) = (double.MaxValue, 0);
        foreach (double weight in network.FileWeights)
        {
            (least, largest) = (Math.Min(least, weight), Math.Max(largest, weight));
        }

        return new WeightRange(least, largest);
    }

    /// <summary>An estimate as the user gets it: rounded, and within the range.</summary>
    public double Present(double weight) => Math.Clamp(Digits.OfWeight(weight), Least, Largest);
}
