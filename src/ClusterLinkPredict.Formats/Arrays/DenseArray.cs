using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.LinkTables;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Arrays;

/// <summary>
/// An array of two dimensions: a link list if it is long and narrow and begins with ids, and else a matrix.
/// </summary>
/// <param name="From">The name of a matrix's first row.</param>
internal sealed record DenseArray(ArrayValues Values, long Rows, long Columns, bool ByColumn, int From)
{
    /// <summary>Source, target, weight and time.</summary>
    private const int WidestList = 4;

    public void Read(NetworkBuilder network, Input input)
    {
        CheckedStream.CheckSize(long.CreateSaturating((double)Rows * Columns * Values.Type.Size), input);
        NetworkFormat? format = input.Options.Format;
        bool told = format == NetworkFormat.Links || input.Options is not { Columns: null, TimeColumn: null };
        bool listed = told || Values.Type.IsText;
        bool narrow = Rows != Columns && Math.Min(Rows, Columns) is >= 2 and <= WidestList;
        if (!listed && (format == NetworkFormat.Matrix || !narrow))
        {
            new StoredMatrix(Rows, Columns, From, network, input).AddDense(Values.Next, ByColumn);
            return;
        }

        // PyTorch Geometric's edge_index has a link in each column.
        bool turned =
            (Columns > Rows && Columns > WidestList)
            || (Rows == 2 && Columns > 2 && !Values.Type.IsText && Values.Type.Kind != 'f');
        (long links, long width) = turned ? (Columns, Rows) : (Rows, Columns);
        network.ExpectLinks(links);
        byte[] bytes =
            width <= 200 && Values.Count * Values.Type.Size < 1L << 30
                ? Held(input)
                : throw input.Fault("the array is too wide or too large for a link list. Save it as CSV.");
        int size = Values.Type.Size;
        ReadOnlySpan<byte> At(long link, long place) =>
            bytes.AsSpan((int)(ByColumn == turned ? (link * width) + place : (place * links) + link) * size, size);

        IEnumerable<int> all = Enumerable.Range(0, (int)links);
        double[] Numbers(int link) =>
            [.. Enumerable.Range(0, (int)width).Select(place => Values.Type.Number(At(link, place)))];
        if (!listed && !AreLinks([.. all.Take(5000).Select(Numbers)]))
        {
            var again = new ArrayValues(new MemoryStream(bytes), Values.Type, Values.Count, input);
            new StoredMatrix(Rows, Columns, From, network, input).AddDense(again.Next, ByColumn);
            return;
        }

        input.LineWord = "link";
        input.Options = input.Options with { Header = input.Options.Header ?? false };
        IEnumerable<string[]> rows = all.Select(link =>
            Enumerable.Range(0, (int)width).Select(place => Values.Type.Text(At(link, place))).ToArray()
        );
        LinkListReader.Read(new RowTable(input, rows, firstLine: 1), network);
    }

    /// <summary>A narrow matrix has fractions, or mostly 0 and 1, where a list has ids.</summary>
    private static bool AreLinks(double[][] rows) =>
        rows.All(row => row.Take(2).All(id => id >= 0 && double.IsInteger(id)))
        && rows.Any(row => Math.Max(row[0], row[1]) > 1)
        && 3 * rows.Count(row => row is [0, 0, ..]) < rows.Length
        && 2 * rows.Sum(row => row.Count(number => number == 0)) <= rows.Sum(row => row.Length);

    private byte[] Held(Input input)
    {
        input.Afford(3 * Values.Count * Values.Type.Size, "the array", "Save it as CSV.");
        using var held = new MemoryStream();
        for (long value = 0; value < Rows * Columns; value++)
        {
            held.Write(Values.NextBytes());
        }

        return held.ToArray();
    }
}
