using System.Buffers;
using System.Globalization;
using System.Text;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// Writes CSV or TSV in UTF-8. Text reads back unchanged and is never a formula; numbers stay bare, with every digit.
/// </summary>
internal sealed class TableWriter(Stream stream, char separator = ',') : IDisposable
{
    private static readonly SearchValues<char> Marks = SearchValues.Create("\",;|#%'`{}<>[]*\t\r\n\0\f\u001A\uFEFF");

    private readonly StreamWriter writer = TextOn(stream);

    /// <summary>UTF-8 without a mark, with LF line ends, on a stream that stays open.</summary>
    public static StreamWriter TextOn(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>A text as it stands in a row. A bare NA would be R's missing value.</summary>
    public static string Cell(string text, bool forPrograms = false) =>
        FormulaGuard.IsNeeded(text, forPrograms) ? Quoted("'" + text)
        : text == "NA" || text.AsSpan().ContainsAny(Marks) || text.AsSpan().Trim().Length < text.Length ? Quoted(text)
        : text;

    /// <param name="cells">Null, and a number that is not finite, leave their cell empty.</param>
    public void Row(params IEnumerable<object?> cells) =>
        writer.WriteLine(string.Join(separator, cells.Select(CellOf)));

    public void Dispose() => writer.Dispose();

    private static string? CellOf(object? cell) =>
        cell switch
        {
            null => "",
            double value when !double.IsFinite(value) => "",
            float value when !float.IsFinite(value) => "",
            bool value => value ? "true" : "false",
            int or long or float or double or decimal => Convert.ToString(cell, CultureInfo.InvariantCulture),
            _ => Cell(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
        };

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
