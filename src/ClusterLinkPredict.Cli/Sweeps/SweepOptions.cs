using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Cli.Trials;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>The options that make a sweep. They are read as text, as a batch file's keys are.</summary>
internal static class SweepOptions
{
    /// <summary>For a command that has a protocol but makes no sweep.</summary>
    public static Option<Protocol> Protocol { get; } =
        CommonOptions.Choice<Protocol>(
            "--protocol",
            SweepSetting.Flags.Single(setting => setting.Key == "protocol").Flag!.Value.Help
        );

    public static Option<int?> Partitions { get; } =
        CommonOptions.Positive(
            "--partitions",
            "Shares that each repetition is cut into. It changes no result. Default: automatic.",
            Partition.MostPerRepetition
        );

    public static Option<bool> Fresh { get; } =
        new("--fresh") { Description = "Compute again what an equal sweep has finished." };

    /// <summary>One for each of <see cref="SweepPlan.Keys"/>.</summary>
    public static IReadOnlyList<Option> Settings { get; } =
    [.. SweepSetting.Flags.Select(OptionOf), .. SweepPlan.TestSetOptions];

    /// <summary>Some of <see cref="Settings"/>, for a command that has no use for the rest.</summary>
    public static IEnumerable<Option> Only(params string[] keys) =>
        Settings.Where(option => keys.Contains(option.Name[2..]));

    /// <exception cref="Core.InputException">A value is not of its kind, or two contradict each other.</exception>
    public static SweepPlan Plan(Invocation run) =>
        SweepPlan.Of(run.Value(NetworkOptions.Network), NetworkOptions.Read(run.Parsed), key =>
            TextOf(run.Parsed, Only(key).Single())
        );

    private static string? TextOf(ParseResult parsed, Option option) =>
        parsed.GetResult(option) switch
        {
            null or { Implicit: true } => null,
            { Tokens: [.., var last] } => last.Value,
            _ => "true",
        };

    private static Option OptionOf(SweepSetting setting)
    {
        (string? value, string help) = setting.Flag!.Value;
        if (setting.Key == "indices")
        {
            help += $" Any of {string.Join(", ", IndexCatalog.Names.Concat(IndexCatalog.Groups))}.";
        }

        return value is null
            ? new Option<bool>($"--{setting.Key}") { Description = help }
            : new Option<string>($"--{setting.Key}") { Description = help, HelpName = value };
    }
}
