using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>What is known of each node by itself.</summary>
internal sealed class NodeFeatures
{
    /// <summary>The first few ignore weights, and are used for every pair.</summary>
    public const int Screened = 6,
        Count = 11;

    private readonly float[] values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeFeatures(Graph graph, Likeness likeness)
    {
        int n = graph.NodeCount;
        (values, Component) = (new float[n * Count], new int[n]);
        (Strengths, Clustering, Roots) = (new float[n], new float[n], new float[n]);
        int[] cores = CoreNumbers(graph),
            sizes = FindComponents(graph);
        for (int x = 0; x < n; x++)
        {
            float k = graph.Degree(x),
                strength = 0,
                heaviest = 0,
                triangles = 0,
                degrees = 0,
                resource = 0,
                lone = 0;
            for (int entry = graph.Starts[x]; entry < graph.Starts[x + 1]; entry++)
            {
                int degree = graph.Degree(graph.Neighbours[entry]);
                (strength, heaviest) = (strength + graph.Weights[entry], Math.Max(heaviest, graph.Weights[entry]));
                (degrees, resource) = (degrees + degree, resource + (1f / degree));
                triangles += likeness.Triangles[entry];
                lone += likeness.Triangles[entry] == 0 ? 1 : 0;
            }

            (Strengths[x], Clustering[x]) = (strength, Floats.Ratio(triangles, k * (k - 1)));
            Roots[x] = Floats.Ratio(1, MathF.Sqrt(k));
            ReadOnlySpan<float> own =
            [
                k,
                Clustering[x],
                cores[x],
                sizes[Component[x]],
                Floats.Ratio(degrees, k),
                Floats.Ratio(resource, k),
                strength,
                Floats.Ratio(strength, k),
                heaviest,
                Floats.Ratio(lone, k),
                likeness.NodesLike(x)[0].Likeness,
            ];
            own.CopyTo(values.AsSpan(x * Count));
        }
    }

    public int[] Component { get; }

    public float[] Strengths { get; }

    public float[] Clustering { get; }

    /// <summary>1 ÷ √degree.</summary>
    public float[] Roots { get; }

    public ReadOnlySpan<float> Of(int node) => values.AsSpan(node * Count, Count);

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

    /// <returns>By component, its number of nodes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FindComponents(Graph graph)
    {
        var (components, sizes) = (new Components(graph.NodeCount), new int[graph.NodeCount]);
        foreach ((int x, int y) in graph.Links())
        {
            components.Join(x, y);
        }

        for (int x = 0; x < sizes.Length; x++)
        {
            sizes[Component[x] = components.Of(x)]++;
        }

        return sizes;
    }
}
