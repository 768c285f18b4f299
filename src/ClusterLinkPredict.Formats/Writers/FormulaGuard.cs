using System.Globalization;
using System.Text;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// Keeps a name from running as a formula in a spreadsheet, by an apostrophe before it. A name that looks guarded
/// already gets one more, so that reading, which takes one away, gives every name back.
/// </summary>
internal static class FormulaGuard
{
    public static bool IsNeeded(string text) =>
        text.AsSpan().TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..]
        && !(
            text is ['-' or '+', >= '0' and <= '9', ..]
            && double.TryParse(
                text,
                NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out _
            )
        );

    public static bool IsGuarded(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'\'', ..] && IsNeeded(Encoding.UTF8.GetString(cell[1..]));
}
