using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Engine.Options;

/// <summary>The options that say how a file is read. Their values become a ReadOptions.</summary>
internal static class ReadingOptions
{
    /// <summary>Those that apply to any table, whether or not it lists links.</summary>
    public static IReadOnlyList<JobOption> OfTables { get; } =
    [
        new(
            "sheet",
            OptionKind.Text,
            "NAME",
            "Which part to read, by name or number: a sheet, a matrix, or a file in a zip."
        ),
        new(
            "encoding",
            OptionKind.Text,
            "NAME",
            "The text's encoding, such as windows-1250. Default: UTF-8, or what its byte-order mark says."
        ),
        JobOption.Choice(
            "delimiter",
            "tab|comma|semicolon|space",
            "What separates cells. Default: found from the file."
        ),
        JobOption.Switch("header", "The table has a header."),
        JobOption.Switch("no-header", "The table has no header."),
        JobOption.Switch("ignore-case", "Names that differ only by case, spaces or a final full stop are one node."),
        JobOption.Switch("match-case", "Names are exactly as written, however alike they look."),
    ];

    public static IReadOnlyList<JobOption> All { get; } =
    [
        new(
            "input-format",
            OptionKind.Text,
            "FORMAT",
            $"One of {string.Join(", ", Formats)}. Default: found from the file."
        )
        {
            Words = Formats,
        },
        .. OfTables,
        new("columns", OptionKind.List, "A,B[,W]", "The columns of the two nodes and the weight, by name or number."),
        new("label-column", OptionKind.Text, "C", "The column that says whether a row is a link, as by 1 and 0."),
        JobOption.Switch(
            "two-sided",
            "The first column is one kind of node and the second another; only pairs across them count."
        ),
        JobOption.Switch("one-sided", "All nodes are of one kind, whatever the file suggests."),
        JobOption.Choice("decimal", "point|comma", "What marks decimals, where a file leaves it in doubt."),
        JobOption.Choice(
            "duplicates",
            "max|sum|mean|error",
            "The weight of a pair listed again. Default: counts add up, and scores give the largest."
        ),
        JobOption.Choice(
            "weights",
            "auto|quartile|exp|max|raw|none|inverse",
            "How weights are scaled. Default: auto, which is quartile if any exceeds 1, but ÷ 1000 for STRING. "
                + "quartile is exp(-q/w), with q the lower quartile; exp is the paper's exp(-1/w); "
                + "inverse reads costs and distances as 1/w."
        ),
        new("min-weight", OptionKind.Number, "X", "Drop lighter links. X is in the file's units."),
        JobOption.Choice("negative", "drop|abs", "What to do with a negative weight. Default: stop."),
    ];

    private static string[] Formats => [.. NetworkFormat.All.Select(format => format.Name)];
}
