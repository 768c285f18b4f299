using System.Collections.Immutable;
using System.Globalization;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;

namespace ClusterLinkPredict.Engine.Sweeps;

/// <summary>One of <see cref="SweepSettings"/> as text, and the list of them all.</summary>
/// <param name="Key">The batch key, and the flag without its dashes.</param>
/// <param name="Takes">What a value must be, for an error.</param>
/// <param name="TextOf">Its value as text that <paramref name="Apply"/> reads back.</param>
/// <param name="Apply">The settings with this value. Text of another kind is a <see cref="FormatException"/>.</param>
internal sealed record SweepSetting(
    string Key,
    string Takes,
    Func<SweepSettings, string> TextOf,
    Func<SweepSettings, string, SweepSettings> Apply
)
{
    private const string IndicesKey = "indices";

    public static ImmutableArray<SweepSetting> All { get; } =
    [
        new(
            "repetitions",
            "a whole number",
            s => $"{s.Repetitions}",
            (s, text) => s with { Repetitions = Number<int>(text) }
        )
        {
            Flag = ("N", "Hold-outs to average over. Default: 100."),
        },
        new("seed", "a whole number", s => Text(s.Seed), (s, text) => s with { Seed = Number<long>(text) })
        {
            Flag = ("N", "Decides every hold-out. Default: 1."),
        },
        new(
            IndicesKey,
            "names",
            s => string.Join(',', s.Indices),
            (s, text) => s with { Indices = IndexCatalog.Parse([text]) }
        )
        {
            Flag = ("A,B", "The indices to compare, as in CN,WRA:alpha=0.5,walks. Default: the paper's nine."),
        },
        new(
            "test-fraction",
            "a number such as 0.1",
            s => Text(s.TestFraction),
            (s, text) => s with { TestFraction = Fraction(text) }
        )
        {
            Flag = ("X", "The share of links held out. Default: 0.1."),
        },
        new(
            "protocol",
            "standard or published",
            s => Word(s.Protocol),
            (s, text) => s with { Protocol = Choice<Protocol>(text) }
        )
        {
            Flag = ("standard|published", "Follow the paper's text (the default), or the way its tables were made."),
        },
        new(
            "ranking-metrics",
            "true or false",
            s => Word(s.RankingMetrics),
            (s, text) => s with { RankingMetrics = Switch(text) }
        )
        {
            Flag = (null, "Also compute AUC, AUPR, NDCG and MRR, exactly, over all candidate pairs."),
        },
        new("test-links-hash", "a hash", s => s.TestLinksHash ?? "", (s, text) => s with { TestLinksHash = text }),
        new(
            "at",
            "whole numbers such as 10,100",
            s => string.Join(',', s.At),
            (s, text) => s with { At = Places(text) }
        )
        {
            Flag = ("K,K", "Also compute precision and hits among the top K candidates, for each K."),
        },
        new("trial", "holdout, later or time", s => Word(s.Trial), (s, text) => s with { Trial = Choice<Trial>(text) }),
        new("negatives-hash", "a hash", s => s.NegativesHash ?? "", (s, text) => s with { NegativesHash = text }),
        new("top", "a whole number", s => $"{s.Top}", (s, text) => s with { Top = Number<int>(text) }),
    ];

    public static ImmutableArray<SweepSetting> Flags { get; } = [.. All.Where(setting => setting.Flag is not null)];

    /// <summary>Null where users do not give the setting themselves. A switch has no name for its value.</summary>
    public (string? Value, string Help)? Flag { get; init; }

    /// <summary>Every setting that has a value, by its key.</summary>
    public static Dictionary<string, string> ToStored(SweepSettings settings) =>
        All.Where(setting => setting.TextOf(settings).Length > 0)
            .ToDictionary(setting => setting.Key, setting => setting.TextOf(settings));

    /// <summary>The indices stay as they were stored, whatever the catalogue now holds.</summary>
    public static SweepSettings FromStored(IReadOnlyDictionary<string, string> stored) =>
        Read(
            stored.Where(value => value.Key != IndicesKey),
            new SweepSettings { Indices = [.. stored[IndicesKey].Split(',')] }
        );

    /// <exception cref="InputException">A key is unknown, or a value is not of its kind.</exception>
    public static SweepSettings Read(IEnumerable<KeyValuePair<string, string>> values, SweepSettings onto) =>
        values.Aggregate(onto, (settings, value) => Named(value.Key).Read(settings, value.Value));

    public bool IsDefault(SweepSettings settings) => TextOf(settings) == TextOf(SweepSettings.Defaults);

    private static SweepSetting Named(string key) =>
        All.FirstOrDefault(setting => setting.Key == key)
        ?? throw new InputException($"This version of linkpredict does not know the setting '{key}'. Upgrade it.");

    private static T Number<T>(string text)
        where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);

    private static string Text(IFormattable number) => number.ToString(null, CultureInfo.InvariantCulture);

    private static double Fraction(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    private static ImmutableArray<int> Places(string text) =>
        [.. text.Split(',').Select(Number<int>).Distinct().Order()];

    private static string Word(object value) => $"{value}".ToLowerInvariant();

    private static T Choice<T>(string text)
        where T : struct, Enum => OptionText.Choice<T>(text) ?? throw new FormatException();

    private static bool Switch(string text) => OptionText.Switch(text) ?? throw new FormatException();

    private SweepSettings Read(SweepSettings settings, string text)
    {
        try
        {
            return Apply(settings, text.Trim());
        }
        catch (Exception wrong) when (wrong is FormatException or OverflowException)
        {
            throw new InputException($"--{Key} takes {Takes}, not '{text}'.");
        }
    }
}
