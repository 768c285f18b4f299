using System.Globalization;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>
/// The options that make a sweep's settings. They are read from text, so that flags and a batch file's keys follow the
/// same rules.
/// </summary>
internal static class SweepOptions
{
    public static Option<Protocol> Protocol { get; } =
        CommonOptions.Choice<Protocol>(
            "--protocol",
            "Follow the paper's text (standard, the default) or the way its tables were made (published)."
        );

    public static Option<int?> Partitions { get; } =
        CommonOptions.Positive(
            "--partitions",
            "Shares that each repetition is cut into. It changes no result. Default: automatic.",
            Partition.MostPerRepetition
        );

    public static Option<string> TestLinks { get; } =
        new("--test-links")
        {
            Description = "Run one repetition, holding out these links of NETWORK.",
            HelpName = "FILE",
        };

    public static Option<bool> Fresh { get; } =
        new("--fresh") { Description = "Compute again what an equal sweep has finished." };

    /// <summary>
    /// All that <see cref="Read(ParseResult)"/> reads. Without their dashes, the names are a batch file's keys.
    /// </summary>
    public static IReadOnlyList<Option> Settings { get; } =
    [
        new Option<string>("--repetitions")
        {
            Description = "Hold-outs to average over. Default: 100.",
            HelpName = "N",
        },
        new Option<string>("--seed") { Description = "Decides every hold-out. Default: 1.", HelpName = "N" },
        new Option<string>("--indices")
        {
            Description = $"Any of {string.Join(", ", IndexCatalog.Names)}, or all. Default: the paper's nine.",
            HelpName = "A,B",
        },
        new Option<string>("--test-fraction")
        {
            Description = "The share of links held out. Default: 0.1.",
            HelpName = "X",
        },
        Protocol,
        new Option<bool>("--ranking-metrics")
        {
            Description = "Also compute AUC, AUPR and NDCG, exactly, over all candidate pairs.",
        },
    ];

    public static SweepSettings Read(ParseResult parsed) =>
        Read(key =>
            parsed.GetResult(Settings.Single(option => option.Name == $"--{key}")) is { Implicit: false } given
                ? given.Tokens is [.., var token]
                    ? token.Value
                    : "true"
                : key == "repetitions" && parsed.GetValue(TestLinks) is not null
                    ? "1"
                    : null
        );

    /// <param name="text">The value of a key such as "test-fraction", or null where it is not given.</param>
    /// <exception cref="InputException">
    /// A value is not of its kind. Ranges are checked by <see cref="SweepInput.Validate"/>.
    /// </exception>
    public static SweepSettings Read(Func<string, string?> text)
    {
        T Value<T>(string key, T otherwise, string kind, Func<string, T?> parse)
            where T : struct =>
            text(key) is not { } given
                ? otherwise
                : parse(given.Trim()) ?? throw new InputException($"--{key} takes {kind}, not '{given}'.");

        var defaults = new SweepSettings();
        return new SweepSettings
        {
            Repetitions = Value("repetitions", defaults.Repetitions, "a whole number", given =>
                int.TryParse(given, out int value) ? value : null
            ),
            Seed = Value("seed", defaults.Seed, "a whole number", given =>
                long.TryParse(given, out long value) ? value : null
            ),
            Indices = text("indices") is { } indices ? IndexCatalog.Parse([indices]) : defaults.Indices,
            TestFraction = Value("test-fraction", defaults.TestFraction, "a number such as 0.1", given =>
                double.TryParse(given, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                    ? value
                    : null
            ),
            Protocol = Value("protocol", defaults.Protocol, "standard or published", given =>
                given.All(char.IsLetter) && Enum.TryParse(given, ignoreCase: true, out Protocol value) ? value : null
            ),
            RankingMetrics = Value("ranking-metrics", false, "true or false", given => given.ToLowerInvariant() switch
                {
                    "true" or "yes" or "on" => true,
                    "false" or "no" or "off" => false,
                    _ => null,
                }),
        };
    }
}
