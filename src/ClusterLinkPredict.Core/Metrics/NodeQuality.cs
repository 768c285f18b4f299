using System.Collections.Immutable;
using System.Numerics;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>The means over the nodes whose training degree is from the least to just under twice that.</summary>
/// <param name="Nodes">How many of them have a test link.</param>
internal readonly record struct DegreeFigures(int LeastDegree, int Nodes, double Precision, double Recall, double Ndcg);

/// <summary>How good each node's own list is. A tie counts at its expected value.</summary>
internal static class NodeQuality
{
    /// <summary>Gives the figures of each node that has a test link, where the nodes' lists are judged.</summary>
    public static DegreeFigures[] ByNode(IndexTally tally) =>
        tally is { Nodes: { } counts, Asked.PerNode: { } length } ? [.. ByNode(counts, length)] : [];

    /// <summary>The metrics of the nodes' lists, by name.</summary>
    public static IEnumerable<KeyValuePair<string, double?>> Means(DegreeFigures[] nodes, MetricChoice asked)
    {
        Func<DegreeFigures, double?>[] figures = [node => node.Precision, node => node.Recall, node => node.Ndcg];
        return Metric
            .PerNode(asked.PerNode)
            .Zip(figures, (metric, figure) => KeyValuePair.Create(metric.Name, nodes.Average(figure)));
    }

    public static ImmutableArray<DegreeFigures> ByDegree(DegreeFigures[] nodes) =>
        [
            .. from node in nodes
            group node by node.LeastDegree into alike
            orderby alike.Key
            select new DegreeFigures(
                alike.Key,
                alike.Count(),
                alike.Average(node => node.Precision),
                alike.Average(node => node.Recall),
                alike.Average(node => node.Ndcg)
            ),
        ];

    /// <summary>The test links among the first places of all the lists together.</summary>
    public static ImmutableArray<CurvePoint> Curve(IndexTally tally)
    {
        if (tally is not { Nodes: { } counts, Asked.PerNode: { } length })
        {
            return [];
        }

        return [.. HitCurve.Grid(length, length).Select(places => new CurvePoint(places, (float)Hits(counts, places)))];
    }

    public static double Hits(NodeCounts counts, long places) =>
        Ranks(counts, 0, counts.Hits.Length, places).Sum(rank => rank.HitsWithin(places));

    /// <summary>Gives the figures of each node that has a test link.</summary>
    public static IEnumerable<DegreeFigures> ByNode(NodeCounts counts, int length)
    {
        List<double> gains = [0];
        double GainOfFirst(long places)
        {
            while (gains.Count <= Math.Min(places, length))
            {
                gains.Add(gains[^1] + (1 / PortableMath.Log(1 + gains.Count)));
            }

            return gains[(int)Math.Min(places, length)];
        }

        int first = 0;
        foreach ((int degree, int tests) in counts.Degrees.Zip(counts.Tests))
        {
            (double hits, double gain) = (0, 0);
            foreach (LevelRank rank in Ranks(counts, first, tests, length))
            {
                hits += rank.HitsWithin(length);
                gain += rank.Hits * (GainOfFirst(rank.Above + rank.At) - GainOfFirst(rank.Above)) / rank.At;
            }

            int least = degree == 0 ? 0 : 1 << BitOperations.Log2((uint)degree);
            yield return new DegreeFigures(least, 1, hits / length, hits / tests, gain / GainOfFirst(tests));
            first += tests;
        }
    }

    /// <summary>Those of some entries that reach the first places of their list.</summary>
    private static IEnumerable<LevelRank> Ranks(NodeCounts counts, int first, int entries, long places) =>
        from entry in Enumerable.Range(first, entries)
        where counts.Hits[entry] > 0 && counts.Above[entry] < places
        select new LevelRank(counts.Hits[entry], HitsAbove: 0, counts.Above[entry], counts.At[entry]);
}
