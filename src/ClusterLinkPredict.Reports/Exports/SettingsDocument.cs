using System.Text.Json.Serialization;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>
/// A sweep's settings. In a request, what is left out takes its default, and an unknown field is an error.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record SettingsDocument(
    int? Repetitions = null,
    long? Seed = null,
    Protocol? Protocol = null,
    string[]? Indices = null,
    double? TestFraction = null,
    bool? RankingMetrics = null,
    string? TestLinksHash = null,
    int[]? At = null,
    Trial? Trial = null,
    string? NegativesHash = null,
    int? Top = null
)
{
    public static SettingsDocument Of(SweepSettings s) =>
        new(
            s.Repetitions,
            s.Seed,
            s.Protocol,
            [.. s.Indices],
            s.TestFraction,
            s.RankingMetrics,
            s.TestLinksHash,
            [.. s.At],
            s.Trial,
            s.NegativesHash,
            s.Top
        );

    public SweepSettings ToSettings()
    {
        SweepSettings defaults = SweepSettings.Defaults;
        return new SweepSettings
        {
            Repetitions = Repetitions ?? (TestLinksHash is null ? defaults.Repetitions : 1),
            Seed = Seed ?? defaults.Seed,
            Protocol = Protocol ?? defaults.Protocol,
            Indices = Indices is null ? defaults.Indices : [.. Indices],
            TestFraction = TestFraction ?? defaults.TestFraction,
            RankingMetrics = RankingMetrics ?? defaults.RankingMetrics,
            TestLinksHash = TestLinksHash,
            At = [.. (At ?? []).Distinct().Order()],
            Trial = Trial ?? defaults.Trial,
            NegativesHash = NegativesHash,
            Top = Top,
        };
    }
}
