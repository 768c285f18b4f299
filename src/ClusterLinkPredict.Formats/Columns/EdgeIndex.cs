using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// A link list on its side, as PyTorch Geometric's edge_index is saved: a row of sources, a row of targets, and
/// perhaps a row of weights.
/// </summary>
internal static class EdgeIndex
{
    /// <summary>Whether the table is two or three long rows, of which the first two name the same nodes.</summary>
    public static bool Fits(Table table)
    {
        if (table.Sample.Count > 4 || Rows(table) is not [{ Length: > 4 } sources, var targets, .. var weights])
        {
            return false;
        }

        // A matrix has few distinct values, and a short link list has the same weight or layer in both rows.
        string[] names = [.. sources, .. targets];
        return targets.Length == sources.Length
            && KnownHeaders.Ends(sources) is null
            && (names.All(name => double.IsInteger(Column.NumberOf(name))) || !names.Any(WeightParser.IsNumber))
            && sources.Intersect(targets).Count() > 1
            && names.Distinct().Count() > 2
            && 3 * sources.Zip(targets).Count(link => link.First == link.Second) <= sources.Length
            && (weights is [] || (weights is [{ Length: > 5 } row] && row.All(cell => Column.NumberOf(cell) > 0)));
    }

    /// <summary>The same table with a link in each row.</summary>
    public static Table Turn(Table table)
    {
        (Input input, string[][] rows) = (table.Input, Rows(table));
        if (rows.Length is < 2 or > 3 || !table.SampleIsAll)
        {
            throw input.Fault(0, "an edge index has a row of sources, one of targets, and perhaps one of weights.");
        }

        input.Traits.Add("a link in each column");
        (input.LineWord, input.Options) = ("column", input.Options with { Header = true });
        string[] header = ["source", "target", "weight"];
        IEnumerable<string[]> links = Enumerable
            .Range(0, rows.Max(row => row.Length))
            .Select(link => Array.ConvertAll(rows, row => row.ElementAtOrDefault(link) ?? ""));
        return new RowTable(input, links.Prepend(header[..rows.Length]), firstLine: 0);
    }

    /// <summary>The rows, without the numbers that pandas gives rows and columns, or names for the rows.</summary>
    private static string[][] Rows(Table table)
    {
        string[][] rows = [.. table.Sample.Select(row => row.Cells)];
        bool hasCorner = rows[0] is ["", "0", "1", ..],
            hasRowToSpare = rows.Length > 3 || (rows.Length == 3 && !rows[2].Any(cell => cell.Contains('.')));
        rows = hasCorner || (table.Sample[0].CountsFromZero && hasRowToSpare) ? rows[1..] : rows;
        bool areNamed = hasCorner || KnownHeaders.Ends([.. rows.Select(row => row[0])]) is (0, 1);
        return [.. rows.Select(row => areNamed ? row[1..] : row)];
    }
}
