using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.LinkTables;

/// <summary>
/// Cytoscape's SIF: a node, a kind of interaction and its targets, or a node alone. Tabs separate if there are any.
/// </summary>
internal static class SifReader
{
    private static readonly string[] Interactions =
    [
        "pp",
        "pd",
        "pr",
        "rc",
        "cr",
        "gl",
        "pm",
        "mp",
        "interacts",
        "interacts with",
        "interacts-with",
    ];

    public static bool Recognises(Source source)
    {
        char separator = Separator(source);
        string[][] rows =
        [
            .. source
                .Head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Take(20)
                .Select(line =>
                    line.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                )
                .Where(row => row.Length > 1),
        ];
        bool looksIt =
            rows.Length > 0
            && rows.All(row => row.Length > 2 && Interactions.Contains(row[1]))
            && !rows.All(row => WeightParser.IsNumber(row[2]));
        return source.Input.Options.Columns is null && (looksIt || source.Extension == "sif");
    }

    public static void Read(Source source, NetworkBuilder network)
    {
        var table = new DelimitedTable(source, Separator(source));
        source.Input.Traits.InsertRange(0, ["SIF", Delimiters.Describe(table.Delimiter)]);
        if (
            table.Sample is [_, ..] rows
            && rows.All(row => row.Cells.Length == 4)
            && new Column(rows, 3) is { IsNumeric: true } last
            && (last.HoldsFractions || !new Column(rows, 2).IsNumeric)
        )
        {
            const string Cause = "the lines end in what look like weights, which SIF would take for nodes";
            throw source.Input.Doubt(rows[0].Line, Cause, ("--columns 1,3,4", "to read them as weights"));
        }

        bool hasHeader = table.Sample is [{ Cells: [_, _, _] top }, ..] && KnownHeaders.Ends(top) is (0, 2);
        if (source.Input.Options.Header ?? hasHeader)
        {
            source.Input.Note("header skipped");
            table.StartAt(1);
        }

        while (table.Next())
        {
            if (table.Count == 2)
            {
                throw source.Input.Fault(
                    "a SIF line has a node, an interaction and at least one more node. "
                        + "If this is a link list, use --input-format links."
                );
            }

            for (int node = network.Nodes.Of(table[0]), column = 2; column < table.Count; column++)
            {
                network.Link(node, network.Nodes.Of(table[column]), []);
            }
        }

        source.Input.Note(table.LaterComments, "line", "among the links skipped as comments");
    }

    private static char Separator(Source source) =>
        source.Input.Options.Delimiter ?? (source.Head.Contains('\t') ? '\t' : Delimiters.Spaces);
}
