using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>Works out one pair's <see cref="DetailFeatures"/>, which take a walk along the list of y.</summary>
internal static class PairDetails
{
    /// <param name="y">The column that the block last described.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Describe(WalkBlock block, int lane, int y, Span<float> features)
    {
        (PreparedGraph prepared, int x) = (block.Prepared, block.Row(lane));
        block.Complete(y);
        ReadOnlySpan<float> screened = Floats.Numbers(block.Features);
        int width = block.Features.Length;
        for (int i = 0; i < width; i++)
        {
            features[i] = screened[(i * Floats.Lanes) + lane];
        }

        ref DetailFeatures f = ref MemoryMarshal.Cast<float, DetailFeatures>(features[width..])[0];
        f = new DetailFeatures { X = prepared.Nodes.Details[x], Y = prepared.Nodes.Details[y] };
        DescribeRoutes(block, lane, y, ref f);
        DescribeNodesLikeRow(block, lane, y, ref f);
        DescribeNodesLikeColumn(block, lane, y, ref f);
        prepared.Spectrum.Describe(x, y, ref f);
        if (prepared.Reach.WholeRows)
        {
            DescribePeers(block, lane, y, ref f.OfList);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribePeers(WalkBlock block, int lane, int y, ref ListFeatures f)
    {
        (Graph graph, float[] roots) = (block.Prepared.Graph, block.Prepared.Nodes.Roots);
        ReadOnlySpan<float> sums = block.TwoStepSums;
        f.SecondSide = graph.Candidates.Sources.Contains(block.Row(lane)) ? 0 : 1;
        foreach (int z in graph.NeighboursOf(y))
        {
            float term = sums[WalkBlock.SumsAt(lane, z, RouteSum.Roots)] * roots[z];
            f.PeerSquares += term * term;
            f.PeerRoots += MathF.Sqrt(term * roots[z]);
            f.BestPeer = float.MaxNative(f.BestPeer, term);
            f.PeerResource += sums[WalkBlock.SumsAt(lane, z, RouteSum.Shares)];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeRoutes(WalkBlock block, int lane, int y, ref DetailFeatures f)
    {
        (Graph graph, NodeFeatures nodes) = (block.Prepared.Graph, block.Prepared.Nodes);
        (int[] triangles, int x) = (block.Prepared.Likeness.Triangles, block.Row(lane));
        (int kx, int ky) = (graph.Degree(x), graph.Degree(y));
        float common = 0;
        for (int second = graph.Starts[y], end = graph.Starts[y + 1]; second < end; second++)
        {
            int z = graph.Neighbours[second],
                first = block.Entry(lane, z);
            if (first < 0)
            {
                continue;
            }

            int kz = graph.Degree(z);
            float wx = graph.Weights[first],
                wy = graph.Weights[second],
                perStrength = Floats.Ratio(1, graph.Strengths[z]),
                perStrangerOfX = 1f / (kz - 1 - triangles[first]),
                perStrangerOfY = 1f / (kz - 1 - triangles[second]),
                likeX = Likeness.Of(triangles[first] + 1, kx, kz),
                likeY = Likeness.Of(triangles[second] + 1, ky, kz);
            common++;
            f.RouteRoots += nodes.Roots[z];
            f.RouteClustering += nodes.Clustering[z];
            f.PerStrangerOfX += perStrangerOfX;
            f.PerStrangerOfY += perStrangerOfY;
            f.PerStrangers += perStrangerOfX * perStrangerOfY;
            f.BestPerStrangers = float.MaxNative(f.BestPerStrangers, perStrangerOfX * perStrangerOfY);
            f.RouteLikeness += likeX * likeY;
            f.BestRouteLikeness = float.MaxNative(f.BestRouteLikeness, float.MinNative(likeX, likeY));
            f.RWCN += wx * wy;
            f.RWRA += wx * wy * perStrength;
            f.WRA += (wx + wy) * perStrength;
            f.WidestRoute = float.MaxNative(f.WidestRoute, float.MinNative(wx, wy));
            f.Imbalance += Math.Abs(wx - wy) / (wx + wy + 1e-9f);
            f.WeightFromX += wx;
            f.WeightFromY += wy;
            f.TrianglesOfX += triangles[first];
            f.TrianglesOfY += triangles[second];
        }

        // Trees cannot form ratios themselves.
        (f.ShareOfX, f.ShareOfY) = (Floats.Ratio(common, kx), Floats.Ratio(common, ky));
        f.StrengthShareOfX = Floats.Ratio(f.WeightFromX, graph.Strengths[x]);
        f.StrengthShareOfY = Floats.Ratio(f.WeightFromY, graph.Strengths[y]);
        (f.UnsharedOfY, f.Imbalance) = (ky - common, Floats.Ratio(f.Imbalance, common));
        (f.WeightFromX, f.WeightFromY) = (Floats.Ratio(f.WeightFromX, common), Floats.Ratio(f.WeightFromY, common));
        f.TrianglesOfX = Floats.Ratio(f.TrianglesOfX, common * common);
        f.TrianglesOfY = Floats.Ratio(f.TrianglesOfY, common * common);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeNodesLikeRow(WalkBlock block, int lane, int y, ref DetailFeatures f)
    {
        Graph graph = block.Prepared.Graph;
        ReadOnlySpan<float> sums = block.TwoStepSums;
        int kx = graph.Degree(block.Row(lane));
        float total = 0,
            squares = 0,
            best = 0,
            weighted = 0,
            reached = 0;
        for (int entry = graph.Starts[y], end = graph.Starts[y + 1]; entry < end; entry++)
        {
            int z = graph.Neighbours[entry];
            float common = sums[WalkBlock.SumsAt(lane, z, RouteSum.Count)],
                likeness = Likeness.Of(common, kx, graph.Degree(z));
            (total, squares) = (total + likeness, squares + (likeness * likeness));
            (best, weighted) = (float.MaxNative(best, likeness), weighted + (likeness * graph.Weights[entry]));
            reached += float.MinNative(common, 1);
        }

        (f.LikeXMean, f.LikeXSquares, f.LikeXBest) = (Floats.Ratio(total, graph.Degree(y)), squares, best);
        (f.LikeXWeight, f.LikeXShare) = (Floats.Ratio(weighted, total), Floats.Ratio(reached, graph.Degree(y)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeNodesLikeColumn(WalkBlock block, int lane, int y, ref DetailFeatures f)
    {
        float[] weights = block.Prepared.Graph.Weights;
        float total = 0,
            cubes = 0,
            best = 0,
            weighted = 0,
            all = 0,
            allCubes = 0;
        foreach ((int z, float likeness) in block.Prepared.Likeness.NodesLike(y))
        {
            (all, allCubes) = (all + likeness, allCubes + (likeness * likeness * likeness));
            if (block.Entry(lane, z) is >= 0 and int entry)
            {
                (total, cubes) = (total + likeness, cubes + (likeness * likeness * likeness));
                (best, weighted) = (float.MaxNative(best, likeness), weighted + (likeness * weights[entry]));
            }
        }

        (f.LikeYShare, f.LikeYShareOfCubes) = (Floats.Ratio(total, all), Floats.Ratio(cubes, allCubes));
        (f.LikeYBest, f.LikeYWeight, f.LikeYSum) = (best, Floats.Ratio(weighted, total), total);
    }
}
