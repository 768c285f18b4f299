using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>Where a table's data begins, and what its columns are called.</summary>
/// <param name="Names">Null where there is no header.</param>
/// <param name="Rows">The sample's rows of data.</param>
internal sealed record TableHeader(string[]? Names, IReadOnlyList<SampleRow> Rows)
{
    /// <summary>The header's cells, with unnamed ones at its end.</summary>
    public int Width { get; private init; }

    /// <summary>The place of the first row of data in the table's sample.</summary>
    public int FirstRow { get; private init; }

    /// <summary>Whether the header's names stand in quotes, as R writes them.</summary>
    public bool IsQuoted { get; private init; }

    /// <summary>Finds the header, and leaves the table before its first row of data.</summary>
    /// <param name="wanted">The columns that the user asked for, by name or number.</param>
    public static TableHeader Find(Table table, IReadOnlyList<string> wanted)
    {
        (Reading reading, IReadOnlyList<SampleRow> rows) = (table.Reading, table.Sample);
        if (rows.Count == 0)
        {
            throw reading.Fault(
                0,
                table.Comments.Count == 0
                    ? "the file is empty."
                    : "the file holds only comments. If its names begin with # or %, put them in double quotes."
            );
        }

        string[] named = [.. wanted.Where(column => !ColumnNames.IsPosition(column))];
        bool Names(string[] cells, int next) =>
            named.Length > 0
                ? named.All(name => ColumnNames.Find(cells, name) >= 0)
                : HeaderSigns.IsKnown(cells, rows.Skip(next));

        int titles = TitleRows(rows),
            first = titles;
        string[]? names = null;
        if (reading.Options.Header != false)
        {
            int known = Enumerable
                .Range(0, Math.Min(rows.Count, ColumnNames.MostTitleRows))
                .FirstOrDefault(row => Names(rows[row].Cells, row + 1), -1);
            if (
                known > titles
                && reading.Options.Header is null
                && !rows[known].AfterGap
                && rows[known - 1].Filled >= rows[known].Cells.Length
            )
            {
                throw reading.Fault(
                    rows[known].Line,
                    "this looks like a header, but a full row stands above it. "
                        + "Use --header to skip all above it, or --no-header if it is a link."
                );
            }

            if (
                known < 0
                && Commented(table) is { } comment
                && comment.Length >= rows[titles].Cells.Length
                && comment.Length <= rows[titles].Width
                && (Names(comment, 0) || HeaderSigns.NamesMeanings(comment, rows))
            )
            {
                names = comment;
            }
            else if (
                known >= 0
                || reading.Options.Header == true
                || named.Length > 0
                || HeaderSigns.IsUnlikeTheRest(rows[titles], [.. rows.Skip(titles + 1)])
            )
            {
                titles = known >= 0 ? known : titles;
                (names, first) = (rows[titles].Cells, titles + 1);

                if (RowNames.AreMissingFrom(rows[titles], [.. rows.Skip(first)]))
                {
                    names = ["", .. names];
                    reading.Note("the header is one cell short, so column 1 is taken for R's row names");
                }
            }
        }

        reading.Note(
            titles,
            $"title {reading.LineWord}",
            $"skipped, from {Reading.Quote(string.Join(' ', rows[0].Cells).Trim())}"
        );
        table.StartAt(first);
        return first < rows.Count
            ? new TableHeader(names, [.. rows.Skip(first)])
            {
                Width = rows[titles].Width,
                FirstRow = first,
                IsQuoted = first > titles && rows[titles].IsQuoted(1),
            }
            : throw reading.Fault(rows[^1].Line, "the file has a header, but no rows below it.");
    }

    /// <summary>
    /// Rows of one cell; or a block, set off by a blank row, that has neither the shape nor the names of the rows
    /// below.
    /// </summary>
    public static int TitleRows(IReadOnlyList<SampleRow> rows)
    {
        int titles = rows.TakeWhile(row => row.Filled < 2).Count();
        int gap = Enumerable
            .Range(0, Math.Min(rows.Count, ColumnNames.MostTitleRows))
            .FirstOrDefault(row => row > titles && rows[row].AfterGap);
        bool IsTitle(SampleRow row) =>
            !HeaderSigns.Recurs(row[0], row[1], rows.Skip(gap))
            && (
                row.Cells.Length != rows[^1].Cells.Length
                && !WeightParser.IsNumber(row[2])
                && !ColumnNames.IsWeight(row[2])
            );
        return gap > 0
            && rows.Take(gap).All(IsTitle)
            && !HeaderSigns.IsUnlikeTheRest(rows[gap - 1], [.. rows.Skip(gap)], sameWidth: true)
                ? gap
            : titles < Math.Min(rows.Count, ColumnNames.MostTitleRows) ? titles
            : 0;
    }

    /// <summary>Whether at least half of a column's filled cells are numbers.</summary>
    public static bool IsNumeric(IEnumerable<SampleRow> rows, int column) =>
        rows.Select(row => row[column]).Where(cell => cell.Length > 0).ToArray() is { Length: > 0 } cells
        && 2 * cells.Count(WeightParser.IsNumber) >= cells.Length;

    /// <exception cref="InputException">There is no such column.</exception>
    public int Column(string wanted, string flag, Reading reading)
    {
        int column = ColumnNames.Find(Names ?? [], wanted),
            width = Math.Max(Names?.Length ?? 0, Rows.Max(row => row.Cells.Length));
        string has = Names is null
            ? $"{Reading.Count(width, "column")} and no header"
            : $"the columns {Reading.List(Names)}";
        return column >= 0 && column < width
            ? column
            : throw reading.Fault(
                0,
                $"there is no column {Reading.Quote(wanted)}. The table has {has}. Change {flag}."
            );
    }

    /// <summary>A column as messages name it.</summary>
    public string Shown(int column) =>
        Names is not null && column < Names.Length && Names[column].Length > 0
            ? Reading.Quote(Names[column])
            : $"{column + 1}";

    /// <summary>STRING and SNAP name their columns in the last comment.</summary>
    private static string[]? Commented(Table table) =>
        table is DelimitedTable { Delimiter: var delimiter, Comments: [.., var last] }
            ? last.TrimStart('#', '%', ' ') is var text && delimiter == Delimiters.Spaces
                ? text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                : text.TrimEnd(delimiter).Split(delimiter, StringSplitOptions.TrimEntries)
            : null;
}
