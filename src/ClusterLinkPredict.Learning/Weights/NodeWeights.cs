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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeWeights(Graph graph)
    {
        int n = graph.NodeCount;
        (Own, Effects) = (new OwnWeights[n], new float[n]);
        Mean = (float)(graph.Strengths.Sum(strength => (double)strength) / Math.Max(1, graph.Weights.Length));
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
            ref OwnWeights own = ref Own[x];
            (own.Degree, own.Strength, own.Effect) = (weights.Length, graph.Strengths[x], Effects[x]);
            own.Mean = weights.IsEmpty ? Mean : graph.Strengths[x] / weights.Length;
            int last = sorted.Length - 1;
            (own.Least, own.Median, own.Largest) = (sorted[0], sorted[((2 * last) + 2) / 4], sorted[last]);
            (own.LowerQuartile, own.UpperQuartile) = (sorted[(last + 2) / 4], sorted[((3 * last) + 2) / 4]);
        }
    }

    public float Mean { get; }

    public float[] Effects { get; }

    public OwnWeights[] Own { get; }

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

                Effects[x] = (graph.Strengths[x] - (graph.Degree(x) * Mean) - others) / (graph.Degree(x) + Ridge);
            }
        }
    }
}
