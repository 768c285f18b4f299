using System.Collections.Concurrent;
using ClusterLinkPredict.Core.Networks;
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
            : [.. pairs.Chunk(16 * PairsAtOnce).SelectMany(some => model.Predict(Table(Rows(some, threads))))];

    public static FeatureTable Table(float[][] rows)
    {
        var table = new FeatureTable(WeightFeatures.Count, rows.Length);
        Array.ForEach(rows, row => table.Add(row));
        return table;
    }

    public float[][] Rows(NodePair[] pairs, Threads threads)
    {
        NodePair[][] parts = [.. pairs.Chunk(PairsAtOnce)];
        return [.. threads.Map(parts.Length, part => Describe(parts[part])).SelectMany(rows => rows)];
    }

    private float[][] Describe(NodePair[] pairs)
    {
        PairWeights finder = idle.TryPop(out PairWeights? spare) ? spare : new(graph, nodes.Value);
        var rows = new float[pairs.Length][];
        for (int i = 0; i < pairs.Length; i++)
        {
            WeightFeatures features = finder.Describe(pairs[i]);
            rows[i] = [.. Floats.FieldsOf(ref features)];
        }

        idle.Push(finder);
        return rows;
    }
}
