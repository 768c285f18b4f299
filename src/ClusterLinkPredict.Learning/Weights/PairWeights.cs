using System.Numerics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Works out the <see cref="WeightFeatures"/> of a pair with no known weight, for one thread at a time. It takes two
/// calls, and each keeps what it learnt of its end, so pairs that share that end are cheapest in a row.
/// </summary>
internal sealed class PairWeights(KnownWeights known, NodeWeights nodes)
{
    private readonly Graph graph = known.Graph;
    private readonly float[] levels = nodes.Levels;

    /// <summary>By node, 1 + its place in the list of <see cref="marked"/>, or 0.</summary>
    private readonly int[] places = new int[known.Graph.NodeCount];

    /// <summary>
    /// By node: the neighbours that it shares with <see cref="counted"/> (X), and how far their weights agree (Y).
    /// </summary>
    private readonly Vector2[] shared = new Vector2[known.Graph.NodeCount];

    /// <summary>The list entries that were read to count those. Its length bounds that work.</summary>
    private readonly int[] read =
        new int[known.Graph.LinkCount switch { > 5_000_000 => 192, > 100_000 => 1024, _ => 4096 }];

    /// <summary>The entries of a list that count. They are gathered first, since a jump for each is slow.</summary>
    private readonly int[] met = new int[nodes.LargestDegree];

    private (int Node, int Without, int Entries) counted = (-1, -1, 0);
    private int marked = -1;

    /// <summary>Fills in all but <see cref="WeightFeatures.X"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DescribeFromX(int x, int y, ref WeightFeatures features)
    {
        (features.Fit, features.PlainFit) = (nodes.Fit(x, y), nodes.PlainFit(x, y));
        DescribeRoutes(x, y, ref features);
        DescribeEnd(y, x, ref features.Y);
        if (nodes.HasSigns)
        {
            CountSigns(x, y, ref features);
        }

        if (graph.IsDirected)
        {
            DescribeReverse(graph.Twin(x), graph.Twin(y), ref features);
        }

        if (graph.IsDirected && nodes.HasSigns)
        {
            CountSigns(graph.Twin(x), y, ref features);
        }
    }

    public void DescribeFromY(int x, int y, ref WeightFeatures features) => DescribeEnd(x, y, ref features.X);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mark(int node)
    {
        if (node == marked)
        {
            return;
        }

        foreach (int z in marked < 0 ? [] : graph.NeighboursOf(marked))
        {
            places[z] = 0;
        }

        ReadOnlySpan<int> neighbours = graph.NeighboursOf(marked = node);
        for (int i = 0; i < neighbours.Length; i++)
        {
            places[neighbours[i]] = i + 1;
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

    /// <param name="x">It may be in either of its roles.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountSigns(int x, int y, ref WeightFeatures f)
    {
        Mark(x);
        foreach (int end in (ReadOnlySpan<int>)(graph.IsDirected ? [y, graph.Twin(y)] : [y]))
        {
            for (int entry = graph.Starts[end]; entry < graph.Starts[end + 1]; entry++)
            {
                int z = graph.Neighbours[entry],
                    place = Math.Max(places[z], places[graph.Twin(z)]);
                float toX = place > 0 ? nodes.Ratios[graph.Starts[x] + place - 1] : 0,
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
        Mark(x);
        (int[] neighbours, bool turns, int count) = (graph.Neighbours, graph.IsDirected, 0);
        for (int entry = graph.Starts[y], last = graph.Starts[y + 1]; entry < last; entry++)
        {
            met[count] = entry;
            count += places[turns ? graph.Twin(neighbours[entry]) : neighbours[entry]] > 0 ? 1 : 0;
        }

        foreach (int entry in met.AsSpan(0, count))
        {
            int z = neighbours[entry],
                onward = turns ? graph.Twin(z) : z;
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

        CountShared(other, without: known.LinksStay ? end : -1);
        (int[] neighbours, int count) = (graph.Neighbours, 0);
        for (int entry = graph.Starts[end], last = graph.Starts[end + 1]; entry < last; entry++)
        {
            met[count] = entry;
            count += shared[neighbours[entry]].X > 0 ? 1 : 0;
        }

        float total = 0,
            weights = 0,
            errors = 0,
            agreed = 0,
            best = 0,
            ofBest = f.Own.Mean;
        foreach (int entry in met.AsSpan(0, count))
        {
            if (f.Own.Unknown == 0 || !float.IsNaN(nodes.Ratios[entry]))
            {
                int z = neighbours[entry];
                float common = shared[z].X,
                    likeness = Likeness.Of(common + 1, graph.Degree(z) + 1, graph.Degree(other) + 1),
                    weight = levels[entry],
                    error = weight - nodes.Fit(end, z);
                likeness *= likeness;
                total += likeness;
                (weights, errors) = (weights + (likeness * weight), errors + (likeness * error));
                agreed += shared[z].Y / (common + 4) * error;
                (best, ofBest) = likeness > best ? (likeness, weight) : (best, ofBest);
            }
        }

        (f.WeightToAlike, f.ErrorToAlike) = (total > 0 ? weights / total : ofBest, Floats.Ratio(errors, total));
        (f.Likeness, f.Agreement, f.BestLikeness, f.WeightToLikest) = (total, agreed, best, ofBest);
    }

    /// <summary>A node's neighbours come by rising degree, so those that say most are read first.</summary>
    /// <param name="without">The neighbour at the other end of the link that is being weighed, or −1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountShared(int node, int without)
    {
        if (counted.Node == node && counted.Without == without)
        {
            return;
        }

        foreach (int z in read.AsSpan(0, counted.Entries))
        {
            shared[z] = default;
        }

        int count = 0;
        for (int first = graph.Starts[node]; first < graph.Starts[node + 1] && count < read.Length; first++)
        {
            int v = graph.Neighbours[first],
                length = v == without ? 0 : Math.Min(read.Length - count, graph.Degree(v));
            ReadOnlySpan<int> onward = graph.Neighbours.AsSpan(graph.Starts[v], length);
            ReadOnlySpan<float> weights = levels.AsSpan(graph.Starts[v], length);
            float error = levels[first] - nodes.Fit(node, v);
            for (int i = 0; i < onward.Length; i++)
            {
                shared[onward[i]] += new Vector2(1, error * (weights[i] - nodes.Fit(v, onward[i])));
            }

            onward.CopyTo(read.AsSpan(count));
            count += length;
        }

        counted = (node, without, count);
    }
}
