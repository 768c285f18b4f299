using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>A network's name, and its sweep's inputs where it has a sweep.</summary>
internal sealed record Named(string Name, string? NetworkHash, SweepSettings? Settings)
{
    public Named(string name, JobStatus? sweep)
        : this(name, sweep?.Network.Hash, sweep?.Settings as SweepSettings) =>
        (Id, ComputedBy) = (sweep?.Id, sweep?.ComputedBy);

    /// <summary>Null before the sweep is stored. Equal inputs have other ids where their revisions differ.</summary>
    public string? Id { get; }

    public string? ComputedBy { get; }
}

/// <summary>Finds, for each of a list of sweeps, the fewest settings that tell it from the others.</summary>
internal static class Variants
{
    /// <summary>These change what a figure means, so they are named wherever the list mixes them.</summary>
    private static readonly Func<Named, SweepSettings, string>[] Experiment =
    [
        (_, settings) => Words.Lower(settings.Protocol),
        (_, settings) => Words.HeldOut(settings),
        (_, settings) => Words.Candidates(settings),
    ];

    /// <summary>These are named only between sweeps that would otherwise look alike.</summary>
    private static readonly Func<Named, SweepSettings, string>[] Details =
    [
        (_, settings) => $"seed {settings.Seed}",
        (_, settings) => Words.Count(settings.Repetitions, "repetition"),
        (_, settings) =>
            settings.Indices.Length <= 3 ? string.Join(' ', settings.Indices) : $"{settings.Indices.Length} indices",
        (_, settings) => settings.Methods.IsEmpty ? "indices alone" : $"with {string.Join(' ', settings.Methods)}",
        (_, settings) => settings.RankingMetrics ? "ranking metrics" : "no ranking metrics",
        (_, settings) => settings.At.IsEmpty ? "at no K" : $"at {string.Join(' ', settings.At)}",
        (sweep, _) => $"network {sweep.NetworkHash![..8]}",
        (sweep, _) => $"version {sweep.ComputedBy ?? "unrecorded"}",
        (sweep, settings) => $"sweep {sweep.Id ?? settings.IdFor(sweep.NetworkHash!)}",
    ];

    public static string Label(string name, string variant) => variant == "" ? name : $"{name} ({variant})";

    public static string[] Labels(IReadOnlyList<Named> list) =>
        [.. list.Zip(Of(list), (each, variant) => Label(each.Name, variant))];

    /// <returns>Empty where the name is enough.</returns>
    public static string[] Of(IReadOnlyList<Named> list)
    {
        string[] variants = [.. list.Select(_ => "")];
        int[] sweeps = [.. Enumerable.Range(0, list.Count).Where(i => list[i].Settings is not null)];
        void AddWhereItDiffers(IEnumerable<int> group, Func<Named, SweepSettings, string> setting)
        {
            var words = group.ToDictionary(i => i, i => setting(list[i], list[i].Settings!));
            foreach ((int i, string word) in words.Values.Distinct().Count() > 1 ? words : [])
            {
                variants[i] = variants[i] == "" ? word : $"{variants[i]}, {word}";
            }
        }

        Array.ForEach(Experiment, setting => AddWhereItDiffers(sweeps, setting));
        Array.ForEach(Details, setting =>
            sweeps
                .GroupBy(i => (list[i].Name, variants[i]))
                .ToList()
                .ForEach(alike => AddWhereItDiffers(alike, setting))
        );
        return variants;
    }
}
