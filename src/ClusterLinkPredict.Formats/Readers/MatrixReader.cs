using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Readers;

/// <summary>An adjacency matrix in a table, whole or one triangle. A cell that is 0 or empty is no link.</summary>
internal static class MatrixReader
{
    public static void Read(Table table, NetworkBuilder network)
    {
        Reading reading = table.Reading;
        SampleRow[] rows = MatrixLayout.Rows(table) is { Length: > 1 } found
            ? found
            : throw reading.Fault(0, "a matrix needs at least two rows.");
        bool labelled = reading.Options.Header != false && MatrixLayout.IsLabelled(table);
        bool header = reading.Options.Header
            ?? (
                labelled
                || !rows[0].Cells.All(WeightParser.IsNumber)
                || (rows[0].CountsFromZero && rows.Length != rows[0].Cells.Length)
            );
        bool rowLabels = labelled || (header && rows[0][0].Length == 0) || !TableHeader.IsNumeric(rows.Skip(1), 0);
        int titles = table.Sample.Count - rows.Length,
            first = rowLabels ? 1 : 0;
        reading.Layout.Insert(0, "adjacency matrix");
        reading.Note(titles, $"title {reading.LineWord}", "skipped");
        reading.Line = rows[0].Line;
        network.Weights.CommaIsDecimal = table is DelimitedTable { Delimiter: ';' };

        string[] labels = !header
            ? rowLabels
                ? throw reading.Fault("the matrix labels its rows but not its columns. Add a row of labels.")
                : [.. Enumerable.Range(1, rows.Max(row => row.Cells.Length)).Select(number => $"{number}")]
            : rowLabels
                ? MatrixLayout.Labels(rows)
                : rows[0].Cells;
        bool twoSided = HasTwoSides(table, rows[(header ? 1 : 0)..], labels, labelled, rowLabels);
        labelled &= !twoSided;
        if (twoSided && !rowLabels)
        {
            reading.Note(header ? "rows are named r1, r2, ..." : "rows are named r1, r2, ... and columns c1, c2, ...");
        }

        bool apart = twoSided && reading.Options.TwoSided != false;
        int[] columns =
        [
            .. labels.Select(label => network.Nodes.Of(twoSided && !header ? "c" + label : label, secondSide: apart)),
        ];
        if (columns.Distinct().Count() < columns.Length)
        {
            throw reading.Fault("two columns of the matrix have the same label. Rename one.");
        }

        table.StartAt(titles + (header ? 1 : 0));
        var places = new MatrixLabels(labelled ? labels : []);
        int count = 0,
            width = 0;
        bool even = rows.Skip(1).SkipLast(1).All(row => row.Width == labels.Length + first);
        for (; table.Next(); count++)
        {
            if (table.Count > labels.Length + first || (!rowLabels && !twoSided && count == labels.Length))
            {
                throw reading.Fault(
                    $"the row does not fit a matrix of {labels.Length:N0} columns. "
                        + "Correct it, or use --input-format links."
                );
            }

            if (even && table.Width < width && rows.Length > 3)
            {
                throw reading.Fault("the row is shorter than those above it. Check that the file is not cut off.");
            }

            width = Math.Min(table.Width, labels.Length + first);
            int node =
                labelled ? NodeOf(table.Text(0), places, columns, network.Nodes, reading)
                : rowLabels ? network.Nodes.Of(table[0])
                : twoSided ? network.Nodes.Of(count + 1, "r")
                : columns[count];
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

        if (count < labels.Length && (labelled || !rowLabels) && !twoSided)
        {
            throw reading.Fault(
                $"the matrix ends after {count:N0} of its {labels.Length:N0} rows. Check that the file is not cut off."
            );
        }
    }

    /// <summary>
    /// Rows and columns are different nodes if they share no label, or if they have none and differ in number.
    /// </summary>
    private static bool HasTwoSides(Table table, SampleRow[] body, string[] labels, bool labelled, bool rowLabels) =>
        table.Reading.Options.TwoSided == true
        || (
            !labelled
            && (
                rowLabels
                    ? !body.Any(row => labels.Contains(row[0]))
                    : body.Length > labels.Length || (table.SampleIsAll && body.Length < labels.Length)
            )
        );

    /// <summary>A node is named as its row has it, since it is headers that programs respell.</summary>
    private static int NodeOf(string label, MatrixLabels places, int[] columns, NodeSet nodes, Reading reading)
    {
        int node = places.ColumnOf(label) is >= 0 and var column
            ? columns[column]
            : throw reading.Fault(
                $"no column has this row's label, {Reading.Quote(label)}. Spell the labels of rows and columns alike."
            );
        nodes.Label(nodes.Declare(node), label);
        return node;
    }
}
