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

    /// <summary>By node, 1 + its place in the list of <see cref="marked"/>, or 0.</summary>
    private readonly int[] places = new int[known.Graph.NodeCount];

    /// <summary>
    /// By node: the neighbours that it shares with <see cref="counted"/> (X), and how far their weights agree (Y).
    /// </summary>
    private readonly Vector2[] shared = new Vector2[known.Graph.NodeCount];

    /// <summary>The list entries that were read to count those. Its length bounds that work.</summary>
    private readonly int[] read =
        new int[known.Graph.LinkCount switch { > 5_000_000 => 192, > 100_000 => 1024, _ => 4096 }];

    /// <summary>The places in a list that count. They are gathered first, since a jump for each is slow.</summary>
    private readonly int[] met = new int[nodes.LargestDegree];

    private (int Node, int Without, int Entries) counted = (-1, -1, 0);
    private int marked = -1;

    /// <summary>It comes first, and fills in all but <see cref="WeightFeatures.X"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DescribeFromX(int x, int y, ref WeightFeatures features)
    {
        features = DescribeRoutes(x, y);
        (features.Fit, features.PlainFit) = (nodes.Fit(x, y), nodes.PlainFit(x, y));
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
            float weight = nodes.Levels[graph.Entry(x, y)];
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
    private WeightFeatures DescribeRoutes(int x, int y)
    {
        Mark(x);
        (int[] marks, int[] found, int[]? twins, int count) = (places, met, nodes.Twins, 0);
        ReadOnlySpan<int> neighbours = graph.NeighboursOf(y);
        for (int i = 0; i < neighbours.Length; i++)
        {
            found[count] = i;
            count += marks[twins?[neighbours[i]] ?? neighbours[i]] > 0 ? 1 : 0;
        }

        // The sums are local, so that they stay in registers.
        WeightFeatures f = default;
        (Waypoint[] all, float fitX, float fitY) = (nodes.Waypoints, nodes.Fit(x), nodes.Fit(y));
        ReadOnlySpan<float> ofX = nodes.LevelsOf(x),
            ofY = nodes.LevelsOf(y);
        foreach (int i in found.AsSpan(0, count))
        {
            int z = neighbours[i],
                onward = twins?[z] ?? z;
            float wx = ofX[marks[onward] - 1],
                wy = ofY[i],
                weaker = float.MinNative(wx, wy),
                share = all[z].PerLink,
                perStrength = all[z].PerStrength;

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
            f.ErrorFromX += share * (wx - (fitX + all[onward].Effect));
            f.ErrorFromY += share * (wy - (fitY + all[z].Effect));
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
        return f;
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
        (Vector2[] sums, int[] found, Waypoint[] all, int count) = (shared, met, nodes.Waypoints, 0);
        ReadOnlySpan<int> neighbours = graph.NeighboursOf(end);
        for (int i = 0; i < neighbours.Length; i++)
        {
            found[count] = i;
            count += sums[neighbours[i]].X > 0 ? 1 : 0;
        }

        ReadOnlySpan<float> own = nodes.LevelsOf(end),
            ratios = f.Own.Unknown == 0 ? [] : nodes.Ratios.AsSpan(graph.Starts[end]);
        (float fit, int links) = (nodes.Fit(end), graph.Degree(other));
        float total = 0,
            weights = 0,
            errors = 0,
            agreed = 0,
            best = 0,
            ofBest = f.Own.Mean;
        foreach (int i in found.AsSpan(0, count))
        {
            if (ratios.IsEmpty || !float.IsNaN(ratios[i]))
            {
                int z = neighbours[i];
                float common = sums[z].X,
                    likeness = Likeness.Of(common + 1, all[z].Degree + 1, links + 1),
                    weight = own[i],
                    error = weight - (fit + all[z].Effect);
                likeness *= likeness;
                total += likeness;
                (weights, errors) = (weights + (likeness * weight), errors + (likeness * error));
                agreed += sums[z].Y / (common + 4) * error;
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

        (Vector2[] sums, Waypoint[] all, int count) = (shared, nodes.Waypoints, 0);
        foreach (int z in read.AsSpan(0, counted.Entries))
        {
            sums[z] = default;
        }

        for (int first = graph.Starts[node]; first < graph.Starts[node + 1] && count < read.Length; first++)
        {
            int v = graph.Neighbours[first],
                length = v == without ? 0 : Math.Min(read.Length - count, graph.Degree(v));
            ReadOnlySpan<int> onward = graph.Neighbours.AsSpan(graph.Starts[v], length);
            ReadOnlySpan<float> weights = nodes.LevelsOf(v)[..length];
            (float error, float fit) = (nodes.Levels[first] - nodes.Fit(node, v), nodes.Fit(v));
            for (int i = 0; i < onward.Length; i++)
            {
                sums[onward[i]] += new Vector2(1, error * (weights[i] - (fit + all[onward[i]].Effect)));
            }

            onward.CopyTo(read.AsSpan(count));
            count += length;
        }

        counted = (node, without, count);
    }
}
