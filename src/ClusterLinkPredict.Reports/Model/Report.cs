using System.Collections.Immutable;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>Every number that a report shows. The page, the CSV, the JSON and the LaTeX only lay it out.</summary>
/// <param name="Version">The version that writes the report, which need not have computed its sweeps.</param>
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
    public ImmutableArray<ReportedPrediction> Predictions { get; init; } = [];

    /// <summary>What the batches require of their sweeps.</summary>
    public ImmutableArray<Check> Checks { get; init; } = [];

    public IReadOnlyList<Verdict> Verdicts => field ??= [.. Verdict.Of(Sweeps)];

    public IReadOnlyList<Trend> Trends => field ??= [.. Model.Trends.Of(Sweeps)];

    /// <summary>A sentence for each requirement that is not met.</summary>
    public string[] Misses => [.. Checks.Where(check => !check.Met).Select(check => $"{check}")];

    /// <summary>Each job whose results are missing or not final, and why.</summary>
    public (string Label, string Cause)[] Problems =>
        [
            .. Entries.Where(entry => entry.Problem is not null).Select(entry => (entry.Label, entry.Problem!)),
            .. from job in Predictions
            where job.Prediction is null
            select (job.Name, $"The prediction's status is {Words.Lower(job.Status)}. {job.Failure}".TrimEnd()),
        ];

    /// <summary>Every index of any sweep, in the order of the sweep that has most.</summary>
    public IEnumerable<string> Indices =>
        Sweeps.Select(sweep => sweep.Settings.Compared).OrderBy(all => -all.Length).SelectMany(all => all).Distinct();

    /// <summary>It is false where every sweep has one repetition, and so no spread and no test.</summary>
    public bool HasSpread => Sweeps.Any(sweep => sweep.Results!.Repetitions.Length > 1);

    /// <summary>One report on all that several hold.</summary>
    public static Report Of(IReadOnlyList<Report> parts)
    {
        var batches = parts.SelectMany(part => part.Batches).DistinctBy(batch => batch.Id);
        Report whole = Of(parts.SelectMany(part => part.Entries), [.. batches], parts[0].Version);
        return whole with { Predictions = [.. parts.SelectMany(part => part.Predictions)] };
    }

    public static Report Of(IEnumerable<ReportEntry> entries, ImmutableArray<Batch> batches, string version)
    {
        ReportEntry[] distinct =
        [
            .. from entry in entries
            group entry by (entry.Name, entry.Origin.SweepId, entry.Origin.Problem, entry.Results?.Status.ComputedBy)
            into same
            let required = same.SelectMany(entry => entry.Origin.Require ?? []).Distinct()
            select same.First() with { Origin = same.First().Origin with { Require = [.. required] } },
        ];
        string[] variants = Variants.Of([.. distinct.Select(entry => (entry.Name, entry.Results?.Status))]);
        var all = distinct.Zip(variants, (entry, variant) => entry with { Variant = variant }).ToImmutableArray();
        ImmutableArray<ReportEntry> sweeps = [.. all.Where(entry => entry.Results?.Repetitions.Length > 0)];
        string[] names = [.. all.Select(entry => entry.Name).Distinct()];
        string title =
            batches.Length > 0 ? Words.List(batches.Select(batch => batch.Name).Distinct())
            : names.Length <= 3 ? Words.List(names)
            : Words.Count(names.Length, "network");
        return new Report(title, version, batches, all, sweeps, ClusteringGroup.Of(sweeps))
        {
            Checks = [.. all.SelectMany(entry => Check.Of(entry.Origin, entry.Label, entry.Results))],
        };
    }
}

/// <summary>One of a batch's predictions.</summary>
/// <param name="Prediction">Null unless it is completed.</param>
internal sealed record ReportedPrediction(
    string Id,
    string Name,
    JobPhase Status,
    string? Failure,
    Prediction? Prediction
);
