using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.LinkTables;

/// <summary>A link a row: CSV and its kin, sheets, STRING, SNAP, KONECT and NetworkX's edge lists.</summary>
internal static partial class LinkListReader
{
    /// <param name="format">What the notice calls the file, if its caller knows better than its content.</param>
    public static void Read(Table table, NetworkBuilder network, string? format = null) =>
        Read(Layouts.Choose(table, Shape.Links), network, format);

    public static void Read(Layout chosen, NetworkBuilder network, string? format = null)
    {
        var rows = new LinkRows(chosen);
        (Layout layout, Input input) = (rows.Layout, chosen.Header.Table.Input);
        Table table = layout.Header.Table;
        string comments = string.Join('\n', table.Comments);
        (Match konect, Match snap) = (Konect().Match(comments), Snap().Match(comments));
        Explain(layout, network);
        format ??=
            network.StringScores ? "STRING"
            : konect.Success ? "KONECT"
            : snap.Success ? "SNAP"
            : "link list";
        input.Traits.Insert(0, format);
        bool Says(string kind, string comment) =>
            konect.Groups["kind"].Value == kind || comments.StartsWith(comment, StringComparison.Ordinal);
        network.HasNoArrows = Says("sym", "# Undirected");
        network.Directed = Says("asym", "# Directed") || (!network.HasNoArrows && HeaderHasDirection(layout));
        long promised = (konect.Success ? konect : snap).Groups["links"] is { Success: true } links
            ? long.Parse(links.Value, CultureInfo.InvariantCulture)
            : 0;
        input.Line = 0;
        network.ExpectLinks(promised);

        // KONECT numbers each side of a two-mode network from 1.
        bool twoMode = konect.Groups["kind"].Value == "bip";
        (network.Sides.AreColumns, network.Sides.AreUnnamed) = (!konect.Success, layout.Header.Names is null);
        if (twoMode)
        {
            input.Note("two-mode, so the two sides are named r1, r2, ... and c1, c2, ...");
        }

        SizeLine? sizes = konect.Success || snap.Success ? null : SizeLine.Of(layout);
        table.StartAt(layout.Header.FirstRow + (sizes is null ? 0 : 1));
        long count = ReadRows(rows, twoMode, network, input);
        sizes?.Settle(count, network, weighted: layout.Weight >= 0);
        if (count < promised)
        {
            throw input.Fault(
                $"the file ends after {count:N0} of the {promised:N0} links that its comments declare. "
                    + "If it is not cut off, remove that comment."
            );
        }
    }

    /// <summary>The names of the ends may say so, or Gephi's column of types.</summary>
    private static bool HeaderHasDirection(Layout layout) =>
        (layout.EndNames is var (first, second) && KnownHeaders.HaveDirection(first, second))
        || layout.Header.Columns.Any(column => column.Name is "Type" or "type" && column.Cells.Contains("Directed"));

    /// <summary>Tells the builder what the columns' names say, and the user what the columns were taken for.</summary>
    private static void Explain(Layout layout, NetworkBuilder network)
    {
        (TableHeader header, Input input) = (layout.Header, layout.Header.Table.Input);
        string weight = header.NameOf(layout.Weight);
        int unused = Enumerable.Range(0, header.Width).Count(place => layout.RoleOf(place) == "unused");
        input.Traits.Add($"{(header.Names is null ? "no header, " : "")}{layout}");
        input.Traits.AddRange(unused > 0 ? [$"{Input.Count(unused, "column")} unused"] : []);
        network.Ends = layout.EndNames;
        network.StringScores =
            KnownHeaders.IsStringScore(weight) || (layout.Weight >= 0 && WeightEvidence.HasStringIds(header));
        network.Repeats = KnownHeaders.Has(weight, Role.Count) ? Repeats.Counts : Repeats.Unclear;
        network.Weights.CommaIsDecimal = header.Table is DelimitedTable { Delimiter: ';' };
        if (layout.EndNames is var (first, second) && KnownHeaders.AreTwoKinds(first, second))
        {
            network.Sides.TwoKinds = $"{Input.Quote(first)} and {Input.Quote(second)}";
        }

        if (layout.Time < 0 && header.Columns.FirstOrDefault(one => layout.RoleOf(one.Place) == "time") is { } time)
        {
            string flag = $"--time-column {time.Place + 1}";
            input.Note($"times are not weights (a sweep with {flag} tests on the newest links)");
        }

        IEnumerable<Column> numbers = layout.Weight >= 0 ? [header[layout.Weight]] : header.Columns;
        Column? cost = numbers.FirstOrDefault(one => one.IsNamed(Role.Cost) && one.IsNumeric);
        if (cost is not null && !input.Options.IgnoresWeights)
        {
            WeightRules.NoteCost(header.Shown(cost.Place), used: layout.Weight >= 0, input);
        }
    }

    /// <returns>The number of rows.</returns>
    private static long ReadRows(LinkRows rows, bool twoMode, NetworkBuilder network, Input input)
    {
        (Layout layout, bool ignoresWeights) = (rows.Layout, input.Options.IgnoresWeights);
        bool twoSided = twoMode || (input.Options.TwoSided ?? layout.EndNames == KnownHeaders.Sides),
            needsWeight =
                layout.Weight >= 0 && !ignoresWeights && (layout.Header.Names ?? input.Options.Columns) is not null;
        rows.OnLoneNode = () =>
            network.Sides.Add(
                rows.Source.IsEmpty ? -1 : network.Nodes.Of(rows.Source),
                rows.Target.IsEmpty ? -1 : network.Nodes.Of(rows.Target, twoSided)
            );
        rows.OnNonLink = () => network.Dropped.AddMarked(rows.Source, rows.Target);
        long count = 0,
            zeros = 0;
        for (; rows.Next(); count++)
        {
            int a = network.Nodes.OfSource(twoMode ? [(byte)'r', .. rows.Source] : rows.Source),
                b = network.Nodes.Of(twoMode ? [(byte)'c', .. rows.Target] : rows.Target, secondSide: twoSided);
            ReadOnlySpan<byte> weight = rows.Weight;
            weight = weight is [(byte)'{', .., (byte)'}'] ? WeightInDictionary(weight) : weight;
            if (weight.IsEmpty && needsWeight && !input.Options.Fill)
            {
                string cause = $"the weight is missing from column {layout.Header.Shown(layout.Weight)}";
                throw input.Doubt(input.Line, $"{cause}, {WeightRules.FillTheGap}", WeightRules.NoWeights);
            }

            // A weight of 0 says that there is no link, even to one who wants no weights.
            if (ignoresWeights && weight.Contains((byte)'0') && weight.Trim("0.,"u8).IsEmpty)
            {
                zeros++;
                network.Sides.Add(a, b);
                network.Dropped.Add(a, b, 0);
                continue;
            }

            network.OnTime?.Invoke(rows.Time);
            network.Link(a, b, weight);
        }

        input.Note(zeros, "row", "of weight 0 dropped (--min-weight 0 keeps them)");
        return count;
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
