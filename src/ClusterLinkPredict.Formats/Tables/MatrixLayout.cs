using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>Tells an adjacency matrix from a link list.</summary>
internal static class MatrixLayout
{
    /// <summary>Whether the table is a matrix whose rows have the labels of its columns.</summary>
    public static bool IsLabelled(Table table)
    {
        if (Rows(table) is not [var top, _, _, ..] rows)
        {
            return false;
        }

        string[] labels = Labels(rows);

        // A link list of numbered nodes can look the same, but its corner is a node's number.
        bool cornerFits =
            labels.Length == top.Cells.Length
                ? labels.Length > 2 || !WeightParser.IsNumber(top[0])
                : !WeightParser.IsNumber(top[0]);
        var columns = new MatrixLabels(labels);
        SampleRow[] body = rows[1..];

        // Under a header such as V1, V2, V3, a short link list looks the same too.
        bool unlikeLinks =
            ColumnNames.Ends(top.Cells) is null
            || ((body.Length == labels.Length || !table.SampleIsAll) && (labels.Length > 4 || IsHollow(body, 1)));
        return labels.Length > 1
            && cornerFits
            && body.Length <= labels.Length
            && body.All(row => columns.ColumnOf(row[0]) >= 0)
            && body.DistinctBy(row => row[0]).Count() == body.Length
            && MostlyNumbers(body, 1)
            && unlikeLinks;
    }

    /// <summary>
    /// Whether the table is a matrix with one kind of node on its rows and another on its columns. Its many zeros tell
    /// it from a link list with row names.
    /// </summary>
    public static bool IsTwoSided(Table table) =>
        Rows(table) is [var top, _, _, ..] rows
        && top.Cells.Length > 2
        && HasOtherRowLabels(top, rows[1..])
        && IsSparse(rows[1..], 1)
        && !rows.Skip(1).Any(row => top.Cells.Contains(row[0]));

    /// <summary>
    /// Refuses what may be a matrix without labels, or with different ones on its two sides. As a link list it would be
    /// nonsense.
    /// </summary>
    public static void RefuseDoubtful(Table table)
    {
        if (Rows(table) is not [var top, _, ..] rows || top.Cells.Length < 3)
        {
            return;
        }

        int width = top.Cells.Length;
        bool named = ColumnNames.Ends(top.Cells) is not null || top.Cells.Any(ColumnNames.IsSurelyWeight),
            numbers = MostlyNumbers([top], 0);
        bool IsSquare(SampleRow[] body) =>
            MostlyNumbers(body, 0)
            && body.All(row => row.Cells.Length == width)
            && (table.SampleIsAll ? body.Length == width : body.Length <= width)
            && ((width > 4 && !named && top[0].Length > 0) || IsHollow(body, 0));

        SampleRow[] below = rows[1..];
        bool sparse =
            !named
            && width > 4
            && IsSparse(numbers ? rows : below, 0)
            && rows.Any(row => IsZero(row[0]) && IsZero(row[1]));
        if (
            (numbers && IsSquare(rows))
            || IsSquare(below)
            || sparse
            || HasOtherRowLabels(top, below)
            || (!named && HasLabelsAtTheEnd(top, below))
        )
        {
            throw table.Reading.Fault(
                top.Line,
                "this may be a matrix, but its rows do not begin with the labels of its columns. "
                    + "Use --input-format matrix, or --input-format links."
            );
        }
    }

    /// <summary>The sample below any titles.</summary>
    public static SampleRow[] Rows(Table table) => [.. table.Sample.Skip(TableHeader.TitleRows(table.Sample))];

    /// <summary>
    /// The columns' labels. The corner above the rows' labels may be missing, as R and spaces leave it.
    /// </summary>
    public static string[] Labels(SampleRow[] rows) =>
        rows[0][0].Length > 0 && rows.Skip(1).Any(row => row.Cells.Length > rows[0].Cells.Length)
            ? rows[0].Cells
            : rows[0].Cells[1..];

    private static bool HasOtherRowLabels(SampleRow top, SampleRow[] below) =>
        ColumnNames.Ends(top.Cells) is null
        && !top.Cells.Any(ColumnNames.IsSurelyWeight)
        && !MostlyNumbers([top], 0)
        && MostlyNumbers(below, 1)
        && !below.Any(row =>
            row.Cells.Skip(1)
                .Take(2)
                .Any(cell => cell.Length > 0 && char.IsLetter(cell[0]) && cell is not ("NA" or "NaN" or "nan"))
        )
        && !TableHeader.IsNumeric(below, 0)
        && below.DistinctBy(row => row[0]).Count() == below.Length
        && (top[0].Length == 0 || top.Cells.Length > 4);

    private static bool IsZero(string cell) => cell.Trim('0', '.') is "" or "e+";

    /// <summary>Whether the cells are numbers, of which a quarter or more are 0.</summary>
    private static bool IsSparse(SampleRow[] rows, int from) =>
        rows.SelectMany(row => row.Cells.Skip(from).Take(200)).ToArray() is var cells
        && cells.All(cell => cell.Length == 0 || WeightParser.IsNumber(cell))
        && 4 * cells.Count(IsZero) >= cells.Length;

    private static bool HasLabelsAtTheEnd(SampleRow top, SampleRow[] below) =>
        below.Length > 1
        && below.DistinctBy(row => row.Cells[^1]).Count() == below.Length
        && TableHeader.IsNumeric(below, 0)
        && below.All(row => !WeightParser.IsNumber(row.Cells[^1]) && top.Cells.Contains(row.Cells[^1]));

    /// <summary>Whether the diagonal holds only zeros.</summary>
    private static bool IsHollow(SampleRow[] body, int from) =>
        body.Index().All(row => IsZero(row.Item[from + row.Index]));

    private static bool MostlyNumbers(IEnumerable<SampleRow> rows, int from) =>
        rows.SelectMany(row => row.Cells.Skip(from).Take(200))
            .Where(cell => cell is not ("" or "-" or "NA" or "NaN" or "nan"))
            .ToArray()
            is { Length: > 0 } cells
        && 3 * cells.Count(WeightParser.IsNumber) > 2 * cells.Length;
}
