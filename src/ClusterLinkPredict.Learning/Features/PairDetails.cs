using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>Works out one pair's <see cref="DetailFeatures"/>, which take a walk along the list of y.</summary>
internal static class PairDetails
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Describe(PreparedGraph prepared, in RowSums row, int y, ref DetailFeatures f)
    {
        f = new DetailFeatures { X = prepared.Nodes.Details[row.Node], Y = prepared.Nodes.Details[y] };
        DescribeRoutes(prepared, row, y, ref f);
        DescribeNodesLikeRow(prepared.Graph, row, y, ref f);
        DescribeNodesLikeColumn(prepared, row, y, ref f);
        prepared.Spectrum?.Describe(row.Node, y, ref f);
        if (prepared.Reach.WholeRows || !prepared.Reach.EveryPair)
        {
            DescribePeers(prepared, row, y, ref f.OfList);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribePeers(PreparedGraph prepared, in RowSums row, int y, ref ListFeatures f)
    {
        (Graph graph, float[] roots) = (prepared.Graph, prepared.Nodes.Roots);
        f.SecondSide = graph.Candidates.Sources.Contains(row.Node) ? 0 : 1;
        (float total, float squares, float ofRoots, float best, float resource) = (0, 0, 0, 0, 0);
        foreach (int z in graph.NeighboursOf(y))
        {
            float term = row[z, RouteSum.Roots] * roots[z];
            (total, squares, ofRoots) = (total + term, squares + (term * term), ofRoots + MathF.Sqrt(term * roots[z]));
            (best, resource) = (float.MaxNative(best, term), resource + row[z, RouteSum.Shares]);
        }

        (f.PeerSquares, f.PeerRoots, f.BestPeer, f.PeerResource) = (squares, ofRoots, best, resource);
        f.WholeL3 = prepared.Reach.EveryPair ? 0 : total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeRoutes(PreparedGraph prepared, in RowSums row, int y, ref DetailFeatures f)
    {
        (Graph graph, NodeFeatures nodes) = (prepared.Graph, prepared.Nodes);
        (int[] triangles, int x) = (prepared.Likeness.Triangles, row.Node);
        (int kx, int ky) = (graph.Degree(x), graph.Degree(y));
        float common = 0;
        foreach (int second in row.Shared(graph, y))
        {
            int z = graph.Neighbours[second];
            (int first, int kz) = (row.Entry(z), graph.Degree(z));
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
    private static void DescribeNodesLikeRow(Graph graph, in RowSums row, int y, ref DetailFeatures f)
    {
        int kx = graph.Degree(row.Node);
        float total = 0,
            squares = 0,
            best = 0,
            weighted = 0,
            reached = 0;
        for (int entry = graph.Starts[y], end = graph.Starts[y + 1]; entry < end; entry++)
        {
            int z = graph.Neighbours[entry];
            float common = row[z, RouteSum.Count],
                likeness = Likeness.Of(common, kx, graph.Degree(z));
            (total, squares) = (total + likeness, squares + (likeness * likeness));
            (best, weighted) = (float.MaxNative(best, likeness), weighted + (likeness * graph.Weights[entry]));
            reached += float.MinNative(common, 1);
        }

        (f.LikeXMean, f.LikeXSquares, f.LikeXBest) = (Floats.Ratio(total, graph.Degree(y)), squares, best);
        (f.LikeXWeight, f.LikeXShare) = (Floats.Ratio(weighted, total), Floats.Ratio(reached, graph.Degree(y)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeNodesLikeColumn(PreparedGraph prepared, in RowSums row, int y, ref DetailFeatures f)
    {
        float[] weights = prepared.Graph.Weights;
        float total = 0,
            cubes = 0,
            best = 0,
            weighted = 0,
            all = 0,
            allCubes = 0;
        foreach ((int z, float likeness) in prepared.Likeness.NodesLike(y))
        {
            (all, allCubes) = (all + likeness, allCubes + (likeness * likeness * likeness));
            if (row.Links(z) == 1)
            {
                (total, cubes) = (total + likeness, cubes + (likeness * likeness * likeness));
                (best, weighted) = (float.MaxNative(best, likeness), weighted + (likeness * weights[row.Entry(z)]));
            }
        }

        (f.LikeYShare, f.LikeYShareOfCubes) = (Floats.Ratio(total, all), Floats.Ratio(cubes, allCubes));
        (f.LikeYBest, f.LikeYWeight, f.LikeYSum) = (best, Floats.Ratio(weighted, total), total);
    }
}
