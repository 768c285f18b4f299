using System.Text.RegularExpressions;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>Command lines for a reader to paste into a POSIX shell.</summary>
internal static partial class Commands
{
    /// <summary>These decide the hold-outs, so they are named even where they have their default.</summary>
    private static readonly string[] OfHoldOuts = ["repetitions", "seed", "test-fraction"];

    /// <summary>Runs this one sweep again. Capitals stand for the files of a sweep that came from no batch.</summary>
    public static string ToRepeat(ReportEntry entry)
    {
        string source = entry.Origin.Source;
        string?[] parts =
        [
            entry.OutsideMethods.IsEmpty ? "linkpredict sweep run" : "linkpredict evaluate",
            source == "" ? "NETWORK" : Quote(source.StartsWith('-') ? $"./{source}" : source),
            .. source == "" ? Placeholders(entry) : [entry.Origin.Flags],
            .. entry.OutsideMethods.Select(method => Flag("scores", $"{method.Name}={method.File}")),
            .. Settings(entry),
        ];
        return string.Join(' ', parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    /// <summary>As one word, whatever it holds.</summary>
    public static string Quote(string word) =>
        Plain().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>A value that starts with a dash is joined to its flag, so that it is not taken for another.</summary>
    private static string Flag(string key, string value) =>
        $"--{key}{(value.StartsWith('-') ? '=' : ' ')}{Quote(value)}";

    private static string?[] Placeholders(ReportEntry entry) =>
        [
            entry.IsTwoSided ? "--two-sided" : null,
            entry.Settings.Trial switch
            {
                Trial.Later => "--later FILE",
                Trial.Time => "--time-column COLUMN",
                _ => entry.Settings.IsSingleTestSet ? "--test-links FILE" : null,
            },
            entry.Settings.NegativesHash is null ? null : "--negatives FILE",
        ];

    private static IEnumerable<string> Settings(ReportEntry entry)
    {
        SweepSettings settings = entry.Settings with { Indices = [.. entry.OwnIndices] };
        bool IsNamed(SweepSetting setting) =>
            setting.Key switch
            {
                "protocol" => true,
                "indices" => entry.IsTwoSided || !settings.Indices.SequenceEqual(IndexCatalog.Nine),
                "repetitions" => !settings.IsSingleTestSet,
                "test-fraction" => !settings.IsSingleTestSet || settings.Trial == Trial.Time,
                "seed" => !settings.IsSingleTestSet || !setting.IsDefault(settings),
                _ => !setting.IsDefault(settings),
            };

        return SweepSetting
            .All.Where(setting => setting.Flag is not null && IsNamed(setting))
            .OrderBy(setting =>
                OfHoldOuts.Contains(setting.Key) ? 0
                : setting.Key == "protocol" ? 1
                : 2
            )
            .Select(setting =>
                setting.Flag!.Value.Value is null ? $"--{setting.Key}" : Flag(setting.Key, setting.TextOf(settings))
            );
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_./:,+@-][A-Za-z0-9_./:,+@=-]*\z")]
    private static partial Regex Plain();
}
