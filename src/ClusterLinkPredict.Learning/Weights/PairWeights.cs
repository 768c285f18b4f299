using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Works out an unlinked pair's <see cref="WeightFeatures"/>, for one thread at a time. The work for a pair is bounded,
/// since every prediction needs it.
/// </summary>
internal sealed class PairWeights(Graph graph, NodeWeights nodes)
{
    /// <summary>By node, 1 + its place in the list of the end at hand, or 0.</summary>
    private readonly int[] places = new int[graph.NodeCount];

    /// <summary>By such a place: neighbours shared with the other end, and how far their weights agree.</summary>
    private readonly (float Common, float Agreement)[] shared = new (float, float)[graph.NodeCount + 1];

    /// <summary>How many list entries are read to find the nodes like one end.</summary>
    private readonly int mostSteps = graph.LinkCount > 100_000 ? 1024 : 4096;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightFeatures Describe(NodePair pair)
    {
        (int y, int x) = pair;
        var features = new WeightFeatures { Fit = nodes.Fit(x, y) };
        Mark(x, 1);
        DescribeRoutes(x, y, ref features);
        DescribeEnd(x, y, ref features.X);
        Mark(x, 0);
        Mark(y, 1);
        DescribeEnd(y, x, ref features.Y);
        Mark(y, 0);
        return features;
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeRoutes(int x, int y, ref WeightFeatures f)
    {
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
                perStrength = Floats.Ratio(1, graph.Strengths[z]);

            if (f.CN++ == 0)
            {
                f.FirstRouteWeaker = f.NarrowestRoute = weaker;
                f.FirstRouteStronger = float.MaxNative(wx, wy);
            }

            f.NarrowestRoute = float.MinNative(f.NarrowestRoute, weaker);
            f.RA += share;
            f.RWCN += wx * wy;
            f.RWRA += wx * wy * perStrength;
            f.WRA += (wx + wy) * perStrength;
            f.WidestRoute = float.MaxNative(f.WidestRoute, weaker);
            f.WeightFromX += share * wx;
            f.WeightFromY += share * wy;
            f.WeakerLink += share * weaker;
            f.Imbalance += share * Math.Abs(wx - wy);
            f.ErrorFromX += share * (wx - nodes.Fit(x, z));
            f.ErrorFromY += share * (wy - nodes.Fit(y, z));
            f.SumOfWeakerLinks += weaker;
            f.StrengthShareOfX += wx;
            f.StrengthShareOfY += wy;
        }

        (f.WeightFromX, f.WeightFromY) = (Floats.Ratio(f.WeightFromX, f.RA), Floats.Ratio(f.WeightFromY, f.RA));
        (f.WeakerLink, f.Imbalance) = (Floats.Ratio(f.WeakerLink, f.RA), Floats.Ratio(f.Imbalance, f.RA));
        (f.ErrorFromX, f.ErrorFromY) = (Floats.Ratio(f.ErrorFromX, f.RA), Floats.Ratio(f.ErrorFromY, f.RA));
        f.StrengthShareOfX = Floats.Ratio(f.StrengthShareOfX, graph.Strengths[x]);
        f.StrengthShareOfY = Floats.Ratio(f.StrengthShareOfY, graph.Strengths[y]);
        (f.ShareOfX, f.ShareOfY) = (Floats.Ratio(f.CN, graph.Degree(x)), Floats.Ratio(f.CN, graph.Degree(y)));
        f.MeanProduct = Floats.Ratio(f.RWCN, f.CN);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeEnd(int end, int other, ref EndWeights f)
    {
        f.Own = nodes.Own[end];
        CountShared(end, other);
        float total = 0,
            weights = 0,
            errors = 0,
            agreed = 0,
            best = 0,
            ofBest = f.Own.Mean;
        for (int entry = graph.Starts[end], place = 1; entry < graph.Starts[end + 1]; entry++, place++)
        {
            if (shared[place] is ( > 0 and float common, float agreement))
            {
                int z = graph.Neighbours[entry];
                float likeness = Likeness.Of(common + 1, graph.Degree(z) + 1, graph.Degree(other) + 1),
                    weight = graph.Weights[entry],
                    error = weight - nodes.Fit(end, z);
                likeness *= likeness;
                total += likeness;
                (weights, errors) = (weights + (likeness * weight), errors + (likeness * error));
                agreed += agreement / (common + 4) * error;
                (best, ofBest) = likeness > best ? (likeness, weight) : (best, ofBest);
            }
        }

        (f.WeightToAlike, f.ErrorToAlike) = (total > 0 ? weights / total : ofBest, Floats.Ratio(errors, total));
        (f.Likeness, f.Agreement, f.BestLikeness, f.WeightToLikest) = (total, agreed, best, ofBest);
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
