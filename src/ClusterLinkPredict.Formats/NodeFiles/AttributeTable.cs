using System.Text;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.NodeFiles;

/// <summary>Reads a table with a row for each node. Text is a category, and cells may be empty.</summary>
internal static class AttributeTable
{
    private const int BytesPerCell = 32;

    private static readonly string[] Gaps =
        ["", "na", "nan", "n/a", "#n/a", "<na>", "null", "none", "unknown", "-", "?", "\\n"];

    private static readonly string[] Latitudes = ["latitude", "lat"], Longitudes = ["longitude", "lon", "lng", "long"];

    /// <summary>Whether a cell among numbers says that there is none.</summary>
    public static bool IsGap(string cell) => Gaps.Contains(cell, StringComparer.OrdinalIgnoreCase);

    /// <summary>The columns have an entry for each of the rows.</summary>
    public static List<NodeColumn> Read(Table table, NodeRows rows)
    {
        (Input input, var layout) = (table.Input, new NodeLayout(table, rows));
        int[] chosen = Chosen(layout, input);
        NameTable[] labels = [.. chosen.Select(_ => new NameTable())];
        List<int>[] groups = [.. chosen.Select(_ => new List<int>())];
        for (int count = 0; table.Next();)
        {
            int row = layout.Row();
            foreach ((int place, int column) in chosen.Index())
            {
                // Where every text is quoted, a bare NA is R's gap and not Namibia.
                ReadOnlySpan<byte> cell = table[column];
                bool isBare = layout.TextIsQuoted && !table.IsQuoted(column);
                bool isGap = cell.IsEmpty || (isBare && cell.SequenceEqual("NA"u8));
                int label = isGap ? -1 : rows.LabelOf(labels[place], cell);
                if (row == count)
                {
                    input.Hold(BytesPerCell, "its cells");
                    groups[place].Add(label);
                }
                else if (groups[place][row] != label)
                {
                    throw input.Fault(
                        $"{Input.Quote(rows.All[row].Name)} is listed again with another "
                            + $"{Input.Quote(layout.NameOf(column))}. Keep a row for each node, or give rows of node "
                            + "and feature to --node-features."
                    );
                }
            }

            count = rows.All.Count;
        }

        input.Line = 0;
        IEnumerable<CategoryColumn> columns = chosen.Select((column, place) =>
            new CategoryColumn(layout.NameOf(column), [.. groups[place]], [.. labels[place].Names])
        );
        return WithPlace([.. columns.Select(column => Typed(column, input))], rows);
    }

    private static int[] Chosen(NodeLayout layout, Input input)
    {
        string[] names = Array.ConvertAll(layout.Others, layout.NameOf);
        int Named(string name) =>
            Array.FindIndex(names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var at
                ? layout.Others[at]
                : throw input.Fault(0, $"the nodes have no {Input.Quote(name)}, only {Input.List(names)}.");

        int[] chosen = input.Options.NodeAttributes is null or ["all"]
            ? layout.Others
            : [.. input.Options.NodeAttributes.Select(Named).Distinct()];
        if (chosen.Length >= NetworkData.MostColumns)
        {
            throw input.Fault(
                0,
                $"{chosen.Length:N0} columns are too many, past {NetworkData.MostColumns - 1}. Choose some with "
                    + "--node-attributes, or give a matrix of numbers to --node-features."
            );
        }

        return chosen.CountBy(layout.NameOf).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw input.Fault(0, $"two columns are called {Input.Quote(twice)}. Rename one.")
            : chosen;
    }

    /// <summary>
    /// A column is of numbers if all its cells are, or if most have decimals. Codes such as 007 or 1.2.3 are text, and
    /// so are whole numbers among words, as chromosomes are.
    /// </summary>
    private static NodeColumn Typed(CategoryColumn texts, Input input)
    {
        static bool IsNumber(string cell) =>
            WeightParser.IsNumber(cell) && cell is not ['0', >= '0' and <= '9', ..] && cell.AsSpan().Count('.') < 2;

        string[] filled = [.. texts.Labels.Where(cell => !IsGap(cell))];
        int withDecimals = filled.Count(cell => IsNumber(cell) && cell.AsSpan().ContainsAny('.', ','));
        if (!filled.All(IsNumber) && 2 * withDecimals <= filled.Length)
        {
            return texts;
        }

        var parser = new WeightParser(input);
        try
        {
            // Adding 0 makes −0 into 0.
            double NumberOf(string cell) => IsGap(cell) ? double.NaN : parser.Parse(Encoding.UTF8.GetBytes(cell)) + 0.0;
            double[] numbers = [double.NaN, .. texts.Labels.Select(NumberOf)];
            parser.Finish();
            return new NumberColumn(texts.Name, Array.ConvertAll(texts.Groups, label => numbers[label + 1]));
        }
        catch (InputException)
        {
            string odd = filled.FirstOrDefault(cell => WeightParser.Plain(cell) is null) ?? filled[0];
            throw input.Fault(
                0,
                $"{Input.Quote(texts.Name)} holds numbers, but {Input.Quote(odd)} is none, or leaves in doubt what "
                    + "marks decimals. Write it as 1234.5, empty its cell, or give --decimal."
            );
        }
    }

    private static List<NodeColumn> WithPlace(List<NodeColumn> columns, NodeRows rows)
    {
        NumberColumn? Named(string[] names) =>
            columns.OfType<NumberColumn>().FirstOrDefault(one => names.Contains(one.Name.ToLowerInvariant()));

        if (Named(Latitudes) is not { } north || Named(Longitudes) is not { } east)
        {
            return columns;
        }

        foreach ((int row, NodeRow node) in rows.All.Index())
        {
            if (double.IsNaN(north.Values[row] + east.Values[row]))
            {
                north.Values[row] = east.Values[row] = double.NaN;
            }
            else if (!PlaceColumn.IsPlace(north.Values[row], east.Values[row]))
            {
                throw rows.Input.Fault(
                    $"{Input.Quote(node.Name)} has the latitude {north.Values[row]} and longitude {east.Values[row]}, "
                        + "which are no place on the Earth. Give degrees, or rename the columns."
                );
            }
        }

        string name = columns.Exists(column => column.Name == "location") ? "coordinates" : "location";
        return [.. columns.Except([north, east]), new PlaceColumn(name, north.Values, east.Values)];
    }
}
