using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// Whole rows of one of the paper's indices, in a time that follows the source's paths. It adds the same terms in the
/// same order as <see cref="RouteKernel{T}"/>, and a term is the same from either end, so the bits are too.
/// </summary>
internal sealed unsafe class RouteRows<T>(TrainingNetwork training, RouteTerms<T> terms)
    where T : unmanaged, ILanes<T>
{
    /// <summary>By node, 1 + its place in the row, or 0.</summary>
    private readonly int[] places = new int[training.NodeCount];

    private readonly int[] targets = new int[training.NodeCount];
    private readonly double[] scores = new double[training.NodeCount];

    /// <summary>The nodes two steps from x, with their scores. They are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<double> Of(int x, out ReadOnlySpan<int> reached)
    {
        int count = 0;
        for (int xz = training.Starts[x]; xz < training.Starts[x + 1] - 1; xz++)
        {
            int z = training.Twin(training.Neighbours[xz]);
            terms.Shape.Coefficients(training.Weights[xz], out T times, out T plus);
            ReadOnlySpan<int> ends = training.NeighboursOf(z);
            ReadOnlySpan<double> weights = training.WeightsOf(z);
            for (int i = 0; i < ends.Length; i++)
            {
                ref int place = ref places[ends[i]];
                if (place == 0)
                {
                    (targets[count], scores[count]) = (ends[i], 0);
                    place = ++count;
                }

                T term = T.MultiplyOrAdd(times, T.Broadcast(weights[i]), plus) * terms.Factors[z];
                scores[place - 1] += Unsafe.As<T, double>(ref term);
            }
        }

        reached = targets.AsSpan(0, count);
        foreach (int y in reached)
        {
            places[y] = 0;
        }

        return scores.AsSpan(0, count);
    }
}
