using System.Text;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>Gives one end's name in each row, less any marks that a program has left on it.</summary>
internal sealed class NameColumn
{
    private readonly Table table;
    private readonly int place,
        interaction,
        standIn;
    private readonly bool isSource,
        isAsWritten,
        hasFalsePoint,
        bareNaIsMissing;

    public NameColumn(Layout layout, bool isSource)
    {
        TableHeader header = layout.Header;
        (table, this.isSource, isAsWritten) = (header.Table, isSource, header.Table.Input.Options.MatchCase);
        (place, int other) = isSource ? (layout.Source, layout.Target) : (layout.Target, layout.Source);
        interaction = place == other ? ColumnNames.Find(header.Names!, "interaction") : -1;

        // Where a name is missing, as some are in HIPPIE, the id beside it serves.
        standIn = header.Width > 3 && place + 1 != other && header[place].IsAliasOf(header[place + 1]) ? place + 1 : -1;

        // pandas writes whole numbers as 2.0 once their column has had a gap. Where both ends are so, they agree.
        static bool HasPoint(string cell) => cell is [_, .., '.', '0'] && cell[..^2].All(char.IsAsciiDigit);
        hasFalsePoint = !isAsWritten && header.Rows.All(row => HasPoint(row[place]) && !HasPoint(row[other]));
        if (hasFalsePoint)
        {
            table.Input.Note($"the .0 after each id in column {header.Shown(place)} dropped");
        }

        // R quotes every name but a number, and leaves only its missing value bare.
        bool quotesHeader = header.Row?.IsQuoted(1) == true;
        bool IsFromR(SampleRow row, int at) =>
            row.IsQuoted(at) || row[at] == "NA" || (quotesHeader && row[at].All(char.IsAsciiDigit));
        bareNaIsMissing =
            !isAsWritten
            && (header.Names is null ? header.Rows.Any(row => row.IsQuoted(place)) : quotesHeader)
            && header.Rows.All(row => IsFromR(row, place) && IsFromR(row, other));
    }

    public bool IsMissing => bareNaIsMissing && table[place].SequenceEqual("NA"u8) && !table.IsQuoted(place);

    /// <summary>Nearly every name is its cell, which is checked first, since this runs for each row.</summary>
    public ReadOnlySpan<byte> NameIn(ReadOnlySpan<byte> cell) =>
        interaction < 0 && !hasFalsePoint && cell is not ([] or [.., (byte)'+', _, _]) ? cell : Mended(cell);

    private ReadOnlySpan<byte> Mended(ReadOnlySpan<byte> cell) =>
        cell switch
        {
            [] => table[standIn],
            _ when interaction >= 0 => isSource ? cell[..Joint().Start] : cell[Joint().End..],
            [.. var whole, (byte)'.', (byte)'0'] when hasFalsePoint => whole,
            [_, .., (byte)'e', (byte)'+', _, _] when !isAsWritten => Whole(cell),
            _ => cell,
        };

    /// <summary>R writes the id 100000 as 1e+05, and NumPy writes 3 as 3.000000000000000000e+00.</summary>
    private static ReadOnlySpan<byte> Whole(ReadOnlySpan<byte> cell) =>
        Column.NumberOf(Encoding.UTF8.GetString(cell)) is var number and < 1e15 && double.IsInteger(number)
            ? Encoding.UTF8.GetBytes($"{(long)number}")
            : cell;

    /// <summary>Where " (pp) " stands in Cytoscape's "A (pp) B". A name may have brackets of its own.</summary>
    private Range Joint()
    {
        ReadOnlySpan<byte> joint = [.. " ("u8, .. table[interaction].Trim((byte)' '), .. ") "u8];
        return table[place].IndexOf(joint) is >= 0 and var at
            ? at..(at + joint.Length)
            : throw table.Input.Fault(
                $"{Input.Quote(table[place])} does not name a link as Cytoscape does, as in 'A (pp) B'. "
                    + "Choose two columns with --columns."
            );
    }
}
