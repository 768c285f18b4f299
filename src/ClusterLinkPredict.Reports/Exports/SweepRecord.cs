using System.Collections.Immutable;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>An element of "sweeps" in <see cref="ResultsFile"/>.</summary>
/// <param name="Id">Null, as all about the sweep is, where the status is "missing".</param>
/// <param name="Repetitions">The numbers of the finished ones, which each metric's values follow.</param>
/// <param name="Indices">By index, and then by metric.</param>
internal sealed record SweepRecord(
    string? Id,
    string Label,
    string Status,
    string? Problem,
    NetworkRecord Network,
    SweepSettings? Settings,
    string? Command,
    Topology? Topology,
    ImmutableArray<int> Repetitions,
    Dictionary<string, Dictionary<string, MetricRecord>> Indices,
    Dictionary<string, string[]> Notes
)
{
    // Older files lack these.

    /// <summary>The versions of linkpredict that computed the sweep, where that was recorded.</summary>
    public string? ComputedBy { get; init; }

    public string? Revision { get; init; }

    public int? TestLinks { get; init; }

    public OrderedDictionary<string, CurveRecord> Curves { get; init; } = [];

    public IReadOnlyList<Trend> ByDegree { get; init; } = [];

    public static SweepRecord Of(ReportEntry entry)
    {
        NetworkSummary? stored = entry.Results?.Status.Network;
        BatchEntry origin = entry.Origin;
        var network = new NetworkRecord(
            entry.Name,
            stored?.Nodes,
            stored?.Links,
            stored?.Hash,
            origin.Source == "" ? null : origin.Source,
            origin.FileHash,
            entry.Paper?.Name,
            stored?.FirstSideNodes,
            stored?.Directed ?? false
        );
        if (entry.Results is not { } results)
        {
            return new SweepRecord(null, entry.Label, "missing", entry.Problem, network, null, null, null, [], [], []);
        }

        MetricRecord FiguresOf(string index, Metric metric) =>
            MetricRecord.Of(entry[metric]!, entry[metric]![index]!, entry.Published(index, metric));
        return new SweepRecord(
            entry.Status.Id,
            entry.Label,
            Words.Lower(entry.Status.Phase),
            entry.Problem,
            network,
            entry.Settings,
            Commands.ToRepeat(entry),
            entry.Topology,
            [.. results.Repetitions.Select(repetition => repetition.Repetition)],
            ByIndex.Of(results, entry.Metrics.Select(standings => standings.Metric), FiguresOf),
            ByIndex.Notes(results)
        )
        {
            ComputedBy = entry.Status.ComputedBy,
            Revision = entry.Status.Revision,
            TestLinks = entry.TestLinks,
            Curves = new(entry.Curves.Select(curve => KeyValuePair.Create(curve.Index, CurveRecord.Of(curve)))),
            ByDegree = [.. entry.ByDegree],
        };
    }

    /// <summary>Where they were not recorded, as many as the test fraction would give.</summary>
    public int CountTestLinks() => Math.Max(1, TestLinks ?? HoldOut.Size(Network.Links!.Value, Settings!.TestFraction));

    /// <summary>What a file that was edited could break, beyond its types.</summary>
    public bool IsWhole() =>
        (Id is null && Settings is null && Repetitions.IsEmpty)
        || (Settings is { TestFraction: > 0 and < 1, Indices.IsDefault: false, At.IsDefault: false } && HasFigures());

    private bool HasFigures() =>
        Network.Links > 0
        && Indices.Values.All(all => all?.Values.All(metric => metric?.Values.Length == Repetitions.Length) == true);
}

/// <param name="Hash">Of the network as it was read, whatever the format and order of its file.</param>
internal sealed record NetworkRecord(
    string Name,
    int? Nodes,
    int? Links,
    string? Hash,
    string? File,
    string? FileSha256,
    string? Paper,
    int? FirstSideNodes = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Directed = false
);

/// <param name="Best">Null for a metric with no better direction.</param>
/// <param name="Gap">This index minus the winner, on the same hold-outs.</param>
/// <param name="P">Of the gap, after Holm's correction.</param>
internal sealed record MetricRecord(
    double? Mean,
    double? Sd,
    int N,
    double? CiLow,
    double? CiHigh,
    bool? Best,
    double? Gap,
    double? P,
    double? Published,
    ImmutableArray<double?> Values
)
{
    public static MetricRecord Of(Standings standings, Standing s, double? published) =>
        new(
            s.Summary.Mean,
            s.Summary.Sd,
            s.Summary.N,
            s.Interval?.Low,
            s.Interval?.High,
            standings.Winner is null ? null : s.IsBest,
            s.FromWinner?.Mean,
            s.FromWinner?.P,
            published,
            s.Values
        );
}
