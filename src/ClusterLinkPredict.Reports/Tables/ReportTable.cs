namespace ClusterLinkPredict.Reports.Tables;

/// <summary>The one table, from which the terminal's text, CSV, JSON, the page and the LaTeX are all made.</summary>
/// <param name="Columns">The headings. In a table for scripts they are in snake_case.</param>
/// <param name="Rows">
/// A value is text, a number, a truth value, an enum, a time, a list of texts, a <see cref="Cell"/>, or null for
/// undefined. On a page and in LaTeX, the first is the row's label. They may be made as they are read.
/// </param>
internal sealed record ReportTable(Cell[] Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>What fits across a sheet of paper, beside the labels.</summary>
    private const int MostColumns = 6;

    /// <summary>It is unique in a report, as the anchor on the page, and the label in LaTeX.</summary>
    public string Id { get; init; } = "";

    public string Title { get; init; } = "";

    public string Caption { get; init; } = "";

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The rows as a reader sees them.</summary>
    public IEnumerable<Cell[]> Cells => Rows.Select(row => Array.ConvertAll(row, Cell.Of));

    /// <summary>A row for each item. A column whose name is null is left out.</summary>
    public static ReportTable Of<T>(IEnumerable<T> items, params (string? Name, Func<T, object?> Value)[] columns)
    {
        var shown = Array.FindAll(columns, column => column.Name is not null);
        var rows = items.Select(item => Array.ConvertAll(shown, column => column.Value(item)));
        return new ReportTable([.. shown.Select(column => new Cell(column.Name!))], rows);
    }

    /// <summary>
    /// The table in even parts that each fit across a sheet, without the rows that a part leaves empty.
    /// </summary>
    public IEnumerable<ReportTable> Parts()
    {
        int count = Columns.Length - 1,
            parts = (count + MostColumns - 1) / MostColumns;
        for (int part = 0; part < parts; part++)
        {
            Range range = (1 + (count * part / parts))..(1 + (count * (part + 1) / parts));
            var filled = Rows.Where(row => !row[range].All(Cell.Empty.Equals));
            var rows = filled.Select(row => (object?[])[row[0], .. row[range]]);
            yield return this with { Columns = [Columns[0], .. Columns[range]], Rows = rows };
        }
    }
}
