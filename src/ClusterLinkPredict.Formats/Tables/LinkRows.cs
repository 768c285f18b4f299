using System.Text;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>Walks the rows of a link list, each checked for having both its names and no cell too many.</summary>
internal sealed class LinkRows
{
    private readonly Table table;
    private readonly byte[]? sourceHeading,
        targetHeading;
    private readonly int interaction;
    private long headers;

    public LinkRows(Table table)
    {
        (this.table, Columns) = (table, LinkColumns.Find(table));
        interaction = Columns.Source == Columns.Target ? ColumnNames.Find(Columns.Header.Names!, "interaction") : -1;
        if (Columns.Header.Names is { } names && Math.Max(Columns.Source, Columns.Target) < names.Length)
        {
            (sourceHeading, targetHeading) = (
                Encoding.UTF8.GetBytes(names[Columns.Source]),
                Encoding.UTF8.GetBytes(names[Columns.Target])
            );
        }
    }

    public LinkColumns Columns { get; }

    public ReadOnlySpan<byte> Source =>
        interaction < 0 ? table[Columns.Source] : table[Columns.Source][..Joint().Start];

    public ReadOnlySpan<byte> Target => interaction < 0 ? table[Columns.Target] : table[Columns.Target][Joint().End..];

    public ReadOnlySpan<byte> Weight => table[Columns.Weight];

    public bool Next()
    {
        Reading reading = table.Reading;
        while (table.Next())
        {
            if (Source.IsEmpty || Target.IsEmpty)
            {
                string column = Columns.Header.Shown(Source.IsEmpty ? Columns.Source : Columns.Target);
                throw reading.Fault(
                    $"a link needs two names, and column {column} is empty in {Shown()}. "
                        + $"Correct or remove the row, or check --delimiter and --columns."
                );
            }

            if (table.Count > Columns.Width)
            {
                throw reading.Fault(
                    $"{Shown()} has {table.Count} cells, which is more than the table has columns. "
                        + $"Put quotes around a cell that holds the separator."
                );
            }

            if (!IsHeaderAgain())
            {
                return true;
            }

            headers++;
        }

        reading.Note(headers, "repeat", "of the header skipped");
        reading.Note(
            (table as DelimitedTable)?.LaterComments ?? 0,
            "line",
            "among the links skipped as comments (quote a name that begins with # or %)"
        );
        return false;
    }

    /// <summary>
    /// Files joined by cat keep their headers. A link between two nodes named like the columns has a weight that is a
    /// number.
    /// </summary>
    private bool IsHeaderAgain() =>
        sourceHeading is not null
        && Source.SequenceEqual(sourceHeading)
        && Target.SequenceEqual(targetHeading)
        && table.Texts().SequenceEqual(Columns.Header.Names!)
        && !Columns.Header.Names!.Any(ColumnNames.IsPosition);

    /// <summary>Where " (pp) " stands in Cytoscape's "A (pp) B". A name may have brackets of its own.</summary>
    private Range Joint()
    {
        ReadOnlySpan<byte> joint = [.. " ("u8, .. table[interaction].Trim((byte)' '), .. ") "u8];
        return table[Columns.Source].IndexOf(joint) is >= 0 and var at
            ? at..(at + joint.Length)
            : throw table.Reading.Fault(
                $"{Reading.Quote(table[Columns.Source])} does not name a link as Cytoscape does, as in 'A (pp) B'. "
                    + $"Choose two columns with --columns."
            );
    }

    private string Shown() =>
        Reading.Quote(string.Join(table is DelimitedTable text ? text.Delimiter : '|', table.Texts()));
}
