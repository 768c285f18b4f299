using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>Applies --weights, and says what came of it.</summary>
internal static class Scaling
{
    /// <param name="thousandths">Whether the weights are STRING's scores of 0 to 1000.</param>
    public static WeightScale Choose(ReadOnlySpan<double> weights, bool thousandths, ReadOptions options) =>
        options.Weights switch
        {
            WeightRule.Auto => thousandths ? new WeightScale(1000, false) : WeightScale.For(weights),

            // The inverse of a cost is no probability, however small the cost's unit makes it.
            WeightRule.Quartile or WeightRule.Inverse => WeightScale.ByQuartile(weights),
            WeightRule.Exp => WeightScale.Paper,
            WeightRule.Max when WeightScale.Sizes(weights).DefaultIfEmpty().Max() is > 0 and var most =>
                new WeightScale(most, false),
            _ => WeightScale.Raw,
        };

    public static void Note(ReadOnlySpan<double> weights, WeightScale scale, Input input)
    {
        if (scale != WeightScale.Raw)
        {
            bool areScores = input.Options.Weights == WeightRule.Auto && !scale.Exponential;
            input.Note($"{(areScores ? "STRING scores" : "weights")} {scale}");
        }

        if (input.Options.Weights != WeightRule.Exp)
        {
            return;
        }

        // The paper's scale may leave the weights of a sample too alike to tell apart.
        int step = 1 + (weights.Length / 4096);
        double[] sample = [.. WeightScale.Sizes(weights).Where((_, link) => link % step == 0).DefaultIfEmpty().Order()];
        (double low, double high) = (sample[sample.Length / 10], sample[^(1 + (sample.Length / 10))]);
        if (low < high && scale.Apply(high) - scale.Apply(low) < 0.05)
        {
            input.Note(
                $"warning: that leaves most weights alike, from {scale.Apply(low):G3} to {scale.Apply(high):G3} "
                    + "(--weights quartile keeps them apart)"
            );
        }
    }
}
