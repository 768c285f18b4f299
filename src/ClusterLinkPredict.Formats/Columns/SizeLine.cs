using System.Globalization;
using System.Text;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// A first row that may give the numbers of nodes and links, as "4 3" or "4 4 3". It is held back until the other
/// rows have been read, and is a link unless they match it.
/// </summary>
/// <param name="standsOut">Whether it is of another length than the rows below, and so hardly a link.</param>
internal sealed class SizeLine(SampleRow row, bool standsOut, Reading reading)
{
    private readonly long[] sizes = Array.ConvertAll(row.Cells, cell => long.Parse(cell, CultureInfo.InvariantCulture));

    public static bool StandsOut(IReadOnlyList<SampleRow> rows) =>
        rows is [var first, _, ..] && IsSizes(first) && rows.Skip(1).All(row => row.Cells.Length != first.Cells.Length);

    public static SizeLine? Of(LinkColumns columns, Reading reading)
    {
        IReadOnlyList<SampleRow> rows = columns.Header.Rows;
        if (columns.Header.Names is not null || reading.Options.Header == false || rows.Count < 2 || !IsSizes(rows[0]))
        {
            return null;
        }

        bool standsOut = StandsOut(rows);
        return standsOut || (columns is { Source: 0, Target: 1, Time: < 0, Weight: 2 or < 0 } && rows.Count > 2)
            ? new SizeLine(rows[0], standsOut, reading)
            : null;
    }

    /// <param name="rows">How many rows came after this one.</param>
    public void Settle(long rows, NetworkBuilder network)
    {
        reading.Line = row.Line;
        bool Counts(long links) => links == rows || (standsOut && 2 * links == rows);
        long? nodes = sizes switch
        {
            [var n, var links] when Counts(links) => n,
            [var links, var n] when standsOut && Counts(links) => n,
            [var n, var again, var links] when n == again && Counts(links) => n,
            _ => null,
        };
        if (nodes is { } count && Declare(count, network.Nodes))
        {
            reading.Note($"the first row gives the sizes, {Reading.List(row.Cells)} (--no-header reads it as a link)");
        }
        else if (
            sizes is [var high, var wide, var entries]
            && entries == rows
            && high != wide
            && (standsOut || rows > 20)
            && Range(network.Nodes) is (1, var last)
            && last == Math.Max(high, wide)
        )
        {
            throw reading.Fault(
                $"this may give the size of a matrix of {high:N0} by {wide:N0}. "
                    + "Use --input-format mtx if so, or --no-header if it is a link."
            );
        }
        else if (
            standsOut
            && (
                !reading.Options.IgnoresWeights
                || reading.Options.TimeColumn is not null
                || reading.Options.Columns is not (null or ["1", "2"])
            )
        )
        {
            throw reading.Fault(
                $"if this row gives the sizes, they do not match the {Reading.Count(network.Nodes.Ids.Count, "node")} "
                    + $"and {Reading.Count(rows, "row")} "
                    + "below it, and the file may be cut off. Remove the row, or if it is a link, give it the same "
                    + "cells as the others."
            );
        }
        else
        {
            network.Link(
                network.Nodes.Of(row[0]),
                network.Nodes.Of(row[1], secondSide: reading.Options.TwoSided == true),
                Encoding.UTF8.GetBytes(row[2])
            );
        }
    }

    private static bool IsSizes(SampleRow row) => row.Cells.Length is 2 or 3 && row.Cells.All(ColumnNames.IsPosition);

    /// <summary>The lowest and the highest id, if all are numbers.</summary>
    private static (long First, long Last)? Range(NodeSet nodes) =>
        nodes.Ids.Count > 0 && nodes.Ids.All(ColumnNames.IsPosition)
            ? (
                nodes.Ids.Min(id => long.Parse(id, CultureInfo.InvariantCulture)),
                nodes.Ids.Max(id => long.Parse(id, CultureInfo.InvariantCulture))
            )
            : null;

    /// <summary>
    /// Whether the file has this many nodes. Numbered nodes that it then leaves without a link are added.
    /// </summary>
    private bool Declare(long count, NodeSet nodes)
    {
        if (count == nodes.Ids.Count)
        {
            return true;
        }

        if (Range(nodes) is not var (first, last))
        {
            return standsOut && count > nodes.Ids.Count;
        }

        long from = first == 0 ? 0 : 1;
        if (last >= from + count || !(standsOut || (last == from + count - 1 && sizes[^1] > last)))
        {
            return false;
        }

        if (reading.Options.TwoSided != true)
        {
            nodes.DeclareRange(count, from: from);
        }

        return true;
    }
}
