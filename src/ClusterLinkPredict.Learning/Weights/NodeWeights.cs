using System.Numerics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>What each node's own links weigh, and the fit w(x,y) ≈ mean + effect(x) + effect(y).</summary>
internal sealed class NodeWeights
{
    /// <summary>Each effect is fitted as if its node had this many more links that showed none.</summary>
    private const float Ridge = 2;

    private const int MostSorted = 33;

    private readonly Graph graph;
    private readonly float[] effects;

    /// <summary>It is that of the levels (X) and that of the ratios (Y), as is each fit here.</summary>
    private readonly Vector2 mean;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeWeights(KnownWeights known)
    {
        (graph, Ratios, Levels) = (known.Graph, known.Ratios, known.Levels());
        (Own, effects) = (new OwnWeights[graph.NodeCount], new float[graph.NodeCount]);
        (mean, Vector2[] fitted) = FitEffects();
        for (int x = 0; x < graph.NodeCount; x++)
        {
            (Own[x].Effect, Own[x].PlainEffect) = (effects[x] = fitted[x].X, fitted[x].Y);
            LargestDegree = Math.Max(LargestDegree, graph.Degree(x));
        }

        var room = new float[LargestDegree + 1];
        for (int x = 0; x < graph.NodeCount; x++)
        {
            Summarise(x, room);
            HasSigns |= Own[x].Negative > 0;
        }

        Waypoints = Array.ConvertAll(Own, Waypoint.Of);
        Twins = graph.IsDirected ? Array.ConvertAll([.. Enumerable.Range(0, Own.Length)], graph.Twin) : null;
        for (int x = 0; x < graph.NodeCount && HasSigns; x++)
        {
            foreach (int y in graph.NeighboursOf(x))
            {
                Own[x].NegativeAround += Own[y].Negative / Own[x].Degree;
            }
        }
    }

    /// <summary>These are <see cref="KnownWeights.Levels"/>, with the fit in place of each that is unknown.</summary>
    public float[] Levels { get; }

    public float[] Ratios { get; }

    public OwnWeights[] Own { get; }

    public bool HasSigns { get; }

    public int LargestDegree { get; }

    public Waypoint[] Waypoints { get; }

    /// <summary>By node, its other role. It is null unless the graph is directed.</summary>
    public int[]? Twins { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> LevelsOf(int node) => Levels.AsSpan(graph.Starts[node], graph.Degree(node));

    /// <summary>It is the fit of a link of x, less the other end's effect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Fit(int x) => mean.X + effects[x];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Fit(int x, int y) => Fit(x) + effects[y];

    public float PlainFit(int x, int y) => mean.Y + Own[x].PlainEffect + Own[y].PlainEffect;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Summarise(int x, float[] room)
    {
        ReadOnlySpan<int> neighbours = graph.NeighboursOf(x);
        Span<float> levels = LevelsOf(x);
        (int count, int negative, float sum, float spread, float strength, float around) = (0, 0, 0, 0, 0, 0);
        for (int i = 0; i < neighbours.Length; i++)
        {
            float fit = Fit(x, neighbours[i]);
            if (float.IsNaN(levels[i]))
            {
                levels[i] = fit;
            }
            else
            {
                sum += room[count++] = levels[i];
                negative += levels[i] < 0 ? 1 : 0;
                spread += Math.Abs(levels[i] - fit);
            }

            strength += Math.Abs(levels[i]);
            around += effects[neighbours[i]];
        }

        ref OwnWeights own = ref Own[x];
        (own.Degree, own.Unknown, own.Strength) = (neighbours.Length, neighbours.Length - count, strength);
        (own.Negative, own.Spread) = ((float)negative / (count + 1), spread / (count + 1));
        own.EffectAround = Floats.Ratio(around, own.Degree);

        // A node with no known weight is given one of the mean, and a hub is known by a sample of its links.
        (own.Mean, room[0]) = count == 0 ? (mean.X, mean.X) : (sum / count, room[0]);
        Span<float> sorted = room.AsSpan(0, Math.Clamp(count, 1, MostSorted));
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[i] = room[(int)((long)i * count / sorted.Length)];
        }

        Floats.Sort(sorted);
        int last = sorted.Length - 1;
        (own.Least, own.Median, own.Largest) = (sorted[0], sorted[((2 * last) + 2) / 4], sorted[last]);
        (own.LowerQuartile, own.UpperQuartile) = (sorted[(last + 2) / 4], sorted[((3 * last) + 2) / 4]);
    }

    /// <summary>Ridge regression by Gauss–Seidel, hubs first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector2 Mean, Vector2[] Effects) FitEffects()
    {
        (int n, float[] ratios, int[] neighbours) = (graph.NodeCount, Ratios, graph.Neighbours);
        var (sums, counts, found) = (new Vector2[n], new int[n], new Vector2[n]);
        (double ofLevels, double ofRatios, int all) = (0, 0, 0);
        for (int x = 0; x < n; x++)
        {
            (Vector2 sum, int count) = (default, 0);
            for (int entry = graph.Starts[x], end = graph.Starts[x + 1]; entry < end; entry++)
            {
                if (!float.IsNaN(ratios[entry]))
                {
                    (sum, count) = (sum + new Vector2(Levels[entry], ratios[entry]), count + 1);
                }
            }

            (sums[x], counts[x]) = (sum, count);
            (ofLevels, ofRatios, all) = (ofLevels + sum.X, ofRatios + sum.Y, all + count);
        }

        var usual = new Vector2((float)(ofLevels / Math.Max(1, all)), (float)(ofRatios / Math.Max(1, all)));
        for (int round = 0; round < 4; round++)
        {
            for (int x = n - 1; x >= 0; x--)
            {
                (Vector2 others, bool areKnown) = (default, counts[x] == graph.Degree(x));
                for (int entry = graph.Starts[x], end = graph.Starts[x + 1]; entry < end; entry++)
                {
                    if (areKnown || !float.IsNaN(ratios[entry]))
                    {
                        others += found[neighbours[entry]];
                    }
                }

                found[x] = (sums[x] - (counts[x] * usual) - others) / (counts[x] + Ridge);
            }
        }

        return (usual, found);
    }
}

/// <summary>What is read of a node that a route passes. It is small, so that many stay in cache.</summary>
internal readonly record struct Waypoint(int Degree, float PerLink, float PerStrength, float Effect)
{
    public static Waypoint Of(OwnWeights own) =>
        new((int)own.Degree, Floats.Ratio(1, own.Degree), Floats.Ratio(1, own.Strength), own.Effect);
}
