using System.Globalization;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// A linear scale between round numbers. Places are percentages, so a chart takes any width while its text keeps its
/// size.
/// </summary>
internal sealed record Axis(double Low, double Step, int Steps)
{
    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    public IEnumerable<(double Percent, string Label)> Ticks =>
        Enumerable.Range(0, Steps + 1).Select(n => Low + (n * Step)).Select(tick => (Percent(tick), Label(tick)));

    /// <summary>Covers the values, of which there is at least one, in about four steps.</summary>
    public static Axis Over(double[] values)
    {
        (double low, double high) = (values.Min(), values.Max());
        if (high - low <= 1e-9 * Math.Max(1, Math.Abs(high)))
        {
            double margin = 0.01 * Math.Max(1, Math.Abs(high));
            (low, high) = (low - margin, high + margin);
        }

        double least = (high - low) / 5,
            power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * RoundSteps.First(round => round * power >= least * (1 - 1e-9));
        double first = Math.Floor((low / step) + 1e-9),
            last = Math.Ceiling((high / step) - 1e-9);
        return new Axis(first * step, step, (int)(last - first));
    }

    /// <summary>A value's place runs from 0 at the low end to 100 at the high end.</summary>
    public double Percent(double value) => 100 * (value - Low) / (Step * Steps);

    private string Label(double tick)
    {
        int decimals = Math.Max(0, (int)Math.Ceiling(-Math.Log10(Step) - 1e-9));
        return (tick < -Step / 2 ? "−" : "") + Math.Abs(tick).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }
}
