using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// A sum for each node, of which few may be in use. They are given back by rising node without sorting: a bit marks
/// each sum in use, and another each word of such bits. Where terms are many, it is cheaper to mark none and read all.
/// </summary>
internal sealed class SparseSums(int nodes)
{
    /// <summary>This many sums take 1 MiB.</summary>
    private const int MostInCache = 1 << 17;

    private readonly double[] sums = LargeArray.Pinned<double>(nodes);
    private readonly ulong[] marks = new ulong[(nodes >> 6) + 1];
    private readonly ulong[] markedWords = new ulong[(nodes >> 12) + 1];
    private bool isMarking;

    public static bool Marks(long terms, int nodes) => terms < nodes / 2;

    /// <summary>Lends a zero for each node, as room for other work. The borrower must leave zeros behind.</summary>
    public Span<double> Lend() => sums;

    /// <param name="terms">About how many will be added before the next <see cref="MoveTo"/>.</param>
    public void Begin(long terms) => isMarking = Marks(terms, nodes);

    /// <summary>Asks the cache for the sums of the first few of these rising nodes that lie below the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(ReadOnlySpan<int> to, int end)
    {
        var all = (double*)Unsafe.AsPointer(ref sums[0]);
        for (int i = 0; sums.Length > MostInCache && i < Math.Min(to.Length, 32) && to[i] < end; i++)
        {
            Cache.Prefetch(all + to[i]);
        }
    }

    /// <summary>Adds the term to each node's sum: times that node's weight, unless there are no weights.</summary>
    /// <param name="to">The nodes rise.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Add(ReadOnlySpan<int> to, ReadOnlySpan<double> weights, double term)
    {
        Debug.Assert(to.IsEmpty || (to[0] >= 0 && to[^1] < sums.Length), "Each node has a sum.");
        Debug.Assert(weights.IsEmpty || weights.Length >= to.Length, "Each node has a weight.");
        fixed (double* all = sums)
        fixed (int* first = to)
        fixed (double* firstWeight = weights)
        {
            int* node = first;
            int* end = first + to.Length;
            double* weight = firstWeight;
            for (; weight == null && node + 4 <= end; node += 4)
            {
                all[node[0]] += term;
                all[node[1]] += term;
                all[node[2]] += term;
                all[node[3]] += term;
            }

            for (; weight != null && node + 2 <= end; node += 2, weight += 2)
            {
                all[node[0]] += term * weight[0];
                all[node[1]] += term * weight[1];
            }

            for (; node < end; node++)
            {
                all[*node] += weight == null ? term : term * *weight;
            }
        }

        if (isMarking)
        {
            foreach (int node in to)
            {
                marks[node >> 6] |= 1UL << node;
                markedWords[node >> 12] |= 1UL << (node >> 6);
            }
        }
    }

    /// <summary>Appends the sums to the list by rising node, and clears them. All lie below the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(NodeValues list, int end)
    {
        if (isMarking)
        {
            MoveMarked(list);
            return;
        }

        list.Reserve(end);
        (int[] listed, double[] values, int count) = (list.Nodes, list.Values, list.Count);
        Span<double> all = sums.AsSpan(0, end);
        for (int node = 0; node < all.Length; node++)
        {
            (listed[count], values[count]) = (node, all[node]);
            count += BitConverter.DoubleToInt64Bits(all[node]) != 0 ? 1 : 0;
        }

        list.Count = count;
        all.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveMarked(NodeValues list)
    {
        int upper = 0;
        while (markedWords.AsSpan(upper).IndexOfAnyExcept(0UL) is >= 0 and int skipped)
        {
            upper += skipped;
            list.Reserve(64 * BitOperations.PopCount(markedWords[upper]));
            for (ulong words = markedWords[upper]; words != 0; words &= words - 1)
            {
                int word = (upper << 6) + BitOperations.TrailingZeroCount(words);
                for (ulong bits = marks[word]; bits != 0; bits &= bits - 1)
                {
                    int node = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    list.Append(node, sums[node]);
                    sums[node] = 0;
                }

                marks[word] = 0;
            }

            markedWords[upper] = 0;
        }
    }
}
