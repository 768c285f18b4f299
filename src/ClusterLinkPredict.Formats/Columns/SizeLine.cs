using System.Text;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// A first row that may give the numbers of nodes and links, as "4 3" or "4 4 3". It is held back until the other
/// rows have been read, and is a link unless they match it.
/// </summary>
/// <param name="standsOut">Whether it is of another length than the rows below, and so hardly a link.</param>
internal sealed class SizeLine(SampleRow row, bool standsOut, Input input)
{
    public static bool StandsOut(IReadOnlyList<SampleRow> rows) =>
        rows is [var first, _, ..] && IsSizes(first) && rows.Skip(1).All(row => row.Cells.Length != first.Cells.Length);

    public static SizeLine? Of(Layout layout)
    {
        (TableHeader header, Input input) = (layout.Header, layout.Header.Table.Input);
        SampleRow first = header.Table.Sample[header.FirstRow];
        bool standsOut = first != header.Rows[0],
            plain = layout is { Source: 0, Target: 1, Time: < 0, Label: < 0, Weight: 2 or < 0, Header.Rows.Count: > 2 };
        return header.Names is null && input.Options.Header is null && IsSizes(first) && (standsOut || plain)
            ? new SizeLine(first, standsOut, input)
            : null;
    }

    /// <param name="rows">How many rows came after this one.</param>
    public void Settle(long rows, NetworkBuilder network, bool weighted)
    {
        (input.Line, NodeSet nodes) = (row.Line, network.Nodes);
        long[] sizes = Array.ConvertAll(row.Cells, cell => (long)Column.NumberOf(cell));
        bool Counts(long links) => links == rows || (standsOut && 2 * links == rows);
        long? count = sizes switch
        {
            [var n, var links] when Counts(links) => n,
            [var links, var n] when standsOut && Counts(links) => n,
            [var n, var again, var links] when n == again && Counts(links) => n,
            _ => null,
        };
        (string, string) asLink = (standsOut ? "--no-header --columns 1,2" : "--no-header", "if it is a link");
        bool fitsMatrix = sizes is [_, _, var entries] && entries == rows && (standsOut || rows > 20);
        if (count is { } size && Declare(size, sizes[^1], nodes))
        {
            input.Note($"the first row gives the sizes, {Input.List(row.Cells)} (--no-header reads it as a link)");
        }
        else if (fitsMatrix && Range(nodes) == (1, sizes[..2].Max()))
        {
            const string Cause = "this row may give the size of a matrix";
            throw input.Doubt(row.Line, Cause, ("--input-format mtx", "if so"), asLink);
        }
        else if (standsOut)
        {
            string cause = $"if this row gives the sizes, they do not match the {nodes.Ids.Count:N0} nodes and "
                + $"{rows:N0} rows below it, and the file may be cut off";
            throw input.Doubt(row.Line, cause, asLink);
        }
        else
        {
            (int a, int b) = (nodes.Of(row[0]), nodes.Of(row[1], input.Options.TwoSided == true));
            network.Link(a, b, Encoding.UTF8.GetBytes(weighted ? row[2] : ""));
        }
    }

    private static bool IsSizes(SampleRow row) => row.Cells.Length is 2 or 3 && row.Cells.All(ColumnNames.IsPosition);

    /// <summary>The lowest and the highest id, if all are numbers.</summary>
    private static (double First, double Last)? Range(NodeSet nodes) =>
        nodes.Ids.Count > 0 && nodes.Ids.All(ColumnNames.IsPosition)
            ? (nodes.Ids.Min(Column.NumberOf), nodes.Ids.Max(Column.NumberOf))
            : null;

    /// <summary>Whether the file has this many nodes. Numbered nodes that it leaves without a link are added.</summary>
    private bool Declare(long count, long links, NodeSet nodes)
    {
        if (count == nodes.Ids.Count || Range(nodes) is not var (first, last))
        {
            return count == nodes.Ids.Count || (standsOut && count > nodes.Ids.Count);
        }

        long from = first == 0 ? 0 : 1;
        bool fits = last < from + count && (standsOut || (last == from + count - 1 && links > last));
        if (fits && input.Options.TwoSided != true)
        {
            nodes.DeclareRange(count, from: from);
        }

        return fits;
    }
}
