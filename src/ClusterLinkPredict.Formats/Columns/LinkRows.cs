using System.Runtime.CompilerServices;
using System.Text;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Walks the rows of a link list that are links, each checked for having both its names and no cell too many.
/// </summary>
internal sealed class LinkRows
{
    private readonly Table table;
    private readonly NameColumn source,
        target;
    private readonly byte[]? heading;
    private readonly int label,
        mostCells;
    private long links,
        headers,
        nonLinks,
        missing;

    /// <param name="everyPair">Whether the rows that say "no link" count too.</param>
    public LinkRows(Layout layout, bool everyPair = false)
    {
        bool isTurned = layout.Shape == Shape.EdgeIndex;
        Layout = layout = isTurned ? Layouts.Choose(EdgeIndex.Turn(layout.Header.Table), Shape.Links) : layout;
        (TableHeader header, table, label) = (layout.Header, layout.Header.Table, everyPair ? -1 : layout.Label);
        (source, target) = (new NameColumn(layout, isSource: true), new NameColumn(layout, isSource: false));
        bool mayRepeat = header.Names is not null && !table.Input.Context.IsVerbatim;
        heading = mayRepeat ? Encoding.UTF8.GetBytes(header.NameOf(layout.Target)) : null;

        // A row with more cells has had a name or a number split, unless that is the table's habit and harms no link.
        int last = Math.Max(Math.Max(layout.Source, layout.Target), layout.Weight);
        bool isHarmless = table.Input.Options.Columns is not null || last < header.Width - 1,
            maySplit = table is DelimitedTable { Delimiter: not '\t' };
        mostCells =
            header.Names is null ? (isHarmless || !maySplit ? int.MaxValue : Math.Max(header.UsualWidth, last + 1))
            : isHarmless && header.UsualWidth > header.Width ? int.MaxValue
            : Math.Max(header.Width, header.Rows.All(row => row.Width == header.Row?.Width) ? header.Row!.Width : 0);
        header.Start();
    }

    public Layout Layout { get; }

    /// <summary>Called at a row with one name and the weight 0, which is how a node with no link is written.</summary>
    public Action? OnLoneNode { get; set; }

    /// <summary>Called at a row that is marked as no link.</summary>
    public Action? OnNonLink { get; set; }

    public ReadOnlySpan<byte> Source => source.NameIn(table[Layout.Source]);

    public ReadOnlySpan<byte> Target => target.NameIn(table[Layout.Target]);

    /// <summary>The row's weight, or its value in a second file.</summary>
    public ReadOnlySpan<byte> Weight => table[Layout.Weight];

    public ReadOnlySpan<byte> Time => table[Layout.Time];

    /// <summary>The rows of a second file: pairs of a network's nodes, each perhaps with a value.</summary>
    public static LinkRows Of(Table table, SecondFile second, bool everyPair = true) =>
        new(Layouts.Choose(table, null, second), everyPair);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        while (table.Next())
        {
            if (IsLink())
            {
                links++;
                return true;
            }
        }

        (Input input, string shown) = (table.Input, Layout.Header.Shown(label));
        if (links == 0 && nonLinks > 0)
        {
            throw BadLabel(0, "marks every row as no link");
        }

        input.Note(nonLinks, "row", $"marked as no link in column {shown} dropped");
        input.Note(missing, "row", "with R's missing value NA for a name dropped");
        input.Note(headers, "repeat", "of the header skipped");
        input.Note(table.LaterComments, "comment", "among the links skipped");
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLink()
    {
        ReadOnlySpan<byte> first = table[Layout.Source],
            second = table[Layout.Target];
        if (heading is not null && second.SequenceEqual(heading) && IsHeaderAgain())
        {
            headers++;
            return false;
        }

        if (first.IsEmpty || second.IsEmpty || table.Count > mostCells)
        {
            if (OnLoneNode is not null && first.IsEmpty != second.IsEmpty && Weight is [(byte)'0'])
            {
                OnLoneNode();
                return false;
            }

            Check();
        }

        bool isMissing = source.IsMissing || target.IsMissing;
        bool? isLink = isMissing ? false : label < 0 ? true : Column.Says(table[label]);
        missing += isMissing ? 1 : 0;
        if (isLink == false && !isMissing)
        {
            nonLinks++;
            OnNonLink?.Invoke();
        }

        return isLink ?? throw BadLabel(table.Input.Line, $"has {Input.Quote(table[label])} here");
    }

    private void Check()
    {
        string row = Input.Quote(string.Join(table is DelimitedTable text ? text.Delimiter : '|', table.Texts()));
        string empty = Layout.Header.Shown(Source.IsEmpty ? Layout.Source : Layout.Target);
        if (Source.IsEmpty || Target.IsEmpty || table.Count > mostCells)
        {
            throw table.Input.Fault(
                table.Count > mostCells
                    ? $"{row} has {table.Count} cells, which is more than the table has columns. Put quotes around a "
                        + "cell that holds the separator, or name the column in the header."
                    : $"a link needs two names, and column {empty} is empty in {row}. Correct or remove the row, or "
                        + "check --delimiter and --columns."
            );
        }
    }

    private InputException BadLabel(long line, string but) =>
        table.Input.Doubt(
            line,
            $"column {Layout.Header.Shown(label)} says whether a pair is linked, but {but}",
            ((Layout with { Label = -1 }).Flags, "to read every row as a link")
        );

    /// <summary>Files joined by cat keep their headers, which may be comments.</summary>
    private bool IsHeaderAgain() =>
        Layout.Header.Names is { } names
        && table.Texts().Select(ColumnNames.Key).SequenceEqual(names.Select(ColumnNames.Key))
        && !names.Any(ColumnNames.IsPosition);
}
