using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>
/// A walk over the links and over each node's likest by words, and the topics as that walk smooths them. So a node with
/// no link has surroundings too.
/// </summary>
internal sealed class Surroundings
{
    /// <summary>A like node counts this much of a link, and each step keeps this share of a node's topics.</summary>
    private const float OfAlike = 0.04f,
        Kept = 0.4f;

    public Surroundings(WordSpace space, Graph graph)
    {
        Steps = [.. Enumerable.Range(0, graph.NodeCount).Select(x => StepsFrom(x, space, graph))];
        Sixteen[] near = Smoothed(Centred(space.Topics, graph.Places), 1),
            middle = Smoothed(near, 4),
            far = Smoothed(middle, 8);
        (Near, Middle, Far) = (Subspace.Normalised(near), Subspace.Normalised(middle), Subspace.Normalised(far));
    }

    /// <summary>By node, where one step goes. The weights add up to 1.</summary>
    public (int Node, float Weight)[][] Steps { get; }

    /// <summary>The topics after one step, after a few, and after many. Each row has a length of 1, or is 0.</summary>
    public Sixteen[] Near { get; }

    public Sixteen[] Middle { get; }

    public Sixteen[] Far { get; }

    private static (int, float)[] StepsFrom(int x, WordSpace space, Graph graph)
    {
        int[] alike = Array.ConvertAll(space.Alike[graph.Places[x]], graph.NodeAt);
        float share = 1 / (graph.Degree(x) + (OfAlike * alike.Length));
        return [.. graph.NeighboursOf(x).ToArray().Select(y => (y, share)), .. alike.Select(y => (y, OfAlike * share))];
    }

    /// <summary>What all nodes have in common would otherwise be all that smoothing leaves.</summary>
    private static Sixteen[] Centred(Sixteen[] topics, int[] places)
    {
        var (mean, centred) = (new Sixteen[Subspace.Width], new Sixteen[topics.Length]);
        Array.ForEach(places, place => Subspace.Add(1f / places.Length, Subspace.Row(topics, place), mean));
        for (int x = 0; x < places.Length; x++)
        {
            Span<Sixteen> row = Subspace.Row(centred, x);
            Subspace.Row(topics, places[x]).CopyTo(row);
            Subspace.Add(Subspace.Dot(row, row) > 0 ? -1 : 0, mean, row);
        }

        return centred;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Sixteen[] Smoothed(Sixteen[] topics, int times)
    {
        var next = new Sixteen[topics.Length];
        for (int x = 0; x < Steps.Length; x++)
        {
            Span<Sixteen> sum = Subspace.Row(next, x);
            Subspace.Add(Kept, Subspace.Row(topics, x), sum);
            foreach ((int y, float weight) in Steps[x])
            {
                Subspace.Add((1 - Kept) * weight, Subspace.Row(topics, y), sum);
            }
        }

        return times > 1 ? Smoothed(next, times - 1) : next;
    }
}
