using ClusterLinkPredict.Formats;
using static ClusterLinkPredict.Engine.Options.JobOption;

namespace ClusterLinkPredict.Engine.Options;

/// <summary>The options that say how a file is read. Their values become a ReadOptions.</summary>
internal static class ReadingOptions
{
    public static readonly JobOption Directed =
        Switch("directed", "Each link is an arrow from its first node to its second, so A to B is not B to A.");

    /// <summary>Those that apply to any table, whether or not it lists links.</summary>
    public static IReadOnlyList<JobOption> OfTables { get; } =
    [
        Text("sheet", "NAME", "Which part to read, by name or number: a sheet, a matrix, or a file in a zip."),
        Text(
            "encoding",
            "NAME",
            "The text's encoding, such as windows-1250. Default: UTF-8, or what its byte-order mark says."
        ),
        Choice("delimiter", "tab|comma|semicolon|space", "What separates cells. Default: found from the file."),
        Switch("header", "The table has a header."),
        Switch("no-header", "The table has no header."),
        Switch("ignore-case", "Names that differ only by case, spaces or a final full stop are one node."),
        Switch("match-case", "Names are exactly as written, however alike they look."),
    ];

    public static IReadOnlyList<JobOption> All { get; } =
    [
        Choice("input-format", string.Join('|', Formats), FormatHelp) with { Value = "FORMAT" },
        .. OfTables,
        List("columns", "A,B[,W]", "The columns of the two nodes and the weight, by name or number."),
        Text("label-column", "C", "The column that says whether a row is a link, as by 1 and 0."),
        Switch(
            "two-sided",
            "The first column is one kind of node and the second another; only pairs across them count."
        ),
        Switch("one-sided", "All nodes are of one kind, whatever the file suggests."),
        Directed,
        Choice("decimal", "point|comma", "What marks decimals, where a file leaves it in doubt."),
        Choice(
            "duplicates",
            "max|sum|mean|error",
            "The weight of a pair listed again. Default: counts add up, and scores give the largest."
        ),
        Choice(
            "weights",
            "auto|quartile|exp|max|raw|none|inverse",
            "How weights are scaled. Default: auto, which is quartile if any exceeds 1, but ÷ 1000 for STRING. "
                + "quartile is exp(-q/w), with q the lower quartile; exp is the paper's exp(-1/w); "
                + "inverse reads costs and distances as 1/w."
        ),
        Number("min-weight", "Drop lighter links. X is in the file's units."),
        Choice(
            "negative",
            "drop|abs|keep",
            "What to do with a negative weight. Default: stop. With keep, formulas, the scale and --min-weight use a "
                + "weight's size, and predicted weights have signs."
        ),
    ];

    private static IEnumerable<string> Formats => NetworkFormat.All.Select(format => format.Name);

    private static string FormatHelp => $"One of {string.Join(", ", Formats)}. Default: found from the file.";
}
