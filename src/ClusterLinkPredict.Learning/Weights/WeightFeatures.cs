using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// What says how heavy an unlinked pair's link would be. The work for a pair is bounded, since every prediction needs
/// it. For one thread at a time.
/// </summary>
internal sealed class WeightFeatures(Graph graph, NodeWeights nodes)
{
    public const int Count = OfRoutes + (2 * OfEnd) + 1;

    /// <summary>Features that are also read by name.</summary>
    public const int RWRA = 3,
        FirstMeanWeight = OfRoutes + NodeWeights.MeanWeight,
        SecondMeanWeight = FirstMeanWeight + OfEnd;

    private const int OfRoutes = 21,
        OfEnd = NodeWeights.Count + 6;

    /// <summary>By node, 1 + its place in the list of the end at hand, or 0.</summary>
    private readonly int[] places = new int[graph.NodeCount];

    /// <summary>By such a place: neighbours shared with the other end, and how far their weights agree.</summary>
    private readonly (float Common, float Agreement)[] shared = new (float, float)[graph.NodeCount + 1];

    /// <summary>How many list entries are read to find the nodes like one end.</summary>
    private readonly int mostSteps = graph.LinkCount > 100_000 ? 1024 : 4096;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(NodePair pair, Span<float> features)
    {
        (int y, int x) = pair;
        Mark(x, 1);
        DescribeRoutes(x, y, features[..OfRoutes]);
        DescribeEnd(x, y, features.Slice(OfRoutes, OfEnd));
        Mark(x, 0);
        Mark(y, 1);
        DescribeEnd(y, x, features.Slice(OfRoutes + OfEnd, OfEnd));
        Mark(y, 0);
        features[Count - 1] = nodes.Fit(x, y);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mark(int node, int on)
    {
        ReadOnlySpan<int> neighbours = graph.NeighboursOf(node);
        for (int i = 0; i < neighbours.Length; i++)
        {
            places[neighbours[i]] = (i + 1) * on;
        }
    }

    /// <summary>Sums over the routes x–z–y, and means in which a z of low degree counts most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeRoutes(int x, int y, Span<float> f)
    {
        f.Clear();
        for (int entry = graph.Starts[y], end = graph.Starts[y + 1]; entry < end; entry++)
        {
            int z = graph.Neighbours[entry];
            if (places[z] == 0)
            {
                continue;
            }

            float wx = graph.Weights[graph.Starts[x] + places[z] - 1],
                wy = graph.Weights[entry],
                weaker = float.MinNative(wx, wy),
                share = 1f / graph.Degree(z),
                perStrength = Floats.Ratio(1, nodes.Strengths[z]);

            // The first route is the one through the least degree.
            if (f[0]++ == 0)
            {
                (f[18], f[19], f[20]) = (weaker, float.MaxNative(wx, wy), weaker);
            }

            f[20] = float.MinNative(f[20], weaker);
            f[1] += share;
            f[2] += wx * wy;
            f[RWRA] += wx * wy * perStrength;
            f[4] += (wx + wy) * perStrength;
            f[5] = float.MaxNative(f[5], weaker);
            f[6] += share * wx;
            f[7] += share * wy;
            f[8] += share * weaker;
            f[9] += share * Math.Abs(wx - wy);
            f[10] += share * (wx - nodes.Fit(x, z));
            f[11] += share * (wy - nodes.Fit(y, z));
            f[12] += weaker;
            f[13] += wx;
            f[14] += wy;
        }

        foreach (ref float sum in f[6..12])
        {
            sum = Floats.Ratio(sum, f[1]);
        }

        (f[13], f[14]) = (Floats.Ratio(f[13], nodes.Strengths[x]), Floats.Ratio(f[14], nodes.Strengths[y]));
        (f[15], f[16]) = (Floats.Ratio(f[0], graph.Degree(x)), Floats.Ratio(f[0], graph.Degree(y)));
        f[17] = Floats.Ratio(f[2], f[0]);
    }

    /// <summary>An end's own weights, and those from it to the nodes that are like the other end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeEnd(int end, int other, Span<float> f)
    {
        nodes.Of(end).CopyTo(f);
        CountShared(end, other);
        float total = 0,
            weights = 0,
            errors = 0,
            agreed = 0,
            best = 0,
            ofBest = f[NodeWeights.MeanWeight];
        for (int entry = graph.Starts[end], place = 1; entry < graph.Starts[end + 1]; entry++, place++)
        {
            if (shared[place] is ( > 0 and float common, float agreement))
            {
                int z = graph.Neighbours[entry];
                float likeness = Likeness.Of(common + 1, graph.Degree(z) + 1, graph.Degree(other) + 1),
                    weight = graph.Weights[entry],
                    error = weight - nodes.Fit(end, z);
                likeness *= likeness;
                (total, weights, errors) = (
                    total + likeness,
                    weights + (likeness * weight),
                    errors + (likeness * error)
                );
                agreed += agreement / (common + 4) * error;
                (best, ofBest) = likeness > best ? (likeness, weight) : (best, ofBest);
            }
        }

        f = f[NodeWeights.Count..];
        (f[0], f[1], f[2]) = (total, total > 0 ? weights / total : ofBest, Floats.Ratio(errors, total));
        (f[3], f[4], f[5]) = (agreed, best, ofBest);
    }

    /// <summary>The other end's neighbours come by rising degree, so those that say most are read first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountShared(int end, int other)
    {
        shared.AsSpan(0, graph.Degree(end) + 1).Clear();
        for (int first = graph.Starts[other], steps = mostSteps; first < graph.Starts[other + 1] && steps > 0; first++)
        {
            int v = graph.Neighbours[first];
            ReadOnlySpan<int> onward = graph.NeighboursOf(v)[..Math.Min(steps, graph.Degree(v))];
            float error = graph.Weights[first] - nodes.Fit(other, v);
            steps -= onward.Length;
            for (int i = 0; i < onward.Length && v != end; i++)
            {
                if (places[onward[i]] is > 0 and int place)
                {
                    shared[place].Common++;
                    shared[place].Agreement += error * (graph.Weights[graph.Starts[v] + i] - nodes.Fit(v, onward[i]));
                }
            }
        }
    }
}
