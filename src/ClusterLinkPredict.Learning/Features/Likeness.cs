using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// From one count of every pair's common neighbours: the triangles on each link, and the nodes most like each node.
/// </summary>
internal sealed class Likeness
{
    private const int MostAlike = 24,
        NodesAtOnce = 64;

    private readonly Graph graph;
    private readonly int widest;
    private readonly (int Node, float Likeness)[] alike;

    /// <summary>Zeros follow the nodes, up to a whole vector.</summary>
    private readonly float[] degrees;

    /// <param name="widest">See <see cref="Reach"/>. The triangles are exact whatever it is.</param>
    public Likeness(Graph graph, int widest, Threads threads)
    {
        int n = graph.NodeCount;
        this.widest = widest;
        (this.graph, Triangles, alike) = (graph, new int[graph.Neighbours.Length], new (int, float)[n * MostAlike]);
        int padded = (n + Floats.Lanes - 1) & -Floats.Lanes;
        degrees = [.. Enumerable.Range(0, padded).Select(x => x < n ? graph.Degree(x) : 0f)];
        int[][] parts = [.. Enumerable.Range(0, n).Chunk(NodesAtOnce)];
        threads.Map(parts.Length, () => new int[padded], (common, part) =>
        {
            Array.ForEach(parts[part], x => Count(x, common));
            return part;
        });
    }

    /// <summary>By entry of the graph's lists, how many common neighbours the link's ends have.</summary>
    public int[] Triangles { get; }

    /// <summary>Jaccard's index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Of(float common, int degree, int otherDegree) => common / (degree + otherDegree - common);

    /// <summary>The likest first. Where there are too few, the rest have a likeness of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<(int Node, float Likeness)> NodesLike(int node) => alike.AsSpan(node * MostAlike, MostAlike);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int x, int[] common)
    {
        long routes = 0;
        foreach (int z in graph.NeighboursOf(x))
        {
            routes += Math.Min(graph.Degree(z), widest);
            foreach (int y in graph.BestLinkedOf(z, widest))
            {
                common[y]++;
            }
        }

        for (int entry = graph.Starts[x]; entry < graph.Starts[x + 1]; entry++)
        {
            Triangles[entry] = common[graph.Neighbours[entry]];
        }

        AddTrianglesOfHubs(x);
        if (routes > graph.NodeCount / 8)
        {
            OfferAll(x, common);
            return;
        }

        foreach (int z in graph.NeighboursOf(x))
        {
            foreach (int y in graph.BestLinkedOf(z, widest))
            {
                Offer(x, y, common[y]);
                common[y] = 0;
            }
        }
    }

    /// <summary>Adds the triangles whose third node is a hub that the count did not follow to their second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTrianglesOfHubs(int x)
    {
        ReadOnlySpan<int> own = graph.NeighboursOf(x);
        for (int i = own.Length - 1; i >= 0 && graph.Degree(own[i]) > widest; i--)
        {
            int firstFollowed = graph.BestLinkedOf(own[i], widest)[0];
            for (int j = 0; j < own.Length && own[j] < firstFollowed; j++)
            {
                Triangles[graph.Starts[x] + j] += graph.AreLinked(own[j], own[i]) ? 1 : 0;
            }
        }
    }

    /// <summary>Passes over sixteen nodes at once where none is more alike than the last that is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferAll(int x, int[] common)
    {
        var own = Vector512.Create((float)graph.Degree(x));
        for (int first = common.Length - Floats.Lanes; first >= 0; first -= Floats.Lanes)
        {
            Sixteen shared = Vector512.ConvertToSingle(Vector512.Create(common, first)),
                union = own + Vector512.Create(degrees, first) - shared;
            uint likely = Floats.Over(shared - (union * NodesLike(x)[^1].Likeness), 0);
            for (; likely != 0; likely &= likely - 1)
            {
                int y = first + BitOperations.TrailingZeroCount(likely);
                Offer(x, y, common[y]);
            }
        }

        Array.Clear(common);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int x, int y, int common)
    {
        // A node with no neighbour that x lacks suggests no link for x.
        Span<(int Node, float Likeness)> best = alike.AsSpan(x * MostAlike, MostAlike);
        float likeness = common == graph.Degree(y) ? 0 : Of(common, graph.Degree(x), graph.Degree(y));
        if (likeness > best[^1].Likeness)
        {
            int place = MostAlike - 1;
            for (; place > 0 && best[place - 1].Likeness < likeness; place--)
            {
                best[place] = best[place - 1];
            }

            best[place] = (y, likeness);
        }
    }
}
