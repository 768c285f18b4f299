using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>Matrix Market, in coordinate or array form. Nodes are named by their numbers.</summary>
internal static class MatrixMarketReader
{
    public static bool Recognises(Source source) => IsBanner(source.Head.TrimStart()) || source.Extension == "mtx";

    public static void Read(Source source, NetworkBuilder network)
    {
        (Input input, NodeSet nodes) = (source.Input, network.Nodes);
        var table = new DelimitedTable(source, Delimiters.Spaces) { QuotesEndWithLine = true };
        if (!table.Next())
        {
            throw input.Fault(0, table.Comments.Count == 0 ? "the file is empty." : "the file holds no matrix.");
        }

        string[] banner = table.Comments.Find(IsBanner)?.ToLowerInvariant().Split(' ', '\t') ?? [];
        bool array = banner.Contains("array"),
            skew = banner.Contains("skew-symmetric"),
            half = skew || banner.Contains("symmetric");
        if (
            banner.Contains("complex")
            || table.Count != (array ? 2 : 3)
            || (banner.Length == 0 && input.Options.Format is null && !table[0].SequenceEqual(table[1]))
        )
        {
            throw input.Fault(
                banner.Contains("complex")
                    ? "complex numbers cannot be weights. Save the matrix as real numbers."
                    : "a Matrix Market file gives its size here. If this is a link list, use --input-format links."
            );
        }

        long rows = nodes.SizeIn(table.Text(0)),
            columns = nodes.SizeIn(table.Text(1));
        if (half && rows != columns)
        {
            throw input.Fault("a symmetric matrix must be square.");
        }

        var matrix = new MatrixNodes(rows, columns, network, symmetric: half);
        long entries = !array ? nodes.SizeIn(table.Text(2))
            : half ? rows * (rows + (skew ? -1 : 1)) / 2
            : rows * columns,
            count = 0;
        network.ExpectLinks(array ? 0 : entries);
        (network.Directed, network.HasNoArrows) = (!half && !matrix.HasTwoSides, half);
        int cells =
            array ? 1
            : banner.Contains("pattern") ? 2
            : 3;
        for (long row = skew ? 2 : 1, column = 1; table.Next(); count++)
        {
            if (count == entries || (table.Count != cells && banner.Length > 0))
            {
                throw input.Fault(
                    count == entries
                        ? $"the file has more than the {entries:N0} entries that it declares. Correct its size line."
                        : $"an entry of this matrix has {Input.Count(cells, "number")}, not {table.Count}. "
                            + "Check that the file is not cut off."
                );
            }

            if (array)
            {
                network.Cell(matrix.Row(row), matrix.Column(column), table[0]);
                (row, column) = row < rows ? (row + 1, column) : (half ? column + (skew ? 2 : 1) : 1, column + 1);
            }
            else
            {
                int node = matrix.Row(nodes.NumberIn(table[0], rows));
                network.Link(node, matrix.Column(nodes.NumberIn(table[1], columns)), table[2]);
            }
        }

        if (count < entries)
        {
            throw input.Fault(
                input.Line - 1,
                $"the file ends after {count:N0} of its {entries:N0} entries. Check that it is not cut off."
            );
        }
    }

    private static bool IsBanner(string line) =>
        line.StartsWith('%') && line.TrimStart('%', ' ').StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);
}
