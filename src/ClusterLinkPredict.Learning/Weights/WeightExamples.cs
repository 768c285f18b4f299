using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Known links in random order, each described while it was hidden. A small network's come several times, hidden in
/// different company.
/// </summary>
internal sealed record WeightExamples(NodePair[] Links, FeatureTable Features, double[] Weights)
{
    /// <param name="weightOf">What is to be learnt, for a link of the graph.</param>
    public static WeightExamples Draw(
        Graph graph,
        Func<NodePair, double> weightOf,
        SeededRandom random,
        Threads threads
    )
    {
        // More examples add time and little accuracy.
        int wanted = Math.Clamp(graph.LinkCount, Math.Min(4 * graph.LinkCount, 4000), 15_000),
            size = Math.Min(wanted, (int)Math.Ceiling(graph.LinkCount * (graph.LinkCount < 5000 ? 0.02 : 0.05)));
        var rows = new List<(NodePair Link, float[] Features)>();
        foreach (NodePair[] fold in Folds.Draw(graph, wanted / size, size, Protocol.Standard, random))
        {
            Graph rest = graph.Without(fold);
            rows.AddRange(fold.Zip(new WeightDescriber(rest).Rows(Array.ConvertAll(fold, rest.PairOf), threads)));
        }

        (NodePair Link, float[] Features)[] shuffled = [.. rows];
        random.Shuffle(shuffled);
        FeatureTable table = WeightDescriber.Table(Array.ConvertAll(shuffled, row => row.Features));
        NodePair[] links = Array.ConvertAll(shuffled, row => row.Link);
        return new WeightExamples(links, table, [.. links.Select(weightOf)]);
    }

    /// <param name="keeps">It is asked once for each example, in their order.</param>
    public WeightExamples Where(Func<NodePair, bool> keeps)
    {
        int[] rows = [.. Enumerable.Range(0, Links.Length).Where(row => keeps(Links[row]))];
        return new WeightExamples(
            Array.ConvertAll(rows, row => Links[row]),
            Features.Select(rows, Features.Features),
            Array.ConvertAll(rows, row => Weights[row])
        );
    }
}
