using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Works out the <see cref="WeightFeatures"/> of a pair with no known weight, for one thread at a time. The work for a
/// pair is bounded, since every prediction needs it.
/// </summary>
internal sealed class PairWeights(Graph graph, NodeWeights nodes)
{
    /// <summary>By node, 1 + its place in the list of the end at hand, or 0.</summary>
    private readonly int[] places = new int[graph.NodeCount];

    /// <summary>By such a place: neighbours shared with the other end, and how far their weights agree.</summary>
    private readonly (float Common, float Agreement)[] shared = new (float, float)[graph.NodeCount + 1];

    private readonly float[] levels = nodes.Levels;

    /// <summary>How many list entries are read to find the nodes like one end.</summary>
    private readonly int mostSteps = graph.LinkCount > 100_000 ? 1024 : 4096;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightFeatures Describe(NodePair pair)
    {
        (int y, int x) = pair;
        var features = new WeightFeatures { Fit = nodes.Fit(x, y), PlainFit = nodes.PlainFit(x, y) };
        Mark(x, 1);
        DescribeRoutes(x, y, ref features);
        DescribeEnd(x, y, ref features.X);
        CountSigns(x, y, ref features);
        Mark(x, 0);
        if (graph.IsDirected)
        {
            DescribeReverse(graph.Twin(x), graph.Twin(y), ref features);
            Mark(graph.Twin(x), 1);
            CountSigns(graph.Twin(x), y, ref features);
            Mark(graph.Twin(x), 0);
        }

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

    private void DescribeReverse(int x, int y, ref WeightFeatures f)
    {
        if (graph.AreLinked(x, y))
        {
            float weight = levels[graph.Entry(x, y)];
            (f.HasReverse, f.Reverse, f.ReverseError) = (1, weight, weight - nodes.Fit(x, y));
        }
    }

    /// <param name="marked">It is x, in either of its roles.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountSigns(int marked, int y, ref WeightFeatures f)
    {
        foreach (int end in (ReadOnlySpan<int>)(!nodes.HasSigns ? [] : graph.IsDirected ? [y, graph.Twin(y)] : [y]))
        {
            for (int entry = graph.Starts[end]; entry < graph.Starts[end + 1]; entry++)
            {
                int z = graph.Neighbours[entry],
                    place = Math.Max(places[z], places[graph.Twin(z)]);
                float toX = place > 0 ? nodes.Ratios[graph.Starts[marked] + place - 1] : 0,
                    toY = nodes.Ratios[entry];
                f.BothPositive += toX > 0 && toY > 0 ? 1 : 0;
                f.NegativeToX += toX < 0 && toY > 0 ? 1 : 0;
                f.NegativeToY += toX > 0 && toY < 0 ? 1 : 0;
                f.BothNegative += toX < 0 && toY < 0 ? 1 : 0;
            }
        }
    }

    /// <summary>A directed route follows the arrows, so it enters z in one role and leaves in the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeRoutes(int x, int y, ref WeightFeatures f)
    {
        for (int entry = graph.Starts[y], end = graph.Starts[y + 1]; entry < end; entry++)
        {
            int z = graph.Neighbours[entry],
                onward = graph.Twin(z);
            if (places[onward] == 0)
            {
                continue;
            }

            float wx = levels[graph.Starts[x] + places[onward] - 1],
                wy = levels[entry],
                weaker = float.MinNative(wx, wy),
                share = 1f / graph.Degree(z),
                perStrength = Floats.Ratio(1, nodes.Own[z].Strength);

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
            f.ErrorFromX += share * (wx - nodes.Fit(x, onward));
            f.ErrorFromY += share * (wy - nodes.Fit(y, z));
            f.SumOfWeakerLinks += weaker;
            f.StrengthShareOfX += wx;
            f.StrengthShareOfY += wy;
        }

        (f.WeightFromX, f.WeightFromY) = (Floats.Ratio(f.WeightFromX, f.RA), Floats.Ratio(f.WeightFromY, f.RA));
        (f.WeakerLink, f.Imbalance) = (Floats.Ratio(f.WeakerLink, f.RA), Floats.Ratio(f.Imbalance, f.RA));
        (f.ErrorFromX, f.ErrorFromY) = (Floats.Ratio(f.ErrorFromX, f.RA), Floats.Ratio(f.ErrorFromY, f.RA));
        f.StrengthShareOfX = Floats.Ratio(f.StrengthShareOfX, nodes.Own[x].Strength);
        f.StrengthShareOfY = Floats.Ratio(f.StrengthShareOfY, nodes.Own[y].Strength);
        (f.ShareOfX, f.ShareOfY) = (Floats.Ratio(f.CN, graph.Degree(x)), Floats.Ratio(f.CN, graph.Degree(y)));
        f.MeanProduct = Floats.Ratio(f.RWCN, f.CN);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeEnd(int end, int other, ref EndWeights f)
    {
        f.Own = nodes.Own[end];
        if (graph.IsDirected)
        {
            ref OwnWeights twin = ref nodes.Own[graph.Twin(end)];
            (f.TwinDegree, f.TwinMean, f.TwinEffect) = (twin.Degree, twin.Mean, twin.Effect);
            (f.TwinNegative, f.TwinLeast) = (twin.Negative, twin.Least);
        }

        CountShared(end, other);
        float total = 0,
            weights = 0,
            errors = 0,
            agreed = 0,
            best = 0,
            ofBest = f.Own.Mean;
        for (int entry = graph.Starts[end], place = 1; entry < graph.Starts[end + 1]; entry++, place++)
        {
            if (shared[place] is ( > 0 and float common, float agreement) && !float.IsNaN(nodes.Ratios[entry]))
            {
                int z = graph.Neighbours[entry];
                float likeness = Likeness.Of(common + 1, graph.Degree(z) + 1, graph.Degree(other) + 1),
                    weight = levels[entry],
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
            float error = levels[first] - nodes.Fit(other, v);
            steps -= onward.Length;
            for (int i = 0; i < onward.Length && v != end; i++)
            {
                if (places[onward[i]] is > 0 and int place)
                {
                    shared[place].Common++;
                    shared[place].Agreement += error * (levels[graph.Starts[v] + i] - nodes.Fit(v, onward[i]));
                }
            }
        }
    }
}
