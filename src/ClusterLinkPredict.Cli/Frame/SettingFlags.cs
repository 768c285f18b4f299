using System.CommandLine.Parsing;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Configuration;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>Ties a flag to the setting that it overrides, so that commands read the setting alone.</summary>
internal static class SettingFlags
{
    private static readonly ConditionalWeakTable<Option, string> Keys = [];

    public static T Sets<T>(this T option, string key)
        where T : Option
    {
        Keys.Add(option, key);
        return option;
    }

    public static string? KeyOf(Option option) => Keys.TryGetValue(option, out string? key) ? key : null;

    public static Settings Over(Settings settings, Invocation run)
    {
        // Of two keys that are alternatives, the one from the stronger source wins.
        foreach ((string key, string other) in new[] { ("token-file", "token"), ("data-dir", "cluster") })
        {
            bool variable =
                run.Variable(Settings.VariableOf(key)) is not null && run.Variable(Settings.VariableOf(other)) is null;
            settings = variable || Given(run).Any(flag => flag.Key == key) ? settings.With(other, "") : settings;
        }

        return Given(run).Aggregate(settings, (rest, flag) => rest.With(flag.Key, flag.Value, flag.Name));
    }

    private static IEnumerable<(string Key, object Value, string Name)> Given(Invocation run) =>
        from result in run.Parsed.CommandResult.Children.OfType<OptionResult>()
        let key = KeyOf(result.Option)
        where key is not null && !result.Implicit
        select (key, result.GetValueOrDefault<object>(), result.Option.Name);
}
