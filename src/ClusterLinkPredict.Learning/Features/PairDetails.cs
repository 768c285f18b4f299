using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// Every feature of one pair x, y: those of its <see cref="WalkBlock"/>, and those that take a walk along the list of
/// y.
/// </summary>
internal static class PairDetails
{
    public const int Count = WalkBlock.Count + (2 * OfNode) + OfRoutes + (2 * OfLikeNodes) + Spectrum.Count;

    private const int OfNode = NodeFeatures.Count - NodeFeatures.Screened,
        OfRoutes = 22,
        OfLikeNodes = 5;

    /// <param name="y">The column that the block last described.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Describe(WalkBlock block, int lane, int y, Span<float> features)
    {
        (Survey survey, int x) = (block.Survey, block.Row(lane));
        ReadOnlySpan<float> screened = Floats.Numbers(block.Features);
        for (int i = 0; i < WalkBlock.Count; i++)
        {
            features[i] = screened[(i * Floats.Lanes) + lane];
        }

        Span<float> rest = features[WalkBlock.Count..];
        survey.Nodes.Of(x)[NodeFeatures.Screened..].CopyTo(rest);
        survey.Nodes.Of(y)[NodeFeatures.Screened..].CopyTo(rest[OfNode..]);
        rest = rest[(2 * OfNode)..];
        DescribeRoutes(block, lane, y, rest[..OfRoutes]);
        rest = rest[OfRoutes..];
        DescribeNodesLikeRow(block, lane, y, rest[..OfLikeNodes]);
        DescribeNodesLikeColumn(block, lane, y, rest[OfLikeNodes..]);
        survey.Spectrum.Describe(x, y, rest[(2 * OfLikeNodes)..]);
    }

    /// <summary>
    /// Sums over the routes x–z–y. A stranger of x is a neighbour of z that x is not linked to: where y is one of
    /// few, the link x–y would all but close a group.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeRoutes(WalkBlock block, int lane, int y, Span<float> f)
    {
        (Graph graph, NodeFeatures nodes) = (block.Survey.Graph, block.Survey.Nodes);
        (int[] triangles, int x) = (block.Survey.Likeness.Triangles, block.Row(lane));
        (int kx, int ky) = (graph.Degree(x), graph.Degree(y));
        f.Clear();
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
                perStrength = Floats.Ratio(1, nodes.Strengths[z]),
                perStrangerOfX = 1f / (kz - 1 - triangles[first]),
                perStrangerOfY = 1f / (kz - 1 - triangles[second]),
                likeX = Likeness.Of(triangles[first] + 1, kx, kz),
                likeY = Likeness.Of(triangles[second] + 1, ky, kz);
            common++;
            f[0] += nodes.Roots[z];
            f[1] += nodes.Clustering[z];
            f[2] += perStrangerOfX;
            f[3] += perStrangerOfY;
            f[4] += perStrangerOfX * perStrangerOfY;
            f[5] = float.MaxNative(f[5], perStrangerOfX * perStrangerOfY);
            f[6] += likeX * likeY;
            f[7] = float.MaxNative(f[7], float.MinNative(likeX, likeY));
            f[8] += wx * wy;
            f[9] += wx * wy * perStrength;
            f[10] += (wx + wy) * perStrength;
            f[11] = float.MaxNative(f[11], float.MinNative(wx, wy));
            f[12] += Math.Abs(wx - wy) / (wx + wy + 1e-9f);
            f[13] += wx;
            f[14] += wy;
            f[15] += triangles[first];
            f[16] += triangles[second];
        }

        // Ratios, which trees cannot form.
        (f[17], f[18]) = (Floats.Ratio(common, kx), Floats.Ratio(common, ky));
        (f[19], f[20]) = (Floats.Ratio(f[13], nodes.Strengths[x]), Floats.Ratio(f[14], nodes.Strengths[y]));
        f[21] = ky - common;
        foreach (ref float sum in f[12..15])
        {
            sum = Floats.Ratio(sum, common);
        }

        // Of the triangles on the routes' links, the share that the routes' own nodes could close.
        (f[15], f[16]) = (Floats.Ratio(f[15], common * common), Floats.Ratio(f[16], common * common));
    }

    /// <summary>How like x the neighbours of y are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeNodesLikeRow(WalkBlock block, int lane, int y, Span<float> f)
    {
        Graph graph = block.Survey.Graph;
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
            float common = sums[WalkBlock.SumsAt(lane, z)],
                likeness = Likeness.Of(common, kx, graph.Degree(z));
            (total, squares) = (total + likeness, squares + (likeness * likeness));
            (best, weighted) = (float.MaxNative(best, likeness), weighted + (likeness * graph.Weights[entry]));
            reached += float.MinNative(common, 1);
        }

        (f[0], f[1], f[2]) = (Floats.Ratio(total, graph.Degree(y)), squares, best);
        (f[3], f[4]) = (Floats.Ratio(weighted, total), Floats.Ratio(reached, graph.Degree(y)));
    }

    /// <summary>How many of the nodes most like y are linked to x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeNodesLikeColumn(WalkBlock block, int lane, int y, Span<float> f)
    {
        float[] weights = block.Survey.Graph.Weights;
        float total = 0,
            squares = 0,
            best = 0,
            weighted = 0,
            all = 0,
            allSquares = 0;
        foreach ((int z, float likeness) in block.Survey.Likeness.NodesLike(y))
        {
            (all, allSquares) = (all + likeness, allSquares + (likeness * likeness * likeness));
            if (block.Entry(lane, z) is >= 0 and int entry)
            {
                (total, squares) = (total + likeness, squares + (likeness * likeness * likeness));
                (best, weighted) = (float.MaxNative(best, likeness), weighted + (likeness * weights[entry]));
            }
        }

        (f[0], f[1], f[2]) = (Floats.Ratio(total, all), Floats.Ratio(squares, allSquares), best);
        (f[3], f[4]) = (Floats.Ratio(weighted, total), total);
    }
}
