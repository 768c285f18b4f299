using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>Some known links, hidden so that they can be examples.</summary>
/// <param name="Hidden">The links that the examples are described without.</param>
/// <param name="Truth">Those of them that are to be found.</param>
/// <param name="Cut">Where the fold is the past of a log, the clock at its end.</param>
/// <param name="Absent">By node, whether it has not yet appeared, so that its pairs are no examples.</param>
internal sealed record Fold(NodePair[] Hidden, NodePair[] Truth, int? Cut = null, bool[]? Absent = null)
{
    /// <summary>Cuts go back from nine tenths of a log's links by up to this share of them.</summary>
    private const double Span = 0.55;

    /// <summary>Hides links at random.</summary>
    /// <param name="newcomers">How many nodes have data and no link. Folds then have such nodes too.</param>
    public static IEnumerable<Fold> AtRandom(
        Graph graph,
        int count,
        int size,
        int newcomers,
        Protocol protocol,
        SeededRandom random
    )
    {
        // Hiding a tenth of the links already leaves a tenth of the nodes that have one link with none.
        int leaves = Enumerable.Range(0, graph.NodeCount).Count(x => graph.Degree(x) == 1),
            whole = Math.Min(newcomers, graph.NamedNodes / 50) - (leaves / 10);
        foreach (NodePair[] links in graph.DrawFolds(count, size, protocol, random))
        {
            int[] nodes = [.. Enumerable.Range(0, Math.Max(0, whole)).Select(_ => random.Below(graph.NodeCount))];
            var theirs = nodes
                .Union(nodes.Select(graph.Twin))
                .SelectMany(x => graph.NeighboursOf(x).ToArray().Select(y => NodePair.Of(x, y)));
            NodePair[] hidden = [.. links.Union(theirs)];
            yield return new Fold(hidden, hidden);
        }
    }

    /// <summary>Ends a log earlier, so that the next tenth of its links is to be found.</summary>
    /// <param name="withNewcomers">Whether the links of nodes that have not yet appeared are to be found too.</param>
    public static IEnumerable<Fold> AtCuts(Graph graph, EventLog log, int count, bool withNewcomers)
    {
        double step = Math.Min(0.09, Span / count);
        var cuts = Enumerable.Range(0, count).Select(i => log.CutAt((int)(log.Links.Length * (0.9 - (i * step)))));
        foreach (int cut in cuts.Distinct().Where(cut => cut > 0))
        {
            bool[] absent = [.. Enumerable.Repeat(!withNewcomers, graph.NodeCount)];
            foreach (((int x, int y), _) in log.Links[..cut])
            {
                absent[x] = absent[y] = absent[graph.Twin(x)] = absent[graph.Twin(y)] = false;
            }

            NodePair[] later = Array.ConvertAll(log.Links[cut..], link => link.Pair);
            int next = log.Links[Math.Min(log.Links.Length - 1, cut + (cut / 9))].Clock - cut;
            NodePair[] truth = Array.FindAll(later[..next], link => !absent[link.Source] && !absent[link.Target]);
            yield return new Fold(later, truth, cut, absent);
        }
    }
}
