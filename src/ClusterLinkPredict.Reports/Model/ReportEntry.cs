using System.Collections.Immutable;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>One network under one set of settings: its sweep as far as it has come, or why it has none.</summary>
/// <param name="Origin">Its source is empty for a sweep of no batch, since a sweep does not know its file.</param>
/// <param name="Metrics">One for each metric of the sweep.</param>
internal sealed record ReportEntry(
    BatchEntry Origin,
    SweepResults? Results,
    Topology? Topology,
    ImmutableArray<Standings> Metrics
)
{
    public string Name => Origin.Name;

    /// <summary>The settings that tell it from the report's other entries; empty where its name does.</summary>
    public string Variant { get; init; } = "";

    public string Label => Variants.Label(Name, Variant);

    public SweepStatus Status => Results?.Status ?? throw new InvalidOperationException($"{Name} has no sweep.");

    public SweepSettings Settings => Status.Settings;

    public Standings Precision => this[Metric.Precision]!;

    /// <summary>The Pearson that the sweep's protocol reports.</summary>
    public Standings Pearson => this[Metric.WeightAccuracy(Settings.Protocol)]!;

    /// <summary>
    /// The paper's network that the batch says this is, or that has its name and its number of links.
    /// </summary>
    public PaperNetwork? Paper =>
        Origin.Paper is { } named ? PaperNetwork.Named(named)
        : PaperNetwork.Named(Name) is { } namesake && namesake.Links == Results?.Status.Network.Links ? namesake
        : null;

    /// <summary>A sentence on why its figures are missing or not final; null where the sweep has completed.</summary>
    public string? Problem =>
        Results?.Status switch
        {
            null => Origin.Problem,
            { Phase: SweepPhase.Completed } => null,
            { Phase: SweepPhase.Failed } failed => $"The sweep failed after {Progress}. {failed.Failure}".TrimEnd(),
            { Phase: SweepPhase.Cancelled } => $"The sweep was cancelled after {Progress}.",
            { } going => $"The sweep is {Words.Lower(going.Phase)}, with {Progress} finished.",
        };

    private string Progress => $"{Results!.Repetitions.Length:N0} of {Words.Count(Settings.Repetitions, "repetition")}";

    /// <summary>Null for a ranking metric that the sweep did not compute.</summary>
    public Standings? this[Metric metric] => Metrics.FirstOrDefault(standings => standings.Metric == metric);

    public static ReportEntry Of(BatchEntry origin, SweepResults results, Topology topology) =>
        new(
            origin,
            results,
            topology,
            [.. Metric.For(results.Status.Settings).Select(metric => Standings.Of(results, metric))]
        );

    public static ReportEntry WithoutSweep(BatchEntry origin) => new(origin, null, null, []);
}
