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

    /// <summary>Does now the work on the whole graph that the first pairs would otherwise wait for.</summary>
    public void Prepare() => _ = nodes.Value;

    /// <summary>Describes any number of pairs in bounded memory.</summary>
    public IEnumerable<WeightFeatures[]> InBatches(IEnumerable<NodePair> pairs, Threads threads) =>
        pairs.Chunk(64 * PairsAtOnce).Select(some => Describe(some, threads));

    public double[] Apply(Estimator model, IEnumerable<NodePair> pairs, Threads threads) =>
        model.Range.IsOneWeight
            ? [.. pairs.Select(_ => model.Range.Least)]
            : [.. InBatches(pairs, threads).SelectMany(model.Predict)];

    public WeightFeatures[] Describe(NodePair[] pairs, Threads threads)
    {
        var rows = new WeightFeatures[pairs.Length];
        foreach (bool fromX in (ReadOnlySpan<bool>)[true, false])
        {
            int[] order = ByEnd(pairs, fromX);
            threads.Map((pairs.Length + PairsAtOnce - 1) / PairsAtOnce, part =>
            {
                PairWeights finder = idle.TryPop(out PairWeights? spare) ? spare : new(known, nodes.Value);
                foreach (int i in order.AsSpan((part * PairsAtOnce)..Math.Min(order.Length, (part + 1) * PairsAtOnce)))
                {
                    if (fromX)
                    {
                        finder.DescribeFromX(pairs[i].Target, pairs[i].Source, ref rows[i]);
                    }
                    else
                    {
                        finder.DescribeFromY(pairs[i].Target, pairs[i].Source, ref rows[i]);
                    }
                }

                idle.Push(finder);
                return part;
            });
        }

        return rows;
    }

    /// <summary>
    /// The pairs' places, with those that share an end together. The order changes no feature, so a node's high bits
    /// may be lost.
    /// </summary>
    private static int[] ByEnd(NodePair[] pairs, bool fromX)
    {
        (int bits, var keys) = (int.Log2(pairs.Length) + 1, new int[pairs.Length]);
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = ((fromX ? pairs[i].Target : pairs[i].Source) << bits) | i;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => key & ((1 << bits) - 1));
    }
}
