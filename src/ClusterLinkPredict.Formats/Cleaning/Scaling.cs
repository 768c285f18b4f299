using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>Applies --weights, and says what came of it.</summary>
internal static class Scaling
{
    /// <param name="thousandths">Whether the weights are STRING's scores of 0 to 1000.</param>
    public static WeightScale Choose(ReadOnlySpan<double> weights, bool thousandths, ReadOptions options)
    {
        double largest = 0;
        foreach (double weight in weights)
        {
            largest = Math.Max(largest, weight);
        }

        return options.Weights switch
        {
            WeightRule.Auto => thousandths ? new WeightScale(1000, false) : WeightScale.ForLargest(largest),
            WeightRule.Inverse => WeightScale.ForLargest(largest),
            WeightRule.Exp => WeightScale.Transformed,
            WeightRule.Max when largest > 0 => new WeightScale(largest, false),
            _ => WeightScale.Raw,
        };
    }

    public static void Note(ReadOnlySpan<double> weights, WeightScale scale, Reading reading)
    {
        if (scale.Exponential)
        {
            reading.Note("weights transformed by exp(-1/w)");
            WarnIfAlike(weights, scale, reading);
        }
        else if (scale.Divisor != 1)
        {
            reading.Note(
                $"{(reading.Options.Weights == WeightRule.Auto ? "STRING scores" : "weights")} divided by "
                    + $"{scale.Divisor}"
            );
        }
    }

    private static void WarnIfAlike(ReadOnlySpan<double> weights, WeightScale scale, Reading reading)
    {
        int step = 1 + (weights.Length / 4096);
        var sample = new double[(weights.Length + step - 1) / step];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = weights[i * step];
        }

        Array.Sort(sample);
        (double low, double high) = (sample[sample.Length / 10], sample[^(1 + (sample.Length / 10))]);
        if (low < high && scale.Apply(high) - scale.Apply(low) < 0.05)
        {
            reading.Note(
                $"warning: that leaves most weights alike, from {scale.Apply(low):G3} to {scale.Apply(high):G3} "
                    + (
                        reading.Options.Weights == WeightRule.Inverse
                            ? "(costs near 1 keep them apart)"
                            : "(--weights max keeps them apart)"
                    )
            );
        }
    }
}
