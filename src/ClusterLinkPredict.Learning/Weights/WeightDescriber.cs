using System.Collections.Concurrent;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>Finds the <see cref="WeightFeatures"/> of many of a graph's unlinked pairs, on several threads.</summary>
internal sealed class WeightDescriber(Graph graph)
{
    /// <summary>Fewer would not repay starting a thread.</summary>
    private const int PairsAtOnce = 256;

    private readonly Lazy<NodeWeights> nodes = new(() => new NodeWeights(graph));

    /// <summary>Each has buffers as long as the graph has nodes, so they are used again.</summary>
    private readonly ConcurrentStack<PairWeights> idle = [];

    public Graph Graph => graph;

    /// <summary>A model's weight for any number of pairs, in bounded memory.</summary>
    public double[] Apply(WeightModel model, IEnumerable<NodePair> pairs, Threads threads) =>
        model.Least == model.Most
            ? [.. pairs.Select(_ => model.Most)]
            : [.. pairs.Chunk(16 * PairsAtOnce).SelectMany(some => model.Predict(Describe(some, threads)))];

    public WeightFeatures[] Describe(NodePair[] pairs, Threads threads)
    {
        var rows = new WeightFeatures[pairs.Length];
        threads.Map((pairs.Length + PairsAtOnce - 1) / PairsAtOnce, part =>
        {
            PairWeights finder = idle.TryPop(out PairWeights? spare) ? spare : new(graph, nodes.Value);
            for (int i = part * PairsAtOnce; i < Math.Min(pairs.Length, (part + 1) * PairsAtOnce); i++)
            {
                rows[i] = finder.Describe(pairs[i]);
            }

            idle.Push(finder);
            return part;
        });
        return rows;
    }
}

/// <summary>It is a known link, described while it was hidden.</summary>
internal sealed record WeightExample(NodePair Link, WeightFeatures Features, double Weight)
{
    /// <summary>They are in random order. A small network's come several times, hidden in different company.</summary>
    /// <param name="weight">It gives what is to be learnt, for a link of the graph.</param>
    public static WeightExample[] Draw(Graph graph, Func<NodePair, double> weight, SeededRandom random, Threads threads)
    {
        // More examples add time and little accuracy.
        int wanted = Math.Clamp(graph.LinkCount, Math.Min(4 * graph.LinkCount, 4000), 15_000),
            size = Math.Min(wanted, (int)Math.Ceiling(graph.LinkCount * (graph.LinkCount < 5000 ? 0.02 : 0.05)));
        var drawn = new List<WeightExample>();
        foreach (NodePair[] fold in graph.DrawFolds(wanted / size, size, Protocol.Standard, random))
        {
            Graph rest = graph.Without(fold);
            WeightFeatures[] rows = new WeightDescriber(rest).Describe(Array.ConvertAll(fold, rest.PairOf), threads);
            drawn.AddRange(fold.Select((link, i) => new WeightExample(link, rows[i], weight(link))));
        }

        WeightExample[] examples = [.. drawn];
        random.Shuffle(examples);
        return examples;
    }
}
