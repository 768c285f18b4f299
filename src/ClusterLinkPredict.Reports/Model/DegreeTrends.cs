using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>How the nodes' own lists fare by their training degree. The best index is first.</summary>
internal static class DegreeTrends
{
    /// <summary>It stands for a metric in the trend that counts the nodes of each degree.</summary>
    public const string Nodes = "nodes_with_a_test_link";

    public static IEnumerable<Trend> Of(ReportEntry sweep)
    {
        IEnumerable<TrendPoint> Points(string index, string metric, Func<DegreeFigures, double> figure) =>
            from repetition in sweep.Results!.Repetitions
            from alike in repetition[index].ByDegree
            group figure(alike) by alike.LeastDegree into values
            select new TrendPoint(sweep, index, metric, values.Key, Summary.Of([.. values]));

        if (sweep is not { Settings.PerNode: { } k, Lists: { Winner: not null } lists })
        {
            return [];
        }

        string[] indices = [.. lists.Ranked.Select(standing => standing.Index)];
        TrendPoint[] points =
        [
            .. indices.SelectMany(index => Points(index, Metric.NodeRecallAt(k).Name, nodes => nodes.Recall)),
            .. indices.SelectMany(index => Points(index, Metric.NodeNdcgAt(k).Name, nodes => nodes.Ndcg)),
            .. indices.SelectMany(index => Points(index, Metric.NodePrecisionAt(k).Name, nodes => nodes.Precision)),
            .. Points(indices[0], Nodes, nodes => nodes.Nodes).Select(point => point with { Index = "nodes" }),
        ];
        return Trend.Of(sweep.Label, Trend.Degree, points);
    }
}
