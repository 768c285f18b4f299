using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Readers;

namespace ClusterLinkPredict.Cli.Networks;

/// <summary>The NETWORK argument and the reading options, for every command that takes a network.</summary>
internal static class NetworkOptions
{
    public static Argument<string> Network { get; } =
        new("NETWORK") { Description = "A network file, - for standard input, or example:lesmis." };

    /// <summary>The options that say how any table is read, whether or not it lists links.</summary>
    public static IReadOnlyList<Option> Table { get; } =
    [
        Text("--sheet", "NAME", "Which part to read, by name or number: a sheet, a matrix, or a file in a zip."),
        Text(
            "--encoding",
            "NAME",
            "The text's encoding, such as windows-1250. Default: UTF-8 or UTF-16, else Windows-1252."
        ),
        Words(
            "--delimiter",
            "What separates cells. Default: found from the file.",
            "tab",
            "comma",
            "semicolon",
            "space"
        ),
        new Option<bool>("--header") { Description = "The table has a header." },
        new Option<bool>("--no-header") { Description = "The table has no header." },
        new Option<bool>("--ignore-case") { Description = "Names that differ only by case are one node." },
    ];

    /// <summary>All that <see cref="Read"/> reads. Without their dashes, the names are a batch file's keys.</summary>
    public static IReadOnlyList<Option> Reading { get; } =
    [
        InputFormat(),
        .. Table,
        Text("--columns", "A,B[,W]", "The columns of the two nodes and the weight, by name or number."),
        new Option<bool>("--two-sided")
        {
            Description = "The first column is one kind of node and the second another; only pairs across them count.",
        },
        new Option<bool>("--one-sided") { Description = "All nodes are of one kind, whatever the file suggests." },
        Words("--decimal", "What marks decimals, where a file leaves it in doubt.", "point", "comma"),
        Words("--duplicates", "The weight of a pair listed again. Default: max.", "max", "sum", "mean", "error"),
        Words(
            "--weights",
            "How weights are scaled. Default: auto, which is quartile if any exceeds 1, but ÷ 1000 for STRING. "
                + "quartile is exp(-q/w), with q the lower quartile; exp is the paper's exp(-1/w); "
                + "inverse reads costs and distances as 1/w.",
            "auto",
            "quartile",
            "exp",
            "max",
            "raw",
            "none",
            "inverse"
        ),
        Text("--min-weight", "X", "Drop lighter links. X is in the file's units."),
        Words("--negative", "What to do with a negative weight. Default: stop.", "drop", "abs"),
    ];

    public static ReadOptions Read(ParseResult parsed) =>
        ReadOptions.Parse(key =>
            parsed.GetResult(Reading.Single(option => option.Name == $"--{key}")) is { Implicit: false } given
                ? given.Tokens is [.., var token]
                    ? token.Value
                    : "true"
                : null
        );

    /// <summary>Reads the command's NETWORK, and says on standard error what was read.</summary>
    public static LoadedNetwork Load(Invocation run) => Load(run, run.Value(Network), Read(run.Parsed));

    public static LoadedNetwork Load(Invocation run, string location, ReadOptions options)
    {
        LoadedNetwork loaded = NetworkFile.Read(location, options, Context(run));
        run.Notice(PlainText.OneLine(loaded.Notice));
        return loaded;
    }

    public static ReadContext Context(Invocation run) =>
        new()
        {
            Limits = LimitsOf(run.Settings),
            StandardInput = run.Input,
            Cancellation = run.Cancellation,
        };

    public static ReadLimits LimitsOf(Settings settings)
    {
        // The largest values keep every array within what the runtime can index.
        int Size(string key) =>
            settings.Bytes(key) is <= 1 << 29 and var bytes
                ? (int)bytes
                : throw settings.Invalid(key, "at most 512 MiB");
        return new ReadLimits
        {
            Links = settings.Number("limits.links", most: 500_000_000),
            Nodes = settings.Number("limits.nodes", most: 500_000_000),
            UnnamedNodes = settings.Number("limits.unnamed-nodes", most: 500_000_000),
            NameBytes = Size("limits.name-size"),
            LineBytes = Size("limits.line-size"),
            UnpackedBytes = settings.Bytes("limits.unpacked-size"),
            Nesting = settings.Number("limits.nesting", most: 1000),
        };
    }

    private static Option<string> InputFormat()
    {
        string[] names = [.. NetworkFormat.All.Select(format => format.Name)];
        Option<string> option = Words(
            "--input-format",
            $"One of {string.Join(", ", names)}. Default: found from the file.",
            names
        );
        option.HelpName = "FORMAT";
        return option;
    }

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    public static Option<string> Words(string name, string description, params string[] words)
    {
        Option<string> option = Text(name, string.Join('|', words), description);
        option.CompletionSources.Add(words);
        return option;
    }
}
