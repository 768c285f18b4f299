using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Arrays;

/// <summary>An adjacency matrix that comes as numbers, not as text. Rows and columns are counted from 0 here.</summary>
/// <param name="from">The name of the first row: 1 in MATLAB and 0 in NumPy.</param>
internal sealed class StoredMatrix(long rows, long columns, int from, NetworkBuilder network, Input input)
{
    private readonly MatrixNodes nodes = new(rows, columns, network, from: from);

    /// <summary>Whether the values are true and false, which add up to no more than true.</summary>
    public bool AreTruths { get; init; }

    private void Add(long row, long column, double value)
    {
        if (value == 0)
        {
            return;
        }

        (input.LineWord, input.Line) = ("row", row + from);
        (row, column) = (row + from, column + from);
        double weight = double.IsFinite(value)
            ? value
            : throw input.Fault(0, $"row {row}, column {column} holds {value}. Put 0 where there is no link.");
        network.Link(nodes.Row(row), nodes.Column(column), weight);
    }

    /// <summary>A sparse matrix may list a cell several times, and the cell is then their sum.</summary>
    public void AddSparse(List<(int Row, int Column, double Value)> entries)
    {
        entries.Sort();
        double sum = 0;
        foreach ((int place, (int row, int column, double value)) in entries.Index())
        {
            sum += value;
            if (place + 1 == entries.Count || (entries[place + 1].Row, entries[place + 1].Column) != (row, column))
            {
                Add(row, column, AreTruths ? Math.Min(sum, 1) : sum);
                sum = 0;
            }
        }

        entries.Clear();
    }

    public void AddDense(Func<double> next, bool byColumn)
    {
        for (long cell = 0; cell < rows * columns; cell++)
        {
            if (next() is var value and not 0)
            {
                Add(byColumn ? cell % rows : cell / columns, byColumn ? cell / rows : cell % columns, value);
            }
        }
    }

    /// <summary>Compressed sparse rows, or columns.</summary>
    /// <param name="starts">Where each row's, or column's, entries begin, and last where they all end.</param>
    public void AddCompressed(List<int> starts, Func<int, int> indexOf, Func<double> next, bool byColumn)
    {
        if (starts[0] != 0 || starts.Zip(starts.Skip(1)).Any(run => run.First > run.Second))
        {
            throw Slice.CutOff(input);
        }

        List<(int, int, double)> entries = [];
        for (int outer = 0; outer + 1 < starts.Count; outer++)
        {
            for (int entry = starts[outer]; entry < starts[outer + 1]; entry++)
            {
                int inner = indexOf(entry);
                entries.Add(byColumn ? (inner, outer, next()) : (outer, inner, next()));
            }

            AddSparse(entries);
        }
    }

    /// <summary>
    /// Checks a declared number of entries. A symmetric matrix has two for each link, and may fill its diagonal.
    /// </summary>
    public void ExpectEntries(long count) => network.ExpectLinks((count - Math.Min(rows, columns)) / 2);
}
