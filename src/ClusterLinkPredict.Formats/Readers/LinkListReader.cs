using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Readers;

/// <summary>A link a row: CSV and its kin, sheets, STRING, SNAP, KONECT and NetworkX's edge lists.</summary>
internal static partial class LinkListReader
{
    public static void Read(Table table, NetworkBuilder network)
    {
        Reading reading = table.Reading;
        var rows = new LinkRows(table);
        LinkColumns columns = rows.Columns;
        string comments = string.Join('\n', table.Comments);
        (Match konect, Match snap) = (Konect().Match(comments), Snap().Match(comments));
        reading.Layout.Insert(
            0,
            columns.StringScores ? "STRING"
                : konect.Success ? "KONECT"
                : snap.Success ? "SNAP"
                : "link list"
        );
        reading.Layout.Add(columns.Describe());
        network.StringScores = columns.StringScores;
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

        long count = 0,
            usesOfFirstRow = 0;
        for (; rows.Next(); count++)
        {
            int a = network.Nodes.Of(twoMode ? [(byte)'r', .. rows.Source] : rows.Source),
                b = network.Nodes.Of(twoMode ? [(byte)'c', .. rows.Target] : rows.Target);
            ReadOnlySpan<byte> weight = rows.Weight;
            if (
                weight.IsEmpty
                && columns.Weight >= 0
                && (columns.Header.Names is not null || reading.Options.Columns is not null)
            )
            {
                throw reading.Fault(
                    $"the weight is missing from column {columns.Header.Shown(columns.Weight)}. "
                        + $"Fill the gap, or use --weights none."
                );
            }

            network.Link(a, b, weight is [(byte)'{', .., (byte)'}'] ? WeightInDictionary(weight) : weight);
            usesOfFirstRow += Math.Min(a, b) < 2 ? 1 : 0;
        }

        if (count < promised)
        {
            throw reading.Fault(
                $"the file ends after {count:N0} of the {promised:N0} links that its comments declare. "
                    + $"If it is not cut off, remove that comment."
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
                    + $"skips it)"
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
