using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// The paper's indices for given pairs: the same terms in the same order as <see cref="RouteKernel{T}"/> adds them.
/// Pairs are taken by target. That is the node of higher degree, so its list is marked once and the shorter ones
/// walked.
/// </summary>
internal abstract unsafe class RoutePairs<T>(TrainingNetwork training, RouteTerms<T> terms)
    where T : unmanaged, ILanes<T>
{
    /// <summary>How many entries ahead a list is fetched into the cache.</summary>
    protected const int Ahead = 128;

    private readonly int[] nextOfTarget = new int[training.NodeCount + 1];
    private (int, NodePair)[] byTarget = [];

    protected TrainingNetwork Training { get; } = training;

    protected RouteTerms<T> Terms { get; } = terms;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        ReadOnlySpan<(int Place, NodePair Pair)> order = ByTarget(pairs);
        ReadOnlySpan<double[]> laneScores = scores[Terms.FirstInLanes..];
        Debug.Assert(laneScores.Length <= RouteTerms<T>.Lanes, "Each index has a lane.");
        for (int next = 0; next < order.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            int y = order[next].Pair.Target;
            Mark(y, isTarget: true);
            for (; next < order.Length && order[next].Pair.Target == y; next++)
            {
                (int place, NodePair pair) = order[next];
                Prefetch(order[Math.Min(next + 1, order.Length - 1)].Pair.Source);
                foreach (double[] ofIndex in scores)
                {
                    Cache.Prefetch(Unsafe.AsPointer(ref ofIndex[place]));
                }

                T cell = Cell(pair, out int count);
                for (int lane = 0; lane < laneScores.Length; lane++)
                {
                    laneScores[lane][place] = ((double*)&cell)[lane];
                }

                if (Terms.FirstInLanes > 0)
                {
                    scores[0][place] = count;
                }
            }

            Mark(y, isTarget: false);
        }
    }

    /// <summary>Marks a node's neighbours, as the source's list would have them, or clears the marks.</summary>
    protected abstract void Mark(int y, bool isTarget);

    /// <summary>Asks the cache for the start of a node's list.</summary>
    protected abstract void Prefetch(int x);

    /// <summary>The scores of a pair whose target is marked, and its number of common neighbours.</summary>
    protected abstract T Cell(NodePair pair, out int count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<(int Place, NodePair Pair)> ByTarget(ReadOnlySpan<NodePair> pairs)
    {
        int[] next = nextOfTarget;
        Array.Clear(next);
        foreach (NodePair pair in pairs)
        {
            next[pair.Target + 1]++;
        }

        for (int y = 1; y < next.Length; y++)
        {
            next[y] += next[y - 1];
        }

        byTarget = byTarget.Length < pairs.Length ? new (int, NodePair)[pairs.Length] : byTarget;
        for (int i = 0; i < pairs.Length; i++)
        {
            byTarget[next[pairs[i].Target]++] = (i, pairs[i]);
        }

        return byTarget.AsSpan(0, pairs.Length);
    }
}
