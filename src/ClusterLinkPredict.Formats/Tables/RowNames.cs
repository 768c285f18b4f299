using System.Globalization;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>
/// Recognises the column of row names that pandas and R write before a table, and that would pass for one of nodes.
/// </summary>
internal static class RowNames
{
    /// <summary>
    /// Whether a column holds whole numbers. R names a repeated row 1.1, and pandas repeats numbers after concat.
    /// </summary>
    public static bool AreNumbers(IReadOnlyList<SampleRow> rows, int column = 0) =>
        ColumnNames.IsPosition(rows[0][column])
        && rows.All(row => row[column].Split('.') is { Length: < 3 } parts && parts.All(ColumnNames.IsPosition));

    /// <summary>Whether the first column counts up from 0 or 1, for long enough that it means something.</summary>
    public static bool CountUp(IReadOnlyList<SampleRow> rows) =>
        rows.Count > 2
        && rows[0][0] is "0" or "1"
        && rows.Index()
            .All(row => row.Item[0] == (row.Index + rows[0][0][0] - '0').ToString(CultureInfo.InvariantCulture));

    /// <summary>
    /// R's write.table leaves the row names out of the header. A header that leaves out the weight is as short, so the
    /// columns' content decides.
    /// </summary>
    public static bool AreMissingFrom(SampleRow header, IReadOnlyList<SampleRow> rows) =>
        rows.Count > 0
        && rows.All(row => row.Width == header.Width + 1)
        && AreDistinct(rows, 0)
        && !HoldsFractions(rows, 2)
        && (
            AreNumbers(rows)
            || (header.Width > 2 && !TableHeader.IsNumeric(rows, 2) && TableHeader.IsNumeric(rows, header.Width))
        );

    /// <summary>
    /// How many of the first columns name rows. A table that is read and saved again gains one each time.
    /// </summary>
    public static int Columns(string[] names, IReadOnlyList<SampleRow> rows) =>
        names
            .TakeWhile(
                (name, column) =>
                    names.Length - column is > 2 and var left
                    && !HoldsFractions(rows, column + 2)
                    && (
                        name.Length == 0
                            ? AreNumbers(rows, column) || (left > 3 && AreDistinct(rows, column))
                            : left > 3
                                && AreNumbers(rows, column)
                                && (
                                    ColumnNames.IsRowName(name)
                                    || (ColumnNames.IsBookkeeping(name) && AreDistinct(rows, column))
                                )
                    )
            )
            .Count();

    /// <summary>
    /// Whether a column holds numbers of which some are not whole, as weights do and nodes' names hardly ever.
    /// </summary>
    public static bool HoldsFractions(IReadOnlyList<SampleRow> rows, int column) =>
        rows.All(row => WeightParser.IsNumber(row[column]))
        && rows.Any(row =>
            double.TryParse(row[column].Replace(',', '.'), CultureInfo.InvariantCulture, out double value)
            && !double.IsInteger(value)
        );

    private static bool AreDistinct(IReadOnlyList<SampleRow> rows, int column) =>
        rows.DistinctBy(row => row[column]).Count() == rows.Count;
}
