using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>Finds, for each of a list of sweeps, the fewest settings that tell it from the others.</summary>
internal static class Variants
{
    /// <summary>These change what a figure means, so they are named wherever the list mixes them.</summary>
    private static readonly Func<JobStatus, SweepSettings, string>[] Experiment =
    [
        (_, settings) => Words.Lower(settings.Protocol),
        (_, settings) => Words.HeldOut(settings),
        (_, settings) => Words.Candidates(settings),
    ];

    /// <summary>These are named only between sweeps that would otherwise look alike.</summary>
    private static readonly Func<JobStatus, SweepSettings, string>[] Details =
    [
        (_, settings) => $"seed {settings.Seed}",
        (_, settings) => Words.Count(settings.Repetitions, "repetition"),
        (_, settings) =>
            settings.Indices.Length <= 3 ? string.Join(' ', settings.Indices) : $"{settings.Indices.Length} indices",
        (_, settings) => settings.Methods.IsEmpty ? "indices alone" : $"with {string.Join(' ', settings.Methods)}",
        (_, settings) => settings.RankingMetrics ? "ranking metrics" : "no ranking metrics",
        (_, settings) => settings.At.IsEmpty ? "at no K" : $"at {string.Join(' ', settings.At)}",
        (_, settings) => settings.PerNode is { } length ? $"{length} a node" : "no lists by node",
        (sweep, _) => $"network {sweep.Network.Hash[..8]}",
        (sweep, _) => $"version {sweep.ComputedBy ?? "unrecorded"}",
        (sweep, _) => $"sweep {sweep.Id}",
    ];

    public static string Label(string name, string variant) => variant == "" ? name : $"{name} ({variant})";

    public static string[] Labels(IReadOnlyList<(string Name, JobStatus? Sweep)> list) =>
        [.. list.Zip(Of(list), (each, variant) => Label(each.Name, variant))];

    /// <returns>Empty where the name is enough.</returns>
    public static string[] Of(IReadOnlyList<(string Name, JobStatus? Sweep)> list)
    {
        string[] variants = [.. list.Select(_ => "")];
        int[] sweeps = [.. Enumerable.Range(0, list.Count).Where(i => list[i].Sweep?.Settings is SweepSettings)];
        void AddWhereItDiffers(IEnumerable<int> group, Func<JobStatus, SweepSettings, string> setting)
        {
            string WordOf(JobStatus sweep) => setting(sweep, (SweepSettings)sweep.Settings);
            var words = group.ToDictionary(i => i, i => WordOf(list[i].Sweep!));
            foreach ((int i, string word) in words.Values.Distinct().Count() > 1 ? words : [])
            {
                variants[i] = variants[i] == "" ? word : $"{variants[i]}, {word}";
            }
        }

        Array.ForEach(Experiment, setting => AddWhereItDiffers(sweeps, setting));
        IGrouping<(string, string), int>[] Alike() => [.. sweeps.GroupBy(i => (list[i].Name, variants[i]))];
        Array.ForEach(Details, setting => Array.ForEach(Alike(), group => AddWhereItDiffers(group, setting)));
        return variants;
    }
}
