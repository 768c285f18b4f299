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

    /// <param name="goesFar">Without it, <see cref="Far"/> is empty.</param>
    public Surroundings(WordSpace space, Graph graph, bool goesFar)
    {
        Steps = [.. Enumerable.Range(0, graph.NodeCount).Select(x => StepsFrom(x, space, graph))];
        Sixteen[] own = Centred(space.Topics, graph.Places),
            near = Smoothed(own, 1, spare: own),
            middle = Smoothed(near, 4, spare: own),
            far = goesFar ? Smoothed(middle, 8, spare: own) : [];
        (Near, Middle, Far) = (Subspace.Normalised(near), Subspace.Normalised(middle), Subspace.Normalised(far));
    }

    /// <summary>By node, where one step goes. The weights add up to 1.</summary>
    public (int Node, float Weight)[][] Steps { get; }

    /// <summary>The topics after one step, after a few, and after many. Each row has a length of 1, or is 0.</summary>
    public Sixteen[] Near { get; }

    public Sixteen[] Middle { get; }

    public Sixteen[] Far { get; }

    /// <summary>The sixteen strongest topics of <see cref="Middle"/>, with each row at a length of 1 again.</summary>
    public Sixteen[] Rough()
    {
        static Sixteen Unit(Sixteen row) => row * Floats.Ratio(1, MathF.Sqrt(Floats.Sum(row * row)));
        return [.. Enumerable.Range(0, Steps.Length).Select(x => Unit(Subspace.Row(Middle, x)[0]))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int, float)[] StepsFrom(int x, WordSpace space, Graph graph)
    {
        ReadOnlySpan<int> linked = graph.NeighboursOf(x),
            alike = space.Alike[graph.Places[x]];
        float share = 1 / (linked.Length + (OfAlike * alike.Length));
        var steps = new (int, float)[linked.Length + alike.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            int other = i - linked.Length;
            steps[i] = other < 0 ? (linked[i], share) : (graph.NodeAt(alike[other]), OfAlike * share);
        }

        return steps;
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

    /// <param name="spare">The steps take turns in it and in the result.</param>
    private Sixteen[] Smoothed(Sixteen[] topics, int times, Sixteen[] spare)
    {
        var smoothed = new Sixteen[topics.Length];
        for (int left = times; left > 0; left--)
        {
            Sixteen[] next = left % 2 == 1 ? smoothed : spare;
            Step(topics, next);
            topics = next;
        }

        return smoothed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(Sixteen[] topics, Sixteen[] next)
    {
        for (int x = 0; x < Steps.Length; x++)
        {
            Span<Sixteen> row = Subspace.Row(topics, x);
            Sixteen a = row[0] * Kept, b = row[1] * Kept, c = row[2] * Kept, d = row[3] * Kept;
            foreach ((int y, float weight) in Steps[x])
            {
                row = Subspace.Row(topics, y);
                float share = (1 - Kept) * weight;
                a = Floats.MultiplyAdd(share, row[0], a);
                b = Floats.MultiplyAdd(share, row[1], b);
                c = Floats.MultiplyAdd(share, row[2], c);
                d = Floats.MultiplyAdd(share, row[3], d);
            }

            row = Subspace.Row(next, x);
            (row[0], row[1], row[2], row[3]) = (a, b, c, d);
        }
    }
}
