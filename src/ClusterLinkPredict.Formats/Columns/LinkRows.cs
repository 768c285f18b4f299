using System.Text;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Walks the rows of a link list that are links, each checked for having both its names and no cell too many.
/// </summary>
internal sealed class LinkRows
{
    private readonly Table table;
    private readonly byte[]? sourceHeading;
    private readonly int source,
        target,
        weight,
        label,
        interaction,
        mostCells,
        falsePoint;
    private readonly bool plain,
        bareNaIsMissing;
    private bool anyLink;
    private long headers,
        nonLinks,
        missing;

    /// <param name="everyPair">Whether the rows that say "no link" count too.</param>
    public LinkRows(Table table, bool everyPair = false)
    {
        (this.table, Columns) = (table, new LinkColumns(table));
        (source, target, weight, mostCells) = (Columns.Source, Columns.Target, Columns.Weight, Columns.MostCells);
        TableHeader header = Columns.Header;
        label = everyPair ? -1 : Columns.Label;
        interaction = source == target ? ColumnNames.Find(header.Names!, "interaction") : -1;
        falsePoint =
            NameSpelling.HasFalsePoint(header.Rows, source, target) ? source
            : NameSpelling.HasFalsePoint(header.Rows, target, source) ? target
            : -1;
        bareNaIsMissing = NameSpelling.BareNaIsMissing(header, source, target);
        plain = interaction < 0 && falsePoint < 0 && !Columns.HasSecondNames;
        sourceHeading =
            header.Names is { } names && Math.Max(source, target) < names.Length
                ? Encoding.UTF8.GetBytes(names[source])
                : null;
        if (falsePoint >= 0)
        {
            table.Reading.Note($"the .0 after each id in column {header.Shown(falsePoint)} dropped");
        }
    }

    public LinkColumns Columns { get; }

    /// <summary>Called at a row with one name and the weight 0, which is how a node with no link is written.</summary>
    public Action? OnLoneNode { get; set; }

    public ReadOnlySpan<byte> Source =>
        plain ? table[source]
        : interaction < 0 ? Name(source)
        : table[source][..Joint().Start];

    public ReadOnlySpan<byte> Target =>
        plain ? table[target]
        : interaction < 0 ? Name(target)
        : table[target][Joint().End..];

    public ReadOnlySpan<byte> Weight => table[weight];

    public ReadOnlySpan<byte> Time => table[Columns.Time];

    public bool Next()
    {
        while (table.Next())
        {
            if (IsLink())
            {
                return anyLink = true;
            }
        }

        Reading reading = table.Reading;
        if (!anyLink && nonLinks > 0)
        {
            throw reading.Fault(
                0,
                $"column {Columns.Header.Shown(label)} marks every row as no link. "
                    + $"To read them all the same, use {EveryRow()}."
            );
        }

        reading.Note(
            nonLinks,
            "row",
            $"marked as no link in column {(label < 0 ? "" : Columns.Header.Shown(label))} dropped"
        );
        reading.Note(missing, "row", "with R's missing value NA for a name dropped");
        reading.Note(headers, "repeat", "of the header skipped");
        reading.Note(
            (table as DelimitedTable)?.LaterComments ?? 0,
            "line",
            "among the links skipped as comments (quote a name that begins with # or %)"
        );
        return false;
    }

    private bool IsLink()
    {
        ReadOnlySpan<byte> first = Source,
            second = Target;
        if (
            first is [] or [(byte)'#', ..]
            || second is [] or [(byte)'#', ..]
            || Weight is [(byte)'#', ..]
            || table.Count > mostCells
        )
        {
            if (OnLoneNode is not null && first.IsEmpty != second.IsEmpty && Weight is [(byte)'0'])
            {
                OnLoneNode();
                return false;
            }

            Check();
        }

        if (sourceHeading is not null && first.SequenceEqual(sourceHeading) && IsHeaderAgain())
        {
            headers++;
        }
        else if (bareNaIsMissing && (IsBareNa(source) || IsBareNa(target)))
        {
            missing++;
        }
        else if (label >= 0 && !(LinkLabels.Says(table[label]) ?? throw NoLabel()))
        {
            nonLinks++;
        }
        else
        {
            return true;
        }

        return false;
    }

    private void Check()
    {
        foreach (
            int column in new[] { source, target, weight }.Where(column =>
                NameSpelling.IsSheetError(table[column]) && !table.IsQuoted(column)
            )
        )
        {
            string cell =
                table is SheetTable
                    ? $"cell {SheetTable.Letters(column)}{table.Reading.Line}"
                    : $"column {Columns.Header.Shown(column)}";
            throw table.Reading.Fault(
                $"{cell} holds the spreadsheet error {table.Text(column)}. Correct its formula, or remove the row."
            );
        }

        if (Source.IsEmpty || Target.IsEmpty)
        {
            throw table.Reading.Fault(
                $"a link needs two names, and column {Columns.Header.Shown(Source.IsEmpty ? source : target)} is empty "
                    + $"in {Shown()}. Correct or remove the row, or check --delimiter and --columns."
            );
        }

        if (table.Count > mostCells)
        {
            throw table.Reading.Fault(
                $"{Shown()} has {table.Count} cells, which is more than the table has columns. "
                    + "Put quotes around a cell that holds the separator."
            );
        }
    }

    private ReadOnlySpan<byte> Name(int column)
    {
        ReadOnlySpan<byte> cell = table[column];
        return cell.IsEmpty && Columns.HasSecondNames ? table[column + 1]
            : column == falsePoint && cell.EndsWith(".0"u8) ? cell[..^2]
            : cell;
    }

    private bool IsBareNa(int column) => table[column].SequenceEqual("NA"u8) && !table.IsQuoted(column);

    private InputException NoLabel() =>
        table.Reading.Fault(
            $"column {Columns.Header.Shown(label)} says whether a pair is linked, but has "
                + $"{Reading.Quote(table[label])} here. Correct it, or read every row as a link with {EveryRow()}."
        );

    private string EveryRow() => $"{TableContent.Flag(source, target, label)} --weights none";

    /// <summary>
    /// Files joined by cat keep their headers. A link between two nodes named like the columns has a weight that is a
    /// number.
    /// </summary>
    private bool IsHeaderAgain() =>
        table.Texts().SequenceEqual(Columns.Header.Names!) && !Columns.Header.Names!.Any(ColumnNames.IsPosition);

    /// <summary>Where " (pp) " stands in Cytoscape's "A (pp) B". A name may have brackets of its own.</summary>
    private Range Joint()
    {
        ReadOnlySpan<byte> joint = [.. " ("u8, .. table[interaction].Trim((byte)' '), .. ") "u8];
        return table[source].IndexOf(joint) is >= 0 and var at
            ? at..(at + joint.Length)
            : throw table.Reading.Fault(
                $"{Reading.Quote(table[source])} does not name a link as Cytoscape does, as in 'A (pp) B'. "
                    + "Choose two columns with --columns."
            );
    }

    private string Shown() =>
        Reading.Quote(string.Join(table is DelimitedTable text ? text.Delimiter : '|', table.Texts()));
}
