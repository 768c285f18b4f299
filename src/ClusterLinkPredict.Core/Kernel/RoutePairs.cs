using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.HoldOuts;

namespace ClusterLinkPredict.Core.Kernel;

/// <summary>
/// The paper's indices for given pairs: the same terms in the same order as <see cref="RouteKernel{T}"/> adds them.
/// </summary>
internal sealed unsafe class RoutePairs<T>(TrainingNetwork training, RouteTerms<T> terms)
    where T : unmanaged, ILanes<T>
{
    private const int Ahead = 128;

    /// <summary>By node, 1 + its place among the neighbours of the current target, or 0.</summary>
    private readonly int[] places = new int[training.NodeCount];

    private readonly int[] common = new int[training.NodeCount + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        int[] order = ByTarget(pairs);
        ReadOnlySpan<double[]> laneScores = scores[terms.FirstInLanes..];
        for (int next = 0; next < order.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            int y = pairs[order[next]].Target;
            ReadOnlySpan<int> neighbours = training.NeighboursOf(y);
            for (int i = 0; i < neighbours.Length; i++)
            {
                places[neighbours[i]] = i + 1;
            }

            for (; next < order.Length && pairs[order[next]].Target == y; next++)
            {
                int pair = order[next];
                T cell = Cell(
                    pairs[pair].Source,
                    y,
                    pairs[order[Math.Min(next + 1, order.Length - 1)]].Source,
                    out int count
                );
                for (int lane = 0; lane < laneScores.Length; lane++)
                {
                    laneScores[lane][pair] = ((double*)&cell)[lane];
                }

                if (terms.FirstInLanes > 0)
                {
                    scores[0][pair] = count;
                }
            }

            foreach (int z in neighbours)
            {
                places[z] = 0;
            }
        }
    }

    /// <summary>
    /// The pairs' positions by rising target. That is the node of higher degree, so its list is marked once and the
    /// shorter one walked.
    /// </summary>
    private int[] ByTarget(ReadOnlySpan<NodePair> pairs)
    {
        int[] next = common,
            order = new int[pairs.Length];
        Array.Clear(next);
        foreach (NodePair pair in pairs)
        {
            next[pair.Target + 1]++;
        }

        for (int y = 1; y < next.Length; y++)
        {
            next[y] += next[y - 1];
        }

        for (int i = 0; i < pairs.Length; i++)
        {
            order[next[pairs[i].Target]++] = i;
        }

        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Cell(int x, int y, int nextX, out int count)
    {
        int[] starts = training.Starts;
        fixed (
            int* neighbours = training.Neighbours,
                place = places,
                shared = common
        )
        fixed (double* weights = training.Weights)
        {
            Cache.PrefetchList(
                neighbours + starts[nextX],
                weights + starts[nextX],
                Math.Min(Ahead, training.Degree(nextX))
            );
            count = FindCommon(neighbours + starts[x], weights + starts[x], training.Degree(x), place, shared);
            return Sum(shared, count, neighbours + starts[x], weights + starts[x], place, weights + starts[y] - 1);
        }
    }

    /// <summary>
    /// Lists the places in x's list of the neighbours that the target has too, with no branch to mispredict.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int FindCommon(int* neighbours, double* weights, nint degree, int* place, int* shared)
    {
        nint found = 0;
        for (nint run = 0; run < degree; run += 16)
        {
            Cache.PrefetchList(neighbours + run + Ahead, weights + run + Ahead, 16);
            for (nint i = run, end = run + 16 < degree ? run + 16 : degree; i < end; i++)
            {
                shared[found] = (int)i;
                found += (nint)((uint)-place[neighbours[i]] >> 31);
            }
        }

        return (int)found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T Sum(int* shared, int count, int* neighbours, double* xWeights, int* place, double* yWeights)
    {
        T cell = T.Broadcast(0);
        T* factors = terms.Factors;
        for (int* end = shared + count; shared < end; shared++)
        {
            nint z = neighbours[*shared];
            terms.Coefficients(factors[z], xWeights[*shared], out T a, out T b);
            cell += T.MultiplyAdd(b, T.Broadcast(yWeights[place[z]]), a);
        }

        return cell;
    }
}
