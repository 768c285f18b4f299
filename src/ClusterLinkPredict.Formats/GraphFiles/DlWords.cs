using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>A table's cells one after another, whatever the lines.</summary>
internal sealed class DlWords(Table table)
{
    private static readonly HashSet<string> Keywords =
        new(["labels", "labels:", "embedded", "embedded:", "present", "absent"], StringComparer.OrdinalIgnoreCase);

    private int column = int.MaxValue - 1;

    public ReadOnlySpan<byte> Current => table[column];

    public string Text => table.Text(column);

    /// <summary>Whether the word begins a line that goes on as a DL keyword's would.</summary>
    public bool BeginsPhrase =>
        column == 0
        && table.Count > 1
        && (Keywords.Contains(table.Text(1)) || Text.Equals("format", StringComparison.OrdinalIgnoreCase));

    public bool MoreOnLine => column + 1 < table.Count;

    public bool Next()
    {
        column = MoreOnLine ? column + 1 : 0;
        return column > 0 || table.Next();
    }
}
