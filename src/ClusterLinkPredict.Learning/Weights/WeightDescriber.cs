using System.Collections.Concurrent;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>Finds the <see cref="WeightFeatures"/> of many pairs with no known weight, on several threads.</summary>
internal sealed class WeightDescriber(KnownWeights known)
{
    /// <summary>Fewer would not repay starting a thread.</summary>
    private const int PairsAtOnce = 256;

    private readonly Lazy<NodeWeights> nodes = new(() => new NodeWeights(known));

    /// <summary>Each has buffers as long as the graph has nodes, so they are used again.</summary>
    private readonly ConcurrentStack<PairWeights> idle = [];

    public Graph Graph => known.Graph;

    public WeightScale Scale => known.Network.Scale;

    /// <summary>Describes any number of pairs in bounded memory.</summary>
    public IEnumerable<WeightFeatures[]> InBatches(IEnumerable<NodePair> pairs, Threads threads) =>
        pairs.Chunk(16 * PairsAtOnce).Select(some => Describe(some, threads));

    public double[] Apply(Estimator model, IEnumerable<NodePair> pairs, Threads threads) =>
        model.Least == model.Most
            ? [.. pairs.Select(_ => model.Most)]
            : [.. InBatches(pairs, threads).SelectMany(model.Predict)];

    public WeightFeatures[] Describe(NodePair[] pairs, Threads threads)
    {
        var rows = new WeightFeatures[pairs.Length];
        threads.Map((pairs.Length + PairsAtOnce - 1) / PairsAtOnce, part =>
        {
            PairWeights finder = idle.TryPop(out PairWeights? spare) ? spare : new(Graph, nodes.Value);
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
