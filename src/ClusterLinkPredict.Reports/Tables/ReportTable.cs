using System.Collections.Immutable;

namespace ClusterLinkPredict.Reports.Tables;

/// <summary>A table as plain text, which the page and the LaTeX both set.</summary>
/// <param name="Id">Unique in a report: the anchor on the page, and the label in LaTeX.</param>
/// <param name="Corner">The heading of the rows' labels.</param>
internal sealed record ReportTable(
    string Id,
    string Title,
    string Caption,
    string Corner,
    ImmutableArray<ReportCell> Columns,
    ImmutableArray<ReportRow> Rows
)
{
    /// <summary>What fits across a sheet of paper.</summary>
    private const int MostColumns = 6;

    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>
    /// The table in even parts that each fit across a sheet, without the rows that a part leaves empty.
    /// </summary>
    public IEnumerable<ReportTable> Parts()
    {
        int parts = (Columns.Length + MostColumns - 1) / MostColumns;
        return Enumerable
            .Range(0, parts)
            .Select(part => (Columns.Length * part / parts)..(Columns.Length * (part + 1) / parts))
            .Select(range =>
                this with
                {
                    Columns = Columns[range],
                    Rows =
                    [
                        .. Rows.Select(row => row with { Cells = row.Cells[range] })
                            .Where(row => row.Cells.Any(cell => cell != ReportCell.Empty)),
                    ],
                }
            );
    }
}

/// <param name="StandsApart">Whether a rule sets it off from the rows above, as for a baseline.</param>
internal sealed record ReportRow(string Label, ImmutableArray<ReportCell> Cells, bool StandsApart = false);

/// <param name="Detail">Smaller text that goes with it, such as the spread.</param>
internal sealed record ReportCell(string Text, string Detail = "", bool IsBest = false)
{
    /// <summary>Not computed, as opposed to undefined.</summary>
    public static ReportCell Empty { get; } = new("");
}
