namespace ClusterLinkPredict.Reports.Exports;

/// <summary>
/// results.csv: a row for each sweep, index and metric, and a single row for a network that has no sweep.
/// </summary>
internal static class TidyRows
{
    private static readonly (string Name, Func<Place, object?> Value)[] Columns =
    [
        ("network", at => at.Sweep.Network.Name),
        ("sweep", at => at.Sweep.Id),
        ("status", at => at.Sweep.Status),
        ("protocol", at => at.Sweep.Settings is { } settings ? Words.Lower(settings.Protocol) : null),
        ("test_fraction", at => at.Sweep.Settings is { TestLinksHash: null } settings ? settings.TestFraction : null),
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
        ("note", at =>
            string.Join(' ', [at.Sweep.Problem, .. at.Sweep.Notes.GetValueOrDefault(at.Index ?? "", [])]).Trim()
        ),
    ];

    public static string[] Header => [.. Columns.Select(column => column.Name)];

    /// <summary>Each value is text, a number, a truth value or null.</summary>
    public static IEnumerable<object?[]> Of(ResultsFile file) =>
        from sweep in file.Sweeps
        from place in sweep
            .Indices.SelectMany(index =>
                index.Value.Select(metric => new Place(sweep, index.Key, metric.Key, metric.Value))
            )
            .DefaultIfEmpty(new Place(sweep))
        select Columns.Select(column => column.Value(place)).ToArray();

    private sealed record Place(
        SweepRecord Sweep,
        string? Index = null,
        string? Metric = null,
        MetricRecord? Figures = null
    );
}
