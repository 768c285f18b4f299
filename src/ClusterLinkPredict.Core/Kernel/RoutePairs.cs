using System.Diagnostics;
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
    public void Score(
        ReadOnlySpan<NodePair> pairs,
        ReadOnlySpan<double[]> scores,
        CodedLists? coded,
        CancellationToken cancellation
    )
    {
        int[] order = ByTarget(pairs);
        ReadOnlySpan<double[]> laneScores = scores[terms.FirstInLanes..];
        for (int next = 0; next < order.Length; )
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
                    coded,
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
    private T Cell(int x, int y, int nextX, CodedLists? coded, out int count)
    {
        Debug.Assert((uint)x < training.NodeCount && (uint)nextX < training.NodeCount, "The nodes have lists.");
        int[] starts = training.Starts;
        fixed (
            int* neighbours = training.Neighbours,
                place = places,
                shared = common
        )
        fixed (double* weights = training.Weights)
        {
            // A coded list has a third of the bytes to fetch, and fetching is most of the cost.
            uint* entries = coded is null ? (uint*)neighbours : coded.Entries;
            double* xWeights = coded is null ? weights + starts[x] : null;
            int ahead = Math.Min(Ahead, training.Degree(nextX));
            Cache.PrefetchAll(new ReadOnlySpan<uint>(entries + starts[nextX], ahead));
            Cache.PrefetchAll(new ReadOnlySpan<double>(weights + starts[nextX], coded is null ? ahead : 0));
            count = FindCommon(entries + starts[x], xWeights, training.Degree(x), place, shared);
            double* yWeights = weights + starts[y] - 1;
            return coded is null
                ? Sum(coded: false, shared, count, entries + starts[x], xWeights, place, yWeights)
                : Sum(coded: true, shared, count, entries + starts[x], coded.Weights, place, yWeights);
        }
    }

    /// <summary>
    /// Lists the places in x's list of the neighbours that the target has too, with no branch to mispredict.
    /// </summary>
    /// <param name="weights">Null where the entries are coded.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int FindCommon(uint* entries, double* weights, nint degree, int* place, int* shared)
    {
        uint neighbourBits = weights is null ? ushort.MaxValue : uint.MaxValue;
        nint found = 0;
        for (nint run = 0; run < degree; run += 16)
        {
            Cache.Prefetch(entries + run + Ahead);
            if (weights is not null)
            {
                Cache.Prefetch(weights + run + Ahead);
                Cache.Prefetch(weights + run + Ahead + 8);
            }

            for (nint i = run, end = run + 16 < degree ? run + 16 : degree; i < end; i++)
            {
                shared[found] = (int)i;
                found += (nint)((uint)-place[entries[i] & neighbourBits] >> 31);
            }
        }

        return (int)found;
    }

    /// <param name="xWeights">By place in the list, or by code.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T Sum(bool coded, int* shared, int count, uint* entries, double* xWeights, int* place, double* yWeights)
    {
        T cell = T.Broadcast(0);
        T* factors = terms.Factors;
        for (int* end = shared + count; shared < end; shared++)
        {
            uint entry = entries[*shared],
                z = coded ? (ushort)entry : entry;
            terms.Coefficients(xWeights[coded ? entry >> 16 : (uint)*shared], out T times, out T plus);
            cell += T.MultiplyOrAdd(times, T.Broadcast(yWeights[place[z]]), plus) * factors[z];
        }

        return cell;
    }
}
