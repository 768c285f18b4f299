using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.NodeFiles;

/// <summary>Reads rows of node, feature and perhaps value; or a matrix with a row for each node.</summary>
internal sealed class FeatureFile(NodeRows rows, Input input)
{
    private const string Features = "features";

    private readonly FeatureEntries entries = new(input);
    private readonly WeightParser values = new(input);

    /// <summary>The column has an entry for each of the rows.</summary>
    public FeatureColumn Read(Source source)
    {
        NetworkFormat format = NetworkFormat.Of(source);
        if (format.Name is "npy" or "npz" or "mtx")
        {
            return ReadStored(source, format);
        }

        TableFile.RefuseOthers(source);
        Table table = TableFile.Open(source);
        var layout = new NodeLayout(table, rows);
        FeatureColumn column = IsList(layout) ? ReadList(table, layout) : ReadMatrix(table, layout);
        values.Finish();
        return column;
    }

    /// <summary>A feature may be a number, but no fraction. With fractions, three columns are a matrix.</summary>
    private static bool IsList(NodeLayout layout) =>
        layout.Others is [_] or [_, _]
        && (TextColumn(layout) is not null || !layout.Sample.Any(row => IsFraction(row[layout.Others[0]])));

    /// <summary>The first column that is mostly text.</summary>
    private static int? TextColumn(NodeLayout layout) =>
        layout.Others.Cast<int?>().FirstOrDefault(column =>
            2 * layout.Sample.Count(row => row[column!.Value] is [_, ..] cell && !WeightParser.IsNumber(cell))
            > layout.Sample.Length
        );

    private static bool IsFraction(string cell) => WeightParser.IsNumber(cell) && !cell.All(char.IsAsciiDigit);

    /// <summary>The header names one feature, and a phrase needs many: "shared words".</summary>
    private static string Plural(string word) => word[^1] is 's' or 'S' ? word : word + "s";

    private static string[] Numbered(int count, int from) =>
        [.. Enumerable.Range(from, count).Select(each => $"{each}")];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FeatureColumn ReadList(Table table, NodeLayout layout)
    {
        int feature = TextColumn(layout) ?? layout.Others[0];
        int value = layout.Others.FirstOrDefault(column => column != feature, -1);
        var labels = new NameTable();
        for (int width = Math.Max(layout.Others[^1], layout.NodeColumn) + 1; table.Next();)
        {
            int row = layout.Row();
            if (table.Count > width && table.Count > layout.Header.Length)
            {
                throw input.Fault("the row has more cells than those above it. Give each feature a row of its own.");
            }

            if (!table[feature].IsEmpty)
            {
                entries.Add(row, rows.LabelOf(labels, table[feature]), table[value].IsEmpty ? 1 : Value(table[value]));
            }
        }

        string name = layout.Header.ElementAtOrDefault(feature) is [_, ..] word ? Plural(word) : Features;
        return entries.Column(input.CheckName(name), rows.All.Count, [.. labels.Names]);
    }

    private FeatureColumn ReadMatrix(Table table, NodeLayout layout)
    {
        // word2vec's first line gives the sizes.
        int sizeLines = layout is { Header: [] or [_, _], Sample: [{ Cells: [_, var size] }, var second, ..] }
            && size == $"{second.Cells.Length - 1}" ? 1 : 0;
        string[] firsts = [.. layout.Sample.Skip(sizeLines).Select(row => row[layout.NodeColumn])];
        bool hasNames = !firsts.All(WeightParser.IsNumber)
            || (firsts.Distinct().Count() == firsts.Length && !firsts.Any(IsFraction));
        int[] columns = hasNames ? layout.Others : [.. layout.Others.Append(layout.NodeColumn).Order()];
        int count = 0;
        for (; table.Next(); count++)
        {
            if (sizeLines > count)
            {
                continue;
            }

            if (hasNames && layout.Row() < count - sizeLines)
            {
                throw input.Fault($"{Input.Quote(table[layout.NodeColumn])} has a second row in the matrix. Keep one.");
            }

            foreach ((int feature, int column) in columns.Index())
            {
                entries.Add(count - sizeLines, feature, table[column].IsEmpty ? 0 : Value(table[column]));
            }
        }

        NameRows(hasNames ? 0 : count - sizeLines);
        string[] labels = layout.Header is [] ? Numbered(columns.Length, 0) : [.. columns.Select(layout.NameOf)];
        return entries.Column(Features, rows.All.Count, labels);
    }

    /// <summary>A network's reader gives the cells, as links from r1, r2... to c1, c2..., or from r0 to c0.</summary>
    private FeatureColumn ReadStored(Source source, NetworkFormat format)
    {
        input.Options = input.Options with { TwoSided = true, Format = NetworkFormat.Matrix, IsOfFeatures = true };
        (int from, List<int> numbers) = (format.Name == "mtx" ? 1 : 0, []);
        NetworkBuilder? matrix = null;
        void Add(int a, int b, double? value)
        {
            IReadOnlyList<string> ids = matrix!.Nodes.Ids;
            while (numbers.Count < ids.Count)
            {
                numbers.Add(int.Parse(ids[numbers.Count].TrimStart('r', 'c'), CultureInfo.InvariantCulture) - from);
            }

            entries.Add(numbers[a], numbers[b], value ?? 1);
            if (a != b && ids[a][0] != 'r')
            {
                // A symmetric matrix lists half of its cells.
                entries.Add(numbers[b], numbers[a], value ?? 1);
            }
        }

        format.ReadInto(source, matrix = new NetworkBuilder(input) { OnListedLink = Add });
        matrix.Weights.Finish();
        matrix.Nodes.Finish();
        int columns = matrix.Nodes.Ids.Count(id => id[0] != 'r');
        NameRows(matrix.Nodes.Ids.Count(id => id[0] != 'c'));
        return entries.Column(Features, rows.All.Count, Numbered(columns, from));
    }

    /// <summary>Rows without names stand for numbered nodes: from 0 or from 1, as the network counts them.</summary>
    private void NameRows(int count)
    {
        input.Line = 0;
        bool[] sides = rows.Network.IsTwoSided ? [false, true] : [false];
        (bool Side, string Prefix, int From)[] ways =
        [
            .. from side in sides
            where !rows.Network.IsTwoSided || rows.Lookup.CountOf(side) == count
            from prefix in new[] { "", side ? "c" : "r" }
            let hasZero = rows.Lookup.Find($"{prefix}0", side) is not null
            where hasZero || rows.Lookup.Find($"{prefix}{count}", side) is not null
            select (side, prefix, hasZero ? 0 : 1),
        ];
        if (count > 0 && ways.Length != 1)
        {
            string where = rows.Network.IsTwoSided ? ", on the one side that has as many" : "";
            throw input.Fault(
                $"the matrix does not name its {count:N0} rows, and the network does not show which nodes they are: "
                    + $"that takes a node '0' or '{count}'{where}. "
                    + "Save it as a table whose first column names the nodes."
            );
        }

        for (int row = 0; row < count; row++)
        {
            rows.Of(Encoding.UTF8.GetBytes($"{ways[0].Prefix}{ways[0].From + row}"), ways[0].Side);
        }

        input.Note(count, "row", $"taken for the nodes from {Input.Quote(rows.All.FirstOrDefault().Name ?? "")} on");
    }

    private double Value(ReadOnlySpan<byte> cell)
    {
        try
        {
            return values.Parse(cell);
        }
        catch (InputException)
        {
            throw input.Fault(
                $"the value {Input.Quote(cell)} is not a finite number. Give rows of node, feature and value, or a "
                    + "matrix of numbers. A table with text is for --node-data."
            );
        }
    }
}
