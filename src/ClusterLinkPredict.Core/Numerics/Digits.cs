namespace ClusterLinkPredict.Core.Numerics;

/// <summary>How many significant digits a prediction has.</summary>
internal static class Digits
{
    /// <summary>
    /// Scores are rounded before they are ordered, so that the order of summation does not split a tie and the list
    /// shown is sorted.
    /// </summary>
    public static double OfScore(double score) => Round(score, 12);

    public static double OfWeight(double weight) => Round(weight, 6);

    private static double Round(double value, int digits)
    {
        double places = digits - 1 - Math.Floor(Math.Log10(Math.Abs(value))),
            power = Math.Pow(10, Math.Abs(places));
        return !double.IsFinite(power) ? value
            : places >= 0 ? Math.Round(value * power) / power
            : Math.Round(value / power) * power;
    }
}
