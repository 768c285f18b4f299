using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>
/// results.csv: a row for each sweep, index and metric, and a single row for a network that has no sweep.
/// </summary>
internal static class TidyRows
{
    private static readonly (string? Name, Func<Place, object?> Value)[] Columns =
    [
        ("network", at => at.Sweep.Network.Name),
        ("sweep", at => at.Sweep.Id),
        ("status", at => at.Sweep.Status),
        ("protocol", at => at.Sweep.Settings?.Protocol),
        ("test_fraction", at => TestFraction(at.Sweep.Settings)),
        ("seed", at => at.Sweep.Settings?.Seed),
        ("repetitions", at => at.Sweep.Settings?.Repetitions),
        ("index", at => at.Index),
        ("metric", at => at.Metric),
        ("mean", at => at.Figures?.Mean),
        ("sd", at => at.Figures?.Sd),
        ("n", at => at.Figures?.N),
        ("ci_low", at => at.Figures?.CiLow),
        ("ci_high", at => at.Figures?.CiHigh),
        ("best", at => at.Figures?.Best),
        ("gap", at => at.Figures?.Gap),
        ("p", at => at.Figures?.P),
        ("published", at => at.Figures?.Published),
        ("nodes", at => at.Sweep.Topology?.Nodes),
        ("links", at => at.Sweep.Topology?.Links),
        ("mean_degree", at => at.Sweep.Topology?.MeanDegree),
        ("clustering", at => at.Sweep.Topology?.Clustering),
        ("weighted_clustering", at => at.Sweep.Topology?.WeightedClustering),
        ("note", at => string.Join(' ', [at.Sweep.Problem, .. at.Notes]).Trim()),
        ("trial", at => TrialOf(at.Sweep.Settings)),
        ("negatives", at => at.Sweep.Settings is { } settings ? settings.NegativesHash is not null : null),
        ("first_side_nodes", at => at.Sweep.Network.FirstSideNodes),
        ("computed_by", at => at.Sweep.ComputedBy),
        ("barrat_clustering", at => at.Sweep.Topology?.BarratClustering),
    ];

    public static ReportTable Of(ResultsFile file) => ReportTable.Of(file.Sweeps.SelectMany(Places), Columns);

    private static IEnumerable<Place> Places(SweepRecord sweep) =>
        sweep.Indices
            .SelectMany(index => index.Value.Select(metric => new Place(sweep, index.Key, metric.Key, metric.Value)))
            .DefaultIfEmpty(new Place(sweep, null, null, null));

    private static double? TestFraction(SweepSettings? settings) =>
        settings is { HasGivenTestLinks: false } or { Trial: Trial.Time } ? settings.TestFraction : null;

    private static string? TrialOf(SweepSettings? settings) =>
        settings switch
        {
            null => null,
            { Trial: not Trial.HoldOut } => Words.Lower(settings.Trial),
            _ => settings.HasGivenTestLinks ? "given" : "random",
        };

    private sealed record Place(SweepRecord Sweep, string? Index, string? Metric, MetricRecord? Figures)
    {
        public string[] Notes => Sweep.Notes.GetValueOrDefault(Index ?? "", []);
    }
}
