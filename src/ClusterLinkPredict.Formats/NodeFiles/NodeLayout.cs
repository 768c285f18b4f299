using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.NodeFiles;

/// <summary>Where a table of node data has its header, its nodes and their sides. Its rows come next.</summary>
internal sealed class NodeLayout
{
    private static readonly string[] NodeWords = ["node", "id", "node_id", "node id", "name", "label", "shared name"];

    private readonly Table table;
    private readonly NodeRows rows;
    private readonly bool? side;
    private readonly int sideColumn = -1;

    /// <summary>How many empty columns the table begins with.</summary>
    private readonly int lead;

    public NodeLayout(Table table, NodeRows rows)
    {
        (this.table, this.rows, table.KeepsTags) = (table, rows, true);
        IReadOnlyList<SampleRow> sample =
            table.Sample is [_, ..] some ? some : throw table.Input.Fault(0, "the file is empty.");

        lead = sample.Min(row => Array.FindIndex(row.Cells, cell => cell != ""));

        // Titles stand above the header, and have a single cell.
        int start = sample.Take(Table.MostTitleRows).TakeWhile(row => row.Filled == 1 && !IsNode(row[lead])).Count();
        start = sample.ElementAtOrDefault(start) is { Filled: > 1 } wide && !IsNode(wide[lead]) ? start : 0;
        SampleRow first = sample[start];
        bool hasHeader = table.Input.Options.Header ?? IsHeader(first, [.. sample.Skip(start + 1)]);
        Sample = [.. sample.Skip(start + (hasHeader ? 1 : 0))];
        table.StartAt(sample.Count - Sample.Length);
        Header = (hasHeader ? first.Cells : table.CommentedHeader(first)) ?? [];

        // R leaves the column of row names out of its header.
        Header = hasHeader && Sample is [_, ..] && Sample.All(row => row.Width == first.Width + 1)
            ? ["", .. Header]
            : Header;
        TextIsQuoted = hasHeader && first.IsQuoted(first.Cells.Length - 1);
        int width = Sample.Select(row => row.Cells.Length).Append(Header.Length).Max();
        bool IsOfNodes(int column) => IsNodeWord(Header.ElementAtOrDefault(column) ?? "");
        NodeColumn = Enumerable
            .Range(lead, width - lead)
            .Where(column => column == lead || IsOfNodes(column))
            .MaxBy(column => (Sample.Select(row => row[column]).Distinct().Count(IsNode), IsOfNodes(column)));
        side = rows.SideNamed(Header.ElementAtOrDefault(NodeColumn) ?? "");
        if (rows.Network.IsTwoSided && Array.IndexOf(Header, "side") is >= 0 and var named)
        {
            sideColumn = Sample.Any(row => rows.SideNamed(row[named]) is not null) ? named : -1;
        }

        // An unnamed first column beside the nodes' own is a row number.
        int from = NodeColumn > lead && Header[lead] == "" ? lead + 1 : lead;
        Others = [.. Enumerable.Range(from, width - from).Except([NodeColumn, sideColumn])];
    }

    /// <summary>It is empty where there is none.</summary>
    public string[] Header { get; }

    /// <summary>The first rows under the header.</summary>
    public SampleRow[] Sample { get; }

    public bool TextIsQuoted { get; }

    public int NodeColumn { get; }

    /// <summary>The columns that describe the nodes.</summary>
    public int[] Others { get; }

    public string NameOf(int column) =>
        Header.ElementAtOrDefault(column) is [_, ..] name ? table.Input.CheckName(name) : $"column {column + 1}";

    /// <summary>The number of the node in the table's present row.</summary>
    public int Row()
    {
        bool? secondSide = sideColumn < 0
            ? side
            : rows.SideNamed(table.Text(sideColumn))
                ?? throw rows.SideIsNeeded($"{Input.Quote(table[sideColumn])} is no side of the network");
        return rows.Of(table[NodeColumn], secondSide);
    }

    private bool IsNode(string name) => rows.Lookup.Find(name) is not null;

    private bool IsNodeWord(string word) =>
        NodeWords.Contains(word, StringComparer.OrdinalIgnoreCase) || rows.SideNamed(word) is not null;

    /// <summary>A first row that names no node is no header if it has numbers, or texts that recur below.</summary>
    private bool IsHeader(SampleRow first, SampleRow[] rest)
    {
        bool IsOverNumbers(int column) =>
            first[column] != ""
            && !WeightParser.IsNumber(first[column])
            && 2 * rest.Count(row => WeightParser.IsNumber(row[column])) > rest.Length
            && !AttributeTable.IsGap(first[column]);

        IEnumerable<int> columns = Enumerable.Range(0, first.Cells.Length).Skip(lead + 1);
        bool IsValue(int column) =>
            first[column] != ""
            && (WeightParser.IsNumber(first[column]) || rest.Any(row => row[column] == first[column]));

        if (IsNode(first[lead]))
        {
            return columns.Any(IsOverNumbers) || (first.CountsFromZero && first.Cells.Length > 3);
        }

        return first[lead] == ""
            || IsNodeWord(first[lead])
            || columns.Prepend(lead).Any(IsOverNumbers)
            || (columns.Any() && !columns.Any(IsValue) && !WeightParser.IsNumber(first[lead]));
    }
}
