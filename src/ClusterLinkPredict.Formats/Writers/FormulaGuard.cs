using System.Text;
using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// Keeps a name from running as a formula in a spreadsheet, by an apostrophe before it. A name that looks guarded
/// already gets one more, so that reading, which takes one away, gives every name back.
/// </summary>
internal static partial class FormulaGuard
{
    /// <param name="forPrograms">Whether the file is not meant for a spreadsheet, so formulas may stay.</param>
    public static bool IsNeeded(string text, bool forPrograms = false) =>
        (!forPrograms || text.StartsWith('\'')) && Formula().IsMatch(text);

    public static bool IsGuarded(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'\'', ..] && IsNeeded(Encoding.UTF8.GetString(cell[1..]));

    /// <summary>
    /// LibreOffice evaluates whatever follows an =. Excel takes +, - and @ for the start of a formula too, so those
    /// count before a call, a reference to another program or sheet, or arithmetic. @Eponine, -x and -5 do not.
    /// </summary>
    [GeneratedRegex(@"\A['\s]*(=.|[-+@].*[(|!]|[-+][\s\d.]+[-+*/^&=<>])", RegexOptions.Singleline)]
    private static partial Regex Formula();
}
