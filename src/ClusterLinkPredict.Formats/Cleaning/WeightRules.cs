namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>What happens to a weight before repeats are merged: --negative, and then --weights inverse.</summary>
internal sealed class WeightRules(Input input)
{
    public static readonly (string, string) NoWeights = ("--weights none", "to do without weights");

    /// <summary>It is no flag that every command takes, so it is no reading to choose from.</summary>
    public const string FillTheGap = "so fill the gap, or have 'predict --fill' estimate it";

    private readonly NegativeRule negative = input.Options.Negative;
    private readonly bool inverse = input.Options.Weights == WeightRule.Inverse;
    private bool inverted;

    public long Negatives { get; private set; }

    /// <summary>Says what was done with a number that is smaller for stronger links.</summary>
    public static void NoteCost(string shown, bool used, Input input)
    {
        if (!used || input.Options.Weights is not (WeightRule.Inverse or WeightRule.None))
        {
            string taken = used ? "but is taken for a strength, as the flags ask" : "so it is not a weight";
            input.Note($"{shown} is smaller for stronger links, {taken} (--weights inverse reads it as 1/w)");
        }
    }

    /// <returns>Null where the link is dropped.</returns>
    public double? Apply(double weight)
    {
        if (weight < 0)
        {
            Negatives++;
            if (negative is NegativeRule.Error or NegativeRule.Drop)
            {
                return negative == NegativeRule.Drop ? null : throw Negative(weight);
            }
        }

        weight = weight < 0 && negative == NegativeRule.Keep ? weight : Math.Abs(weight);
        return inverse && !double.IsNaN(weight) ? Inverse(weight) : weight;
    }

    public void Note()
    {
        string done =
            negative == NegativeRule.Keep ? "kept"
            : negative == NegativeRule.Abs ? "made positive"
            : "dropped";
        input.Note(Negatives, "negative weight", done);
        if (inverted)
        {
            input.Note("each weight w read as 1/w");
        }
    }

    private double Inverse(double weight)
    {
        inverted = true;
        return double.IsFinite(1 / weight)
            ? 1 / weight
            : throw input.Fault($"the weight {weight} has no inverse. Put the smallest value above 0 in its place.");
    }

    private InputException Negative(double weight) =>
        input.Doubt(
            input.Line,
            $"the weight {weight} is negative",
            ("--negative keep", "to predict signed weights"),
            ("--negative drop", "to leave such links out"),
            ("--negative abs", "to drop the sign")
        );
}
