using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>What is known of each node by itself.</summary>
internal sealed class NodeFeatures
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeFeatures(Graph graph, Likeness likeness)
    {
        int n = graph.NodeCount;
        (Basics, Details) = (new NodeBasics<float>[n], new NodeDetails[n]);
        (Component, Clustering, Roots) = (new int[n], new float[n], new float[n]);
        var (components, sizes, cores) = (new Components(n), new int[n], CoreNumbers(graph));
        foreach ((int x, int y) in graph.Links())
        {
            components.Join(x, y);
        }

        for (int x = 0; x < n; x++)
        {
            sizes[Component[x] = components.Of(x)]++;
        }

        for (int x = 0; x < n; x++)
        {
            float k = graph.Degree(x),
                strength = graph.Strengths[x],
                heaviest = 0,
                triangles = 0,
                degrees = 0,
                resource = 0,
                lone = 0;
            for (int entry = graph.Starts[x]; entry < graph.Starts[x + 1]; entry++)
            {
                int degree = graph.Degree(graph.Neighbours[entry]);
                heaviest = Math.Max(heaviest, graph.Weights[entry]);
                (degrees, resource) = (degrees + degree, resource + (1f / degree));
                triangles += likeness.Triangles[entry];
                lone += likeness.Triangles[entry] == 0 ? 1 : 0;
            }

            (Clustering[x], Roots[x]) = (Floats.Ratio(triangles, k * (k - 1)), Floats.Ratio(1, MathF.Sqrt(k)));
            ref NodeBasics<float> own = ref Basics[x];
            (own.Degree, own.Clustering) = (k, Clustering[x]);
            (own.CoreNumber, own.ComponentSize) = (cores[x], sizes[Component[x]]);
            (own.NeighbourDegree, own.NeighbourResource) = (Floats.Ratio(degrees, k), Floats.Ratio(resource, k));
            ref NodeDetails more = ref Details[x];
            (more.Strength, more.MeanWeight, more.LargestWeight) = (strength, Floats.Ratio(strength, k), heaviest);
            (more.ShareOfLoneLinks, more.BestLikeness) = (Floats.Ratio(lone, k), likeness.NodesLike(x)[0].Likeness);
        }
    }

    public NodeBasics<float>[] Basics { get; }

    public NodeDetails[] Details { get; }

    public int[] Component { get; }

    public float[] Clustering { get; }

    /// <summary>1 ÷ √degree.</summary>
    public float[] Roots { get; }

    /// <summary>
    /// A node's core number is the largest k that it outlasts when nodes of degree under k keep leaving.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] CoreNumbers(Graph graph)
    {
        int[] degrees = [.. Enumerable.Range(0, graph.NodeCount).Select(graph.Degree)];
        List<int> remaining = [.. Enumerable.Range(0, graph.NodeCount)];
        for (int core = 0; remaining.Count > 0; core++)
        {
            var leaving = new Stack<int>(remaining.FindAll(x => degrees[x] == core));
            while (leaving.TryPop(out int x))
            {
                foreach (int y in graph.NeighboursOf(x))
                {
                    if (degrees[y] > core && --degrees[y] == core)
                    {
                        leaving.Push(y);
                    }
                }
            }

            remaining.RemoveAll(x => degrees[x] == core);
        }

        return degrees;
    }
}
