using System.Globalization;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Times;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>What shows that a row is a header, and not a link like those below it.</summary>
internal static class HeaderSigns
{
    public static bool IsKnown(string[] cells, IEnumerable<SampleRow> below)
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
    public static bool IsUnlikeTheRest(SampleRow row, SampleRow[] below, bool sameWidth = false)
    {
        bool Heads(int column) => IsWord(row[column]) && TableHeader.IsNumeric(below, column);
        bool beginsAsLink = row.Cells.Length > 3 && row[0] != "0" && row.Cells.Take(3).All(WeightParser.IsNumber);
        if (below.Length == 0 || beginsAsLink || (sameWidth && row.Cells.Length != below[0].Cells.Length))
        {
            return false;
        }

        // pandas leaves the row names' column unnamed, and numbers the columns that it has no names for.
        return (row[0].Length == 0 && row.Filled > 1 && RowNames.AreNumbers(below))
            || NamesMeanings(row.Cells, below)
            || HeadsTimes(row, below)
            || (
                row.CountsFromZero
                && !TableHeader.IsNumeric(below, 0)
                && !TableHeader.IsNumeric(below, 1)
                && !Recurs(row[0], row[1], below)
            )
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
    public static bool NamesMeanings(string[] cells, IReadOnlyList<SampleRow> below)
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

    public static bool Recurs(string a, string b, IEnumerable<SampleRow> rows) =>
        rows.Any(row => row.Cells.Take(2).Any(cell => cell.Length > 0 && (cell == a || cell == b)));
}
