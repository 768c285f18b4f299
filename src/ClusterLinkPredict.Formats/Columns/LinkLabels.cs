using System.Text;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>A column that says whether each row's pair is linked, as data for training classifiers has.</summary>
internal static class LinkLabels
{
    public static bool IsColumn(TableContent table, int column) =>
        table.Has(column, ColumnRole.Label) && Fill(table[column]);

    public static bool Fill(ColumnContent column) =>
        column.Values.All(cell => Says(Encoding.UTF8.GetBytes(cell)) is not null) && !column.Cells.Contains("");

    /// <returns>Null where the cell says neither yes nor no.</returns>
    public static bool? Says(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'1'] ? true
        : cell.Length > 10 ? null
        : Encoding.UTF8.GetString(cell).ToLowerInvariant() switch
        {
            "1.0" or "1,0" or "+1" or "true" or "t" or "yes" or "y" or "pos" or "positive" => true,
            "0" or "0.0" or "0,0" or "-1" or "-1.0" or "false" or "f" or "no" or "n" or "neg" or "negative" => false,
            _ => null,
        };
}
