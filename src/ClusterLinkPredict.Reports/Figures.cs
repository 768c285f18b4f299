using System.Globalization;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports;

/// <summary>How a number is printed for a reader. CSV and JSON keep every digit instead.</summary>
internal static class Figures
{
    /// <summary>Stands for an undefined value.</summary>
    public const string None = "–";

    /// <summary>
    /// Three decimals, as in the paper; up to six where three would hide the first digit, and an exponent from a
    /// million.
    /// </summary>
    public static string Number(double? value)
    {
        if (value is not { } number)
        {
            return None;
        }

        double size = Math.Abs(number);
        int decimals = size is >= 5e-7 and < 5e-4 ? Math.Min(6, (int)Math.Ceiling(-Math.Log10(size))) : 3;
        return (number <= -5e-7 ? "−" : "")
            + size.ToString(size < 1e6 ? $"F{decimals}" : "0.0e0", CultureInfo.InvariantCulture);
    }

    /// <summary>Gives two digits that matter, and more where those would make it 100.</summary>
    public static string Percent(double share)
    {
        double percent = 100 * share;
        int decimals = percent switch
        {
            <= 0 or >= 100 => 0,
            >= 99.5 => 2,
            _ => Math.Clamp(1 - (int)Math.Floor(Math.Log10(percent)), 0, 9),
        };
        return percent.ToString($"F{decimals}", CultureInfo.InvariantCulture) + "%";
    }

    public static string Signed(double? value) => (value >= 5e-7 ? "+" : "") + Number(value);

    public static string Range(Interval? interval) =>
        interval is null ? None : $"{Number(interval.Low)} to {Number(interval.High)}";

    /// <param name="named">Whether it stands in a sentence, as "p = 0.012", and not under a heading.</param>
    public static string PValue(double? p, bool named = false) =>
        p switch
        {
            null => None,
            < 0.001 => named ? "p\u00a0<\u00a00.001" : "< 0.001",
            _ => (named ? "p\u00a0=\u00a0" : "") + Number(p),
        };
}
