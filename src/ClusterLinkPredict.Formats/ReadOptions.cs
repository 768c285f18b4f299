using System.Text;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats;

internal enum DuplicateRule
{
    Auto,
    Max,
    Sum,
    Mean,
    Error,
}

internal enum WeightRule
{
    Auto,
    Quartile,
    Exp,
    Max,
    Raw,
    None,
    Inverse,
}

internal enum NegativeRule
{
    Error,
    Drop,
    Abs,
    Keep,
}

internal enum DecimalMark
{
    Auto,
    Point,
    Comma,
}

/// <summary>
/// What the user has settled about a file. A null leaves the matter to be found from the file itself.
/// </summary>
internal sealed record ReadOptions
{
    public NetworkFormat? Format { get; init; }

    /// <summary>
    /// Which part of a file to read, by name or by number from 1: a sheet, a matrix or a file in a zip.
    /// </summary>
    public string? Sheet { get; init; }

    public Encoding? Encoding { get; init; }

    public char? Delimiter { get; init; }

    public bool? Header { get; init; }

    /// <summary>Source, target and perhaps weight, each by name or by number from 1.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The column of times, by name or number. Only the reading of a log sets it.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>The time of the last rows that train, as the user wrote it.</summary>
    public string? Cut { get; init; }

    /// <summary>The attributes of nodes that are wanted, or "all". A graph file's are kept only if it is set.</summary>
    public IReadOnlyList<string>? NodeAttributes { get; init; }

    /// <summary>Whether an archive of arrays is read for its nodes' features, and not for its links.</summary>
    public bool IsOfFeatures { get; init; }

    /// <summary>For a second file: what the network's own header calls its two columns of nodes.</summary>
    public (string First, string Second)? NetworkEnds { get; init; }

    /// <summary>The column that says whether a row is a link, by name or number.</summary>
    public string? LabelColumn { get; init; }

    public bool? TwoSided { get; init; }

    /// <summary>Whether each link is an arrow from its first node to its second. There is then one side.</summary>
    public bool Directed { get; init; }

    public DecimalMark Decimal { get; init; }

    public bool IgnoreCase { get; init; }

    /// <summary>Whether names are exactly as written, however alike or spoilt they look.</summary>
    public bool MatchCase { get; init; }

    public DuplicateRule Duplicates { get; init; }

    public WeightRule Weights { get; init; }

    public double? MinWeight { get; init; }

    public NegativeRule Negative { get; init; }

    /// <summary>Whether a link may have a blank weight, which is then NaN.</summary>
    public bool Fill { get; init; }

    /// <summary>Those of a network's options that hold for a file of its pairs, scores or names too.</summary>
    public ReadOptions Shared() =>
        new()
        {
            Encoding = Encoding,
            MatchCase = MatchCase,
            NetworkEnds = NetworkEnds,
        };

    /// <summary>Whether the file's weights need not be read at all.</summary>
    public bool IgnoresWeights => (Weights == WeightRule.None && MinWeight is null) || Columns is { Count: 2 };

    /// <summary>Whether a flag asks for something to be done with weights, and so says that there are some.</summary>
    public bool AsksForWeights =>
        Weights is not (WeightRule.Auto or WeightRule.None)
        || MinWeight is not null
        || Negative == NegativeRule.Keep
        || Fill;

    /// <param name="text">The value of a flag, named without its dashes, or null where it is not given.</param>
    /// <exception cref="InputException">A value is not one that its flag takes.</exception>
    public static ReadOptions Parse(Func<string, string?> text)
    {
        InputException Wrong(string key, string takes) => new($"--{key} takes {takes}, not '{text(key)}'.");

        T? Value<T>(string key, Func<string, T?> read, string takes) =>
            text(key) is { } word ? read(word) ?? throw Wrong(key, takes) : default;

        T Choice<T>(string key)
            where T : struct, Enum =>
            Value(key, word => OptionText.Choice<T>(word.Trim()), $"one of {OptionText.Choices<T>()}") ?? default;

        bool? Switch(string key) => Value(key, word => OptionText.Switch(word), "true or false");

        bool? Either(string yes, string no) =>
            (Switch(yes), Switch(no)) switch
            {
                (true, true) => throw new InputException($"--{yes} and --{no} contradict each other. Give one."),
                (_, true) => false,
                (var chosen, _) => chosen,
            };

        string formats = string.Join(", ", NetworkFormat.All.Select(known => known.Name));
        return new ReadOptions
        {
            Format = Value("input-format", NetworkFormat.Named, $"one of {formats}"),
            Sheet = text("sheet"),
            Encoding = Value("encoding", TextDecoding.Named, "a name such as utf-8, utf-16, windows-1252 or gbk"),
            Delimiter = Value("delimiter", Delimiters.Named, "tab, comma, semicolon, space or one punctuation mark"),
            Header = Either("header", "no-header"),
            Directed = Either("directed", "two-sided") ?? false,
            TwoSided = Switch("directed") == true ? false : Either("two-sided", "one-sided"),
            Columns = text("columns")?.Split(',', StringSplitOptions.TrimEntries) switch
            {
                null => null,
                { Length: 2 or 3 } columns when !columns.Contains("") => columns,
                _ => throw Wrong("columns", "two or three names or numbers, as in source,target,weight or 1,2,4"),
            },
            Decimal = Choice<DecimalMark>("decimal"),
            LabelColumn = text("label-column"),
            Cut = text("cut")?.Trim(),
            NodeAttributes = text("node-attributes")?.Split(',', StringSplitOptions.TrimEntries),
            IgnoreCase = Either("ignore-case", "match-case") ?? false,
            MatchCase = Switch("match-case") ?? false,
            Duplicates = Choice<DuplicateRule>("duplicates"),
            Weights = Choice<WeightRule>("weights"),
            MinWeight = Value("min-weight", word => WeightParser.Plain(word), "a number such as 0.4 or 700"),
            Negative = Choice<NegativeRule>("negative"),
            Fill = Switch("fill") ?? false,
        };
    }
}
