using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.LinkTables;

/// <summary>An adjacency matrix in a table, whole or one triangle. A cell that is 0 or empty is no link.</summary>
internal static class MatrixReader
{
    public static void Read(Table table, NetworkBuilder network)
    {
        (Input input, var matrix) = (table.Input, new MatrixLayout(table));
        (string[] labels, int first) = (matrix.Labels, matrix.HasRowLabels ? 1 : 0);
        input.Traits.Insert(0, "adjacency matrix");
        input.Note(matrix.Titles, $"title {input.LineWord}", "skipped");
        input.Line = table.Sample[matrix.Titles].Line;
        network.Weights.CommaIsDecimal = table is DelimitedTable { Delimiter: ';' };
        if (matrix is { HasHeader: false, HasRowLabels: true })
        {
            throw input.Fault("the matrix labels its rows but not its columns. Add a row of labels.");
        }

        // A row is the column with its label; or the one of its place; or else a node of another side.
        bool told = input.Options.TwoSided == true,
            byLabel = !told && matrix.LabelsMatch,
            byPlace = !told && !byLabel && (matrix.HasRowLabels ? matrix.IsMirrored : matrix.IsSquare),
            sharesNames = matrix.Body.Any(row => !WeightParser.IsNumber(row[0]) && labels.Contains(row[0])),
            twoSided = told || !(byLabel || byPlace || sharesNames);
        if (twoSided && first == 0)
        {
            input.Note($"rows are named r1, r2, ...{(matrix.HasHeader ? "" : " and columns c1, c2, ...")}");
        }

        CheckNoTotal(labels.LastOrDefault(""), input);
        bool apart = twoSided && input.Options.TwoSided != false;
        int[] columns =
        [
            .. labels.Select(label => network.Nodes.Of(twoSided && !matrix.HasHeader ? "c" + label : label, apart)),
        ];
        if (columns.Distinct().Count() < columns.Length)
        {
            throw input.Fault("two columns of the matrix have the same label. Rename one.");
        }

        table.StartAt(matrix.Titles + (matrix.HasHeader ? 1 : 0));
        bool even = matrix.Body.Length > 2 && matrix.Body.SkipLast(1).All(row => row.Width == labels.Length + first);
        int count = 0;
        for (; table.Next(); count++)
        {
            if (
                table.Count > labels.Length + first
                || (byPlace && count == labels.Length)
                || (even && table.Width < labels.Length + first)
            )
            {
                throw input.Fault(
                    $"the row does not fit a matrix of {labels.Length:N0} columns. Check that the file is not cut off."
                );
            }

            CheckNoTotal(table.Text(0), input);
            int node =
                byLabel ? NodeOf(table.Text(0), matrix, columns, network.Nodes, input)
                : byPlace ? columns[count]
                : first == 1 ? network.Nodes.Of(table[0])
                : network.Nodes.Of(count + 1, "r");
            for (int column = 0; column < table.Count - first; column++)
            {
                // The diagonal is often struck out.
                ReadOnlySpan<byte> cell = table[column + first];
                if (!cell.IsEmpty && (node != columns[column] || WeightParser.IsNumber(table.Text(column + first))))
                {
                    network.Cell(node, columns[column], cell);
                }
            }
        }

        if (count < labels.Length && (byLabel || byPlace))
        {
            string cause = $"the matrix ends after {count:N0} of its {labels.Length:N0} rows, and may be cut off";
            throw input.Doubt(input.Line, cause, ("--two-sided", "if its rows and columns are different nodes"));
        }
    }

    /// <summary>Spreadsheets and pandas add margins to a pivot, which would be nodes linked to all others.</summary>
    private static void CheckNoTotal(string label, Input input)
    {
        if (!input.Options.MatchCase && label.ToLowerInvariant() is "total" or "grand total" or "sum" or "all")
        {
            string cause = $"{Input.Quote(label)} seems to head the totals, so remove them";
            throw input.Doubt(input.Line, cause, ("--match-case", "if it is a node"));
        }
    }

    /// <summary>A node is named as its row has it, since it is headers that programs respell.</summary>
    private static int NodeOf(string label, MatrixLayout matrix, int[] columns, NodeSet nodes, Input input)
    {
        int node = matrix.ColumnOf(label) is >= 0 and var column
            ? columns[column]
            : throw input.Fault(
                $"no column has this row's label, {Input.Quote(label)}. Spell the labels of rows and columns alike."
            );
        nodes.Label(nodes.Declare(node), label);
        return node;
    }
}
