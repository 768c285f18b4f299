using System.Text.RegularExpressions;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>Command lines for a reader to paste into a POSIX shell.</summary>
internal static partial class Commands
{
    /// <summary>Runs this one sweep again. Capitals stand for the files of a sweep that came from no batch.</summary>
    public static string ToRepeat(ReportEntry entry)
    {
        SweepSettings s = entry.Settings;
        bool fromBatch = entry.Origin.Source != "";
        string?[] parts =
        [
            "linkpredict sweep run",
            fromBatch
                ? Quote(entry.Origin.Source.StartsWith('-') ? $"./{entry.Origin.Source}" : entry.Origin.Source)
                : "NETWORK",
            entry.Origin.Flags,
            s.TestLinksHash is null ? $"--repetitions {s.Repetitions} --seed {s.Seed} --test-fraction {s.TestFraction}"
            : fromBatch ? null
            : "--test-links FILE",
            $"--protocol {Words.Lower(s.Protocol)}",
            s.Indices.SequenceEqual(IndexCatalog.Nine) ? null : $"--indices {string.Join(',', s.Indices)}",
            s.RankingMetrics ? "--ranking-metrics" : null,
        ];
        return string.Join(' ', parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    /// <summary>As one word, whatever it holds.</summary>
    public static string Quote(string word) =>
        Plain().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"\A[A-Za-z0-9_./:,+@-]+\z")]
    private static partial Regex Plain();
}
