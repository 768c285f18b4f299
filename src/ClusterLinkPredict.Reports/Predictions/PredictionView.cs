using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Reports.Tables;
using LinkColumn = (string? Name, System.Func<ClusterLinkPredict.Engine.PredictedLink, object?> Value);

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>
/// Predicted links in each format. The columns of CSV and the fields of JSON depend on the flags alone, never on the
/// network.
/// </summary>
internal static class PredictionView
{
    public static View Of(Prediction found, PredictionSettings settings)
    {
        (bool hasNames, string? status) = (settings.HasNames, settings.HasPairs ? "status" : null);
        (string? rank, bool hasDropped) = (settings.PerNode is null ? null : "rank", settings.HasWeightsInFile);
        LinkColumn[] data =
        [
            ("source", link => link.Source),
            ("target", link => link.Target),
            ("score", link => link.Score),
            ("weight", link => link.Weight),
            ("weight_low", link => link.WeightLow),
            ("weight_high", link => link.WeightHigh),
            (hasNames ? "source_name" : null, link => link.SourceName),
            (hasNames ? "target_name" : null, link => link.TargetName),
            (status, link => link.Status),
            (rank, link => link.Rank),
            .. settings.Explain ? ExplanationColumns.InCsv(hasNames, found.Provenance?.Directed == true) : [],
            (settings.GivesEvidence ? "evidence" : null, Evidence),
            (hasDropped ? "weight_in_file" : null, link => link.WeightInFile),
        ];
        LinkColumn[] shown =
        [
            ("source", link => link.SourceName ?? link.Source),
            (rank, link => link.Rank),
            ("target", link => link.TargetName ?? link.Target),
            (settings.Fill ? null : "score", link => link.Score),
            ("weight", link => link.Weight),
            (found.HeldOut?.IntervalCoverage is null ? null : "80% interval", Interval),
            (hasDropped ? "weight in file" : null, link => link.WeightInFile),
            (status, link => link.Status),
            (settings.GivesEvidence && found.Contributions is not null ? "evidence" : null, Evidence),
            .. settings.Explain ? ExplanationColumns.InTable(found.Index) : [],
        ];
        string[] summary = PredictionSummary.Of(found);
        object[] text = [ReportTable.Of(found.Links, shown), .. summary.SelectMany(each => new[] { "", each })];
        return new View(ReportTable.Of(found.Links, data), () => found, () => found.Links.Count > 0 ? text : [])
        {
            Preface = found.Notices,
            Notices = format => format == OutputFormat.Table ? [] : summary,
        };
    }

    private static string? Evidence(PredictedLink link) =>
        link.Evidence is [_, ..] phrases ? string.Join("; ", phrases) : null;

    private static string? Interval(PredictedLink link) =>
        link.WeightLow is null ? null : $"{Cell.Of(link.WeightLow)} to {Cell.Of(link.WeightHigh)}";
}
