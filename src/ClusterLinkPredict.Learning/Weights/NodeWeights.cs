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
    private readonly float mean,
        plainMean;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeWeights(KnownWeights known)
    {
        (graph, Ratios, Levels) = (known.Graph, known.Ratios, known.Levels());
        Own = new OwnWeights[graph.NodeCount];
        (mean, effects) = FitEffects(Levels);
        (plainMean, float[] plainEffects) = FitEffects(Ratios);
        var room = new float[Math.Max(1, Enumerable.Range(0, graph.NodeCount).Max(graph.Degree))];
        for (int x = 0; x < graph.NodeCount; x++)
        {
            (Own[x].Effect, Own[x].PlainEffect) = (effects[x], plainEffects[x]);
            Summarise(x, room);
        }

        HasSigns = Array.Exists(Own, own => own.Negative > 0);
        for (int x = 0; x < graph.NodeCount; x++)
        {
            float share = Floats.Ratio(1, graph.Degree(x));
            foreach (int y in graph.NeighboursOf(x))
            {
                Own[x].EffectAround += share * effects[y];
                Own[x].NegativeAround += HasSigns ? share * Own[y].Negative : 0;
            }
        }
    }

    /// <summary>These are <see cref="KnownWeights.Levels"/>, with the fit in place of each that is unknown.</summary>
    public float[] Levels { get; }

    public float[] Ratios { get; }

    public OwnWeights[] Own { get; }

    public bool HasSigns { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Fit(int x, int y) => mean + effects[x] + effects[y];

    public float PlainFit(int x, int y) => plainMean + Own[x].PlainEffect + Own[y].PlainEffect;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Summarise(int x, float[] room)
    {
        ref OwnWeights own = ref Own[x];
        int count = 0;
        for (int entry = graph.Starts[x]; entry < graph.Starts[x + 1]; entry++)
        {
            float fit = Fit(x, graph.Neighbours[entry]);
            if (float.IsNaN(Levels[entry]))
            {
                Levels[entry] = fit;
            }
            else
            {
                own.Mean += room[count++] = Levels[entry];
                own.Negative += Levels[entry] < 0 ? 1 : 0;
                own.Spread += Math.Abs(Levels[entry] - fit);
            }

            own.Strength += Math.Abs(Levels[entry]);
        }

        (own.Degree, own.Unknown) = (graph.Degree(x), graph.Degree(x) - count);
        (own.Negative, own.Spread) = (own.Negative / (count + 1), own.Spread / (count + 1));

        // A node with no known weight is given one of the mean, and a hub is known by a sample of its links.
        (own.Mean, room[0]) = count == 0 ? (mean, mean) : (own.Mean / count, room[0]);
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
    private (float Mean, float[] Effects) FitEffects(float[] weights)
    {
        (double sum, int count) = (0, 0);
        foreach (float weight in weights.AsSpan(0, graph.Neighbours.Length))
        {
            (sum, count) = float.IsNaN(weight) ? (sum, count) : (sum + weight, count + 1);
        }

        (float usual, var found) = ((float)(sum / Math.Max(1, count)), new float[graph.NodeCount]);
        for (int round = 0; round < 4; round++)
        {
            for (int x = graph.NodeCount - 1; x >= 0; x--)
            {
                (float rest, float links) = (0, Ridge);
                for (int entry = graph.Starts[x], end = graph.Starts[x + 1]; entry < end; entry++)
                {
                    if (!float.IsNaN(weights[entry]))
                    {
                        (rest, links) = (rest + (weights[entry] - usual - found[graph.Neighbours[entry]]), links + 1);
                    }
                }

                found[x] = rest / links;
            }
        }

        return (usual, found);
    }
}
