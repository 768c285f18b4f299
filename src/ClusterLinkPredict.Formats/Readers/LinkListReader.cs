using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Readers;

/// <summary>A link a row: CSV and its kin, sheets, STRING, SNAP, KONECT and NetworkX's edge lists.</summary>
internal static partial class LinkListReader
{
    /// <param name="format">What the notice calls the file, if its caller knows better than its content.</param>
    public static void Read(Table table, NetworkBuilder network, string? format = null)
    {
        Reading reading = table.Reading;
        var rows = new LinkRows(table);
        LinkColumns columns = rows.Columns;
        string comments = string.Join('\n', table.Comments);
        (Match konect, Match snap) = (Konect().Match(comments), Snap().Match(comments));
        reading.Layout.Insert(
            0,
            format is not null ? format
                : columns.StringScores ? "STRING"
                : konect.Success ? "KONECT"
                : snap.Success ? "SNAP"
                : "link list"
        );
        reading.Layout.Add(columns.Describe());
        (network.StringScores, network.WeightsMayBeMarks) = (columns.StringScores, columns.WeightIsUnnamed);
        network.Directed =
            konect.Groups["kind"].Value == "asym" || comments.StartsWith("# Directed", StringComparison.Ordinal);
        network.Weights.CommaIsDecimal = table is DelimitedTable { Delimiter: ';' };
        long promised = (konect.Success ? konect : snap).Groups["links"] is { Success: true } links
            ? long.Parse(links.Value, CultureInfo.InvariantCulture)
            : 0;
        reading.Line = 0;
        network.ExpectLinks(promised);

        // KONECT numbers each side of a two-mode network from 1.
        bool twoMode = konect.Groups["kind"].Value == "bip";
        if (twoMode)
        {
            reading.Note("two-mode, so the two sides are named r1, r2, ... and c1, c2, ...");
        }

        SizeLine? sizes = konect.Success || snap.Success ? null : SizeLine.Of(columns, reading);
        table.StartAt(columns.Header.FirstRow + (sizes is null ? 0 : 1));
        (long count, long usesOfFirstRow) = ReadRows(rows, twoMode, table is SheetTable, network, reading);
        sizes?.Settle(count, network);
        if (!twoMode && reading.Options.TwoSided is null)
        {
            CheckSides(columns, network.Sides, reading);
        }

        if (count < promised)
        {
            throw reading.Fault(
                $"the file ends after {count:N0} of the {promised:N0} links that its comments declare. "
                    + "If it is not cut off, remove that comment."
            );
        }

        if (
            columns.Header is { Names: null, Rows: [var first, ..] }
            && reading.Options.Header is null
            && usesOfFirstRow == 1
            && count > 3
            && !first.Cells.Any(WeightParser.IsNumber)
        )
        {
            reading.Note(
                $"warning: {Reading.List(first.Cells)} is read as a link, though no other has its names (--header "
                    + "skips it)"
            );
        }
    }

    /// <returns>The number of rows, and of those with a node of the first.</returns>
    private static (long Count, long UsesOfFirstRow) ReadRows(
        LinkRows rows,
        bool twoMode,
        bool isSheet,
        NetworkBuilder network,
        Reading reading
    )
    {
        LinkColumns columns = rows.Columns;
        bool twoSided = twoMode || reading.Options.TwoSided == true,
            needsWeight =
                columns.Weight >= 0 && (columns.Header.Names is not null || reading.Options.Columns is not null);
        rows.OnLoneNode = () =>
            network.Nodes.Of(rows.Source.IsEmpty ? rows.Target : rows.Source, twoSided && rows.Source.IsEmpty);
        long count = 0,
            usesOfFirstRow = 0;
        for (; rows.Next(); count++)
        {
            int a = network.Nodes.OfSource(twoMode ? [(byte)'r', .. rows.Source] : rows.Source),
                b = network.Nodes.Of(twoMode ? [(byte)'c', .. rows.Target] : rows.Target, secondSide: twoSided);
            ReadOnlySpan<byte> weight = rows.Weight;
            if (weight.IsEmpty && needsWeight)
            {
                throw reading.Fault(
                    $"the weight is missing from column {columns.Header.Shown(columns.Weight)}. "
                        + (isSheet ? "In an .xls file, an error such as #DIV/0! is a gap too. " : "")
                        + "Fill the gap, or use --weights none."
                );
            }

            network.Timeline?.Times.Add(rows.Time);
            network.Link(a, b, weight is [(byte)'{', .., (byte)'}'] ? WeightInDictionary(weight) : weight);
            usesOfFirstRow += Math.Min(a, b) < 2 ? 1 : 0;
        }

        return (count, usesOfFirstRow);
    }

    /// <summary>For a table that neither a flag nor its format calls one-sided or two-sided.</summary>
    private static void CheckSides(LinkColumns columns, Sides sides, Reading reading)
    {
        if (columns.NamesTwoKinds && sides.SharedName is { } name)
        {
            throw reading.Fault(
                0,
                $"{columns.Header.Shown(columns.Source)} and {columns.Header.Shown(columns.Target)} name two kinds of "
                    + $"thing, but both have {Reading.Quote(name)}. "
                    + "Use --two-sided to keep them apart, or --one-sided if that is one node."
            );
        }

        if (sides.AreApart)
        {
            reading.Note(
                "warning: the two columns share no name (--two-sided pairs only across them; "
                    + "--one-sided stops this warning)"
            );
        }
    }

    private static byte[] WeightInDictionary(ReadOnlySpan<byte> dictionary) =>
        Encoding.UTF8.GetBytes(DictionaryWeight().Match(Encoding.UTF8.GetString(dictionary)).Groups["weight"].Value);

    [GeneratedRegex(@"\A% *(?<kind>sym|asym|bip)\b.*(\n% *(?<links>[0-9]{1,18}) +[0-9]+ +[0-9]+)?")]
    private static partial Regex Konect();

    [GeneratedRegex(@"^# Nodes: [0-9]+ Edges: (?<links>[0-9]{1,18})", RegexOptions.Multiline)]
    private static partial Regex Snap();

    [GeneratedRegex("""['"](weight|value)['"]: *(np\.\w+\()?(?<weight>[^,)}]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex DictionaryWeight();
}
