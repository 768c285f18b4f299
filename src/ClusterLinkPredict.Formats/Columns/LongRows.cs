using System.Globalization;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// A link list on its side, as PyTorch Geometric's edge_index is saved: a row of sources, a row of targets, and
/// perhaps a row of weights.
/// </summary>
internal static class LongRows
{
    /// <summary>A link list of two rows may well have four columns.</summary>
    private const int FewestLinks = 5;

    /// <returns>The table with a link a row, or null where it is not of this kind.</returns>
    public static Table? Turn(Table table)
    {
        if (
            table.Sample is not { Count: > 1 and < 5 }
            || table.Sample[^1].Cells.Length < FewestLinks
            || table.LongSample().Count > 4
        )
        {
            return null;
        }

        string[][] rows = Links(table.Sample);
        if (
            !table.SampleIsAll
            || rows is not ([_, _] or [_, _, _])
            || rows[0].Length < FewestLinks
            || rows.Any(row => row.Length != rows[0].Length)
        )
        {
            return null;
        }

        string[]? sources = WholeNumbers(rows[0]),
            targets = WholeNumbers(rows[1]);
        bool words =
            !rows[0].Concat(rows[1]).Any(WeightParser.IsNumber)
            && ColumnNames.Ends(rows[0]) is null
            && rows[0].Intersect(rows[1]).Count() > 1;
        (sources, targets) = words ? (rows[0], rows[1]) : (sources, targets);

        // A matrix has few distinct values, and a short link list has the same weight or layer in both rows.
        if (
            sources is null
            || targets is null
            || sources.Union(targets).Count() < 3
            || 3 * sources.Zip(targets).Count(link => link.First == link.Second) > sources.Length
            || (
                rows.Length == 3
                && (
                    !rows[2].All(WeightParser.IsNumber)
                    || 3 * rows.Sum(row => row.Count(cell => cell == "0")) > 3 * sources.Length
                    || sources.Length < 6
                )
            )
        )
        {
            return null;
        }

        table.Reading.Layout.Add("a link in each column");
        table.Reading.LineWord = "column";
        table.Reading.Options = table.Reading.Options with { Header = true };
        string[] header = rows.Length == 3 ? ["source", "target", "weight"] : ["source", "target"];
        IEnumerable<string[]> links = sources.Select(
            (source, link) =>
                rows.Length == 3 ? [source, targets[link], rows[2][link]] : new[] { source, targets[link] }
        );
        return new RowTable(table.Reading, links.Prepend(header), firstLine: 0);
    }

    /// <summary>The rows, without the numbers that pandas gives rows and columns, or names for the rows.</summary>
    private static string[][] Links(IReadOnlyList<SampleRow> sample)
    {
        string[][] rows = [.. sample.Select(row => row.Cells)];
        bool corner = rows[0] is ["", "0", "1", ..];
        if (
            corner
            || (
                rows.Length > 2
                && sample[0].CountsFromZero
                && (rows.Length > 3 || !rows[2].Any(cell => cell.Contains('.')))
            )
        )
        {
            rows = rows[1..];
        }

        return corner || ColumnNames.Ends([.. rows.Select(row => row[0])]) is (0, 1)
            ? [.. rows.Select(row => row[1..])]
            : rows;
    }

    /// <summary>NumPy writes 3 as 3.000000000000000000e+00.</summary>
    private static string[]? WholeNumbers(string[] cells)
    {
        var names = new string[cells.Length];
        foreach ((int at, string cell) in cells.Index())
        {
            if (
                !double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                || !double.IsInteger(number)
                || number < 0
            )
            {
                return null;
            }

            names[at] = cell.All(char.IsAsciiDigit) ? cell : $"{number:F0}";
        }

        return names;
    }
}
