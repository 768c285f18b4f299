using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>Weighs the other shapes that a table may have. Its best reading as a link list scores 0.</summary>
internal static class ShapeEvidence
{
    public static IEnumerable<Scored<Layout>> Weigh(TableHeader header, SecondFile? second)
    {
        Table table = header.Table;
        if (EdgeIndex.Fits(table))
        {
            yield return new(new Layout(header, Shape.EdgeIndex), Scored.Sure);
        }
        else if (second is null && new MatrixLayout(table).Score() is { } score)
        {
            yield return new(new Layout(header, Shape.Matrix), score);
        }
        else if (second is null && ListsNeighbours(header))
        {
            yield return new(
                new Layout(header, Shape.Adjacency) { Doubt = "the rows differ in length, as in an adjacency list" },
                Scored.Sure
            );
        }
    }

    /// <summary>Each node has one row, of any length, in which all cells are of one kind.</summary>
    private static bool ListsNeighbours(TableHeader header) =>
        header.Names is null
        && header[0].Distinct == header.Rows.Count
        && header.Rows.Any(row => row.Cells.Length > 3)
        && 5 * header.Rows.Count(row => row.Cells.Length == header.UsualWidth) < 4 * header.Rows.Count
        && header.Rows.All(row =>
            row.Cells.All(cell => cell != "" && WeightParser.IsNumber(cell) == header[0].IsWhole)
        );
}
