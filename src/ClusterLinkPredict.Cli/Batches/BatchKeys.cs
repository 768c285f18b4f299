using System.Collections.Immutable;
using Akka.Configuration.Hocon;
using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Cli.Trials;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>
/// Reads the keys of a batch's defaults or of one of its sweeps. Each value is checked alone, so that no problem hides
/// another.
/// </summary>
internal sealed class BatchKeys(int mostRepetitions, List<string> problems)
{
    /// <summary>Stands for a value whose problem has been named, so that it is not named again.</summary>
    public const string Refused = "\0";

    public static readonly string[] Reading = [.. NetworkOptions.Reading.Select(option => option.Name[2..])];

    private static readonly string[] Known =
    [
        "network",
        "name",
        "paper",
        "partitions",
        "fresh",
        .. SweepPlan.Keys,
        .. Reading,
    ];

    /// <summary>A single value of these is itself a list, parted by commas.</summary>
    private static readonly string[] Lists = ["indices", "columns", "at"];

    /// <returns>The values that each key fans out to; none where it is set to null, to undo a default.</returns>
    public ImmutableDictionary<string, ImmutableArray<string>> Read(HoconValue? block, string place)
    {
        if (block?.GetObject() is not { } keys)
        {
            problems.AddRange(
                block is null
                    ? []
                    : [$"{place}: it must be keys in braces, such as {{ network = \"links.tsv\", seed = 2 }}."]
            );
            return [];
        }

        problems.AddRange(keys.Items.Keys.Except(Known).Select(key => $"{place}: {Unknown(key)}"));
        return keys
            .Items.Where(item => Known.Contains(item.Key))
            .ToImmutableDictionary(
                item => item.Key,
                item =>
                {
                    string[] values = [Refused];
                    return Try(place, () => values = Values(item.Key, item.Value))
                        ?
                        [
                            .. values
                                .Distinct()
                                .Select(value => Try(place, () => Check(item.Key, value)) ? value : Refused),
                        ]
                        : values.ToImmutableArray();
                }
            );
    }

    /// <summary>Notes the problem, if there is one, with flags spelled as keys.</summary>
    public bool Try(string place, Action check)
    {
        try
        {
            check();
            return true;
        }
        catch (InputException problem)
        {
            string Unflagged(string message, string key) => message.Replace($"--{key}", key, StringComparison.Ordinal);
            problems.Add($"{place}: {Known.Aggregate(problem.Message, Unflagged)}");
            return false;
        }
    }

    private static string[] Values(string key, HoconValue value)
    {
        if (value.IsString())
        {
            return value.GetString() is null ? [] : [Text(key, value)];
        }

        IList<HoconValue> items = value.GetArray();
        string[] texts =
        [
            .. items.Select(item =>
                Lists.Contains(key) && item.GetArray() is [_, ..] inner
                    ? string.Join(',', inner.Select(each => Text(key, each)))
                    : Text(key, item)
            ),
        ];
        bool oneList =
            Lists.Contains(key) && items.All(item => item.IsString()) && !texts.Any(text => text.Contains(','));
        return texts.Length == 0 ? throw Shapeless(key)
            : oneList ? [string.Join(',', texts)]
            : texts;
    }

    /// <summary>
    /// Akka trims a text even in quotes, which would leave nothing of a tab or space given as the delimiter.
    /// </summary>
    private static string Text(string key, HoconValue value) =>
        (value.GetString() is "" ? value.Values[0].GetString() : value.GetString()) is { Length: > 0 } text
        && !text.Contains('\0')
            ? text
            : throw Shapeless(key);

    private static InputException Shapeless(string key) =>
        new($"{key} takes a value, or a list of one or more values.");

    private static string Unknown(string key)
    {
        static string Letters(string text) =>
            string.Concat(text.Where(char.IsLetter).Select(char.ToLowerInvariant).Order());
        string? meant = Known.FirstOrDefault(known => Letters(known) == Letters(key))
            ?? Known.FirstOrDefault(known =>
                key.Length >= 4 && known.StartsWith(key[..4], StringComparison.OrdinalIgnoreCase)
            );
        return key is "threads" or "cluster" or "data-dir" or "out" or "format" or "config"
                ? $"{key} belongs on the command line, as --{key}."
            : IndexCatalog.Names.Contains(key, StringComparer.OrdinalIgnoreCase)
                ? $"{key} is not a key. Put several indices in brackets, as in indices = [CN, RA]."
            : meant is null ? $"there is no key '{key}'. The keys are the flags of 'linkpredict sweep run'."
            : $"there is no key '{key}'. Did you mean {meant}?";
    }

    private void Check(string key, string value)
    {
        PlannedSweep alone = PlannedSweep.Of(new Dictionary<string, string> { [key] = value }, [], "");
        if (SweepValidator.OfSettings(alone.Plan.Settings, mostRepetitions).FirstOrDefault() is { } problem)
        {
            throw new InputException(problem);
        }
    }
}
