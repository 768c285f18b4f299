using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>What each node's own links weigh, and the fit w(x,y) ≈ mean + effect(x) + effect(y).</summary>
internal sealed class NodeWeights
{
    public const int Count = 9,
        MeanWeight = 2;

    /// <summary>Each effect is fitted as if its node had this many more links that showed none.</summary>
    private const float Ridge = 2;

    private const int MostSorted = 33;

    private readonly float[] values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeWeights(Graph graph)
    {
        int n = graph.NodeCount;
        (values, Strengths, Effects) = (new float[n * Count], new float[n], new float[n]);
        double total = 0;
        for (int x = 0; x < n; x++)
        {
            float strength = 0;
            foreach (float weight in graph.WeightsOf(x))
            {
                strength += weight;
            }

            total += Strengths[x] = strength;
        }

        Mean = (float)(total / Math.Max(1, graph.Weights.Length));
        FitEffects(graph);
        Span<float> room = new float[MostSorted];
        for (int x = 0; x < n; x++)
        {
            // A node with no link is given one of the mean weight, and a hub is known by a sample of its links.
            ReadOnlySpan<float> weights = graph.WeightsOf(x);
            Span<float> sorted = room[..Math.Clamp(weights.Length, 1, MostSorted)];
            for (int i = 0; i < sorted.Length; i++)
            {
                sorted[i] = weights.IsEmpty ? Mean : weights[(int)((long)i * weights.Length / sorted.Length)];
            }

            Floats.Sort(sorted);
            Span<float> own = values.AsSpan(x * Count, Count);
            (own[0], own[1], own[3]) = (weights.Length, Strengths[x], Effects[x]);
            own[MeanWeight] = weights.IsEmpty ? Mean : Strengths[x] / weights.Length;
            for (int quarter = 0; quarter <= 4; quarter++)
            {
                own[4 + quarter] = sorted[((quarter * (sorted.Length - 1)) + 2) / 4];
            }
        }
    }

    public float Mean { get; }

    public float[] Strengths { get; }

    public float[] Effects { get; }

    /// <summary>
    /// Degree, strength, mean weight, effect, and the quartiles from the least weight to the largest.
    /// </summary>
    public ReadOnlySpan<float> Of(int node) => values.AsSpan(node * Count, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Fit(int x, int y) => Mean + Effects[x] + Effects[y];

    /// <summary>Ridge regression by Gauss–Seidel, hubs first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FitEffects(Graph graph)
    {
        for (int round = 0; round < 4; round++)
        {
            for (int x = graph.NodeCount - 1; x >= 0; x--)
            {
                float others = 0;
                foreach (int y in graph.NeighboursOf(x))
                {
                    others += Effects[y];
                }

                Effects[x] = (Strengths[x] - (graph.Degree(x) * Mean) - others) / (graph.Degree(x) + Ridge);
            }
        }
    }
}
