namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>What happens to a weight before repeats are merged: --negative, and then --weights inverse.</summary>
internal sealed class WeightRules(Reading reading)
{
    private readonly NegativeRule negative = reading.Options.Negative;
    private readonly bool inverse = reading.Options.Weights == WeightRule.Inverse;
    private bool inverted;

    public long Negatives { get; private set; }

    /// <returns>Null where the link is dropped.</returns>
    public double? Apply(double weight)
    {
        if (weight < 0)
        {
            Negatives++;
            if (negative != NegativeRule.Abs)
            {
                return negative == NegativeRule.Drop ? null : throw Negative(weight);
            }
        }

        return inverse ? Inverse(Math.Abs(weight)) : Math.Abs(weight);
    }

    public void Note()
    {
        reading.Note(Negatives, "negative weight", negative == NegativeRule.Abs ? "made positive" : "dropped");
        if (inverted)
        {
            reading.Note("each weight w read as 1/w");
        }
    }

    private double Inverse(double weight)
    {
        inverted = true;
        return double.IsFinite(1 / weight)
            ? 1 / weight
            : throw reading.Fault(
                $"the weight {weight} has no inverse. Put the smallest value above 0 in its place, or use --weights "
                    + "none."
            );
    }

    private InputException Negative(double weight) =>
        reading.Fault(
            $"the weight {weight} is negative. Use --negative drop to leave such links out, or --negative abs "
                + "to drop the sign."
        );
}
