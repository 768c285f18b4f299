using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>Marks that a program leaves in a column of names, and that are no part of any name.</summary>
internal static class NameSpelling
{
    private static readonly string[] SheetErrors =
    [
        "#DIV/0!",
        "#N/A",
        "#NAME?",
        "#NULL!",
        "#NUM!",
        "#REF!",
        "#VALUE!",
        "#GETTING_DATA",
    ];

    /// <summary>
    /// pandas writes a column of whole numbers as 2.0 once it has had a gap. Where both ends are written so, the names
    /// agree with each other, and stay.
    /// </summary>
    public static bool HasFalsePoint(IReadOnlyList<SampleRow> rows, int column, int other)
    {
        static bool IsWhole(string cell) => cell.Length > 0 && cell.All(char.IsAsciiDigit);
        static bool HasPoint(string cell) => cell.EndsWith(".0", StringComparison.Ordinal) && IsWhole(cell[..^2]);
        return rows.All(row => HasPoint(row[column]) && !HasPoint(row[other])) && rows.Any(row => IsWhole(row[other]));
    }

    /// <summary>R quotes every name but a number, and leaves only its missing value bare.</summary>
    public static bool BareNaIsMissing(TableHeader header, int source, int target)
    {
        bool IsFromR(SampleRow row, int column) =>
            row.IsQuoted(column) || row[column] == "NA" || (header.IsQuoted && row[column].All(char.IsAsciiDigit));
        return (header.Names is null ? header.Rows.Any(row => row.IsQuoted(source)) : header.IsQuoted)
            && header.Rows.All(row => IsFromR(row, source) && IsFromR(row, target));
    }

    public static bool IsSheetError(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'#', ..] && cell.Length < 16 && SheetErrors.Contains(System.Text.Encoding.UTF8.GetString(cell));
}
