using System.Globalization;
using System.Text;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>A column that says whether each row's pair is linked, as data for training classifiers has.</summary>
internal static class LinkLabels
{
    public static bool IsColumn(TableContent table, int column) =>
        table.Has(column, ColumnRole.Label) && Fill(table[column]);

    /// <summary>
    /// Another number shows that the column holds classes or amounts. A few gaps or spoilt cells do not: they are
    /// faults, and to pass over the column for them would turn every non-link into a link.
    /// </summary>
    public static bool Fill(ColumnContent column)
    {
        string[] others = [.. column.Cells.Where(cell => Says(Encoding.UTF8.GetBytes(cell)) is null)];
        return 2 * others.Length < column.Cells.Length && !others.Any(cell => NumberIn(cell) is not null);
    }

    /// <returns>Null where the cell says neither yes nor no.</returns>
    public static bool? Says(ReadOnlySpan<byte> cell)
    {
        if (cell is [(byte)'0' or (byte)'1'])
        {
            return cell[0] == '1';
        }

        string text = cell.Length < 40 ? Encoding.UTF8.GetString(cell).ToLowerInvariant() : "";
        return (text, NumberIn(text)) switch
        {
            ("true" or "t" or "yes" or "y" or "pos" or "positive", _) or (_, 1) => true,
            ("false" or "f" or "no" or "n" or "neg" or "negative", _) or (_, 0 or -1) => false,
            _ => null,
        };
    }

    private static double? NumberIn(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;
}
