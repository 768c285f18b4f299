using System.Collections.Immutable;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>Every number that a report shows. The page, the CSV, the JSON and the LaTeX only lay it out.</summary>
/// <param name="Version">Of the linkpredict that writes the report, which need not have computed its sweeps.</param>
/// <param name="Batches">The batches among what was asked for.</param>
/// <param name="Entries">All that was asked for, with or without results.</param>
/// <param name="Sweeps">The entries that have a finished repetition: the columns of the tables.</param>
internal sealed record Report(
    string Title,
    string Version,
    ImmutableArray<Batch> Batches,
    ImmutableArray<ReportEntry> Entries,
    ImmutableArray<ReportEntry> Sweeps,
    ImmutableArray<ClusteringGroup> Clustering
)
{
    /// <summary>Every index of any sweep, in the order of the sweep that has most.</summary>
    public IEnumerable<string> Indices =>
        Sweeps
            .Select(sweep => sweep.Settings.Indices)
            .OrderByDescending(indices => indices.Length)
            .SelectMany(indices => indices)
            .Distinct();

    /// <summary>False where every sweep has one repetition, and so no spread and no test.</summary>
    public bool HasSpread => Sweeps.Any(sweep => sweep.Results!.Repetitions.Length > 1);

    public static Report Of(IEnumerable<ReportEntry> entries, ImmutableArray<Batch> batches, string version)
    {
        ReportEntry[] distinct =
        [
            .. entries.DistinctBy(entry => (entry.Name, entry.Origin.SweepId, entry.Origin.Problem)),
        ];
        string[] variants = Variants.Of([.. distinct.Select(entry => new Named(entry.Name, entry.Results?.Status))]);
        ImmutableArray<ReportEntry> all =
        [
            .. distinct.Zip(variants, (entry, variant) => entry with { Variant = variant }),
        ];
        ImmutableArray<ReportEntry> sweeps = [.. all.Where(entry => entry.Results?.Repetitions.Length > 0)];
        string[] names = [.. all.Select(entry => entry.Name).Distinct()];
        string title =
            batches.Length > 0 ? Words.List(batches.Select(batch => batch.Name).Distinct())
            : names.Length <= 3 ? Words.List(names)
            : Words.Count(names.Length, "network");
        return new Report(title, version, batches, all, sweeps, ClusteringGroup.Of(sweeps));
    }
}
