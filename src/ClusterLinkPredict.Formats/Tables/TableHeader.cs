using System.Globalization;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Times;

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
            named.Length > 0 ? named.All(name => ColumnNames.Find(cells, name) >= 0) : IsKnown(cells, rows.Skip(next));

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
                && (Names(comment, 0) || NamesMeanings(comment, rows))
            )
            {
                names = comment;
            }
            else if (
                known >= 0
                || reading.Options.Header == true
                || named.Length > 0
                || IsUnlikeTheRest(rows[titles], [.. rows.Skip(titles + 1)])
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
            !Recurs(row[0], row[1], rows.Skip(gap))
            && (
                row.Cells.Length != rows[^1].Cells.Length
                && !WeightParser.IsNumber(row[2])
                && !ColumnNames.IsWeight(row[2])
            );
        return gap > 0
            && rows.Take(gap).All(IsTitle)
            && !IsUnlikeTheRest(rows[gap - 1], [.. rows.Skip(gap)], sameWidth: true)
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

    private static bool IsKnown(string[] cells, IEnumerable<SampleRow> below)
    {
        if (ColumnNames.Ends(cells) is not var (source, target))
        {
            return false;
        }

        // In "node1 node2 / node2 node3", the first row is a link like the others.
        string stem = cells[source][..^1];
        bool IsNode(string cell) =>
            cell == cells[source]
            || cell == cells[target]
            || (
                char.IsAsciiDigit(cells[source][^1])
                && cell.StartsWith(stem, StringComparison.Ordinal)
                && ColumnNames.IsPosition(cell[stem.Length..])
            );
        return cells.Any(ColumnNames.IsWeight)
            || (
                !cells.Any(WeightParser.IsNumber)
                && (
                    cells.Length > 2
                    || !below.Any(row =>
                        !row.Cells.SequenceEqual(cells) && (IsNode(row[source]) || IsNode(row[target]))
                    )
                )
            );
    }

    /// <summary>A header in unknown words has words where the rows below have numbers, and names no node.</summary>
    private static bool IsUnlikeTheRest(SampleRow row, SampleRow[] below, bool sameWidth = false)
    {
        bool Heads(int column) => IsWord(row[column]) && IsNumeric(below, column);
        if (below.Length == 0 || (sameWidth && row.Cells.Length != below[0].Cells.Length))
        {
            return false;
        }

        // pandas leaves the row names' column unnamed, and numbers the columns that it has no names for.
        return (row[0].Length == 0 && row.Filled > 1 && RowNames.AreNumbers(below))
            || NamesMeanings(row.Cells, below)
            || HeadsTimes(row, below)
            || (row.CountsFromZero && !IsNumeric(below, 0) && !IsNumeric(below, 1) && !Recurs(row[0], row[1], below))
            || (row.Cells.All(IsWord) && RowNames.AreMissingFrom(row, below) && !Recurs(row[0], row[1], below))
            || row.Cells.Take(200)
                .Where((name, column) => ColumnNames.IsWeight(name) && Heads(column) && (name.Length > 2 || column > 1))
                .Any()
            || (
                !Recurs(row[0], row[1], below)
                && (
                    Enumerable.Range(2, Math.Clamp(row.Cells.Length - 2, 0, 200)).Any(Heads)
                    || (
                        IsWord(row[0])
                        && IsWord(row[1])
                        && !WeightParser.IsNumber(row[2])
                        && below.All(other => other.Cells.Take(2).All(WeightParser.IsNumber))
                    )
                )
            );
    }

    /// <summary>
    /// Whether words such as user, movie, relation or label stand over text. In a network of words they could be nodes,
    /// but would then come again.
    /// </summary>
    private static bool NamesMeanings(string[] cells, IReadOnlyList<SampleRow> below)
    {
        string[] known =
        [
            .. cells.Take(200).Where(name => name.Length > 1 && (NodeKinds.IsKind(name) || ColumnRoles.IsKnown(name))),
        ];
        bool telling =
            known.Length > 1
            || cells.Take(200).Skip(1).Any(name => ColumnRoles.Has(name, ColumnRole.Members))
            || (
                cells.Length > 2
                && (
                    known.Any(name => !NodeKinds.IsKind(name))
                    || cells.Any(name => ColumnNames.Key(name) is "type" or "kind")
                )
            );
        return telling
            && cells.Length > 1
            && cells.All(IsWord)
            && !below.Any(row =>
                !row.Cells.SequenceEqual(cells) && row.Cells.Take(200).Intersect(cells.Take(200)).Any()
            );
    }

    /// <summary>
    /// Whether words that name no node stand over dates, or over a first column of numbers and two others.
    /// </summary>
    private static bool HeadsTimes(SampleRow row, SampleRow[] below) =>
        row.Cells.Length > 2
        && row.Cells.All(IsWord)
        && !below.Any(other => other.Cells.Take(3).Intersect(row.Cells.Take(3)).Any())
        && (below.All(other => WeightParser.IsNumber(other[0])) || below[0].Cells.Take(20).Any(TimeParser.IsDate));

    /// <summary>Neither a number, nor a spoilt or missing one.</summary>
    private static bool IsWord(string cell) =>
        cell.Any(char.IsLetter)
        && !char.IsAsciiDigit(cell.TrimStart('-', '+', '.')[0])
        && cell[0] != '#'
        && !double.TryParse(cell, CultureInfo.InvariantCulture, out _)
        && ColumnNames.Key(cell) is not ("na" or "nan" or "inf" or "null" or "none");

    private static bool Recurs(string a, string b, IEnumerable<SampleRow> rows) =>
        rows.Any(row => row.Cells.Take(2).Any(cell => cell.Length > 0 && (cell == a || cell == b)));

    /// <summary>STRING and SNAP name their columns in the last comment.</summary>
    private static string[]? Commented(Table table) =>
        table is DelimitedTable { Delimiter: var delimiter, Comments: [.., var last] }
            ? last.TrimStart('#', '%', ' ') is var text && delimiter == Delimiters.Spaces
                ? text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                : text.TrimEnd(delimiter).Split(delimiter, StringSplitOptions.TrimEntries)
            : null;
}
