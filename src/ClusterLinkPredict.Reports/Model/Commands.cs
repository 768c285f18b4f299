using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>The command that a report gives for each of its sweeps.</summary>
internal static class Commands
{
    /// <summary>Runs this one sweep again. Capitals stand for files where the store does not know them.</summary>
    public static string ToRepeat(ReportEntry entry)
    {
        if (entry.Recorded?.Command is { } recorded)
        {
            return recorded;
        }

        string files = entry.Origin.Source is { Length: > 0 } source
            ? $"{ShellText.Quote(ShellText.Path(source))} {entry.Origin.Flags}".TrimEnd()
            : entry.Status.Network.Arguments ?? ShellText.Of(Placeholders(entry));
        string command = entry.Settings.Methods.IsEmpty ? "sweep run" : "evaluate";
        bool hasCut = files.Contains($" --{JobOptions.Cut.Key}", StringComparison.Ordinal);
        return $"linkpredict {command} {files} {ShellText.Of(Settings(entry, hasCut))}";
    }

    private static string[] Placeholders(ReportEntry entry) =>
        [
            entry.Settings.NetworksHash is null ? "NETWORK" : $"NETWORK{JobOptions.Placeholder}",
            .. entry.IsTwoSided ? ["--two-sided"] : (string[])[],
            .. entry.Status.Network.Directed ? ["--directed"] : (string[])[],
            .. entry.Settings switch
            {
                { Trial: Trial.Later } => ["--later", "FILE"],
                { Trial: Trial.Time } => ["--time-column", "COLUMN"],
                { HasGivenTestLinks: true, ValidationHash: null } => ["--test-links", "FILE"],
                _ => (string[])[],
            },
            .. entry.Settings switch
            {
                { ValidationHash: not null, NegativesHash: null } => ["--splits", "DIR", "--all-pairs"],
                { ValidationHash: not null } => ["--splits", "DIR"],
                { NegativesHash: not null } => ["--negatives", "FILE"],
                _ => (string[])[],
            },
            .. entry.Settings.IsSigned ? ["--negative", "keep"] : (string[])[],
            .. from method in entry.Settings.Methods
            let ranks = entry.Precision[method]!.Summary.N > 0
            from word in ShellText.Flag(ranks ? JobOptions.Scores : JobOptions.PredictedWeights, $"{method}=FILE")
            select word,
        ];

    /// <summary>What decides the hold-outs is named even where it has its default.</summary>
    private static IEnumerable<string> Settings(ReportEntry entry, bool hasCut)
    {
        SweepSettings settings = entry.Settings;
        (JobOption Option, bool IsNamed)[] flags =
        [
            (JobOptions.Repetitions, !settings.IsSingleTestSet),
            (JobOptions.Seed, !settings.HasGivenTestLinks || settings.Seed != SweepSettings.Defaults.Seed),
            (JobOptions.TestFraction, !settings.HasGivenTestLinks || (settings.Trial == Trial.Time && !hasCut)),
            (JobOptions.Hide, entry.IsOfWeights),
            (JobOptions.Protocol, true),
            (JobOptions.Indices, entry.IsTwoSided || !settings.Indices.SequenceEqual(IndexCatalog.Nine)),
            (JobOptions.RankingMetrics, true),
            (JobOptions.At, !settings.At.IsEmpty),
            (JobOptions.PerNode, settings.PerNode is not null),
        ];
        var named = flags.Where(flag => flag.IsNamed).Select(flag => flag.Option);
        return named.SelectMany(option => ShellText.Flag(option, settings.Values.Text(option)!));
    }
}
