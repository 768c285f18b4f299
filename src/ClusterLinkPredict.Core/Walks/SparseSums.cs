using System.Numerics;
using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Core.Walks;

/// <summary>
/// A sum for each node, of which few may be in use. They are given back by rising node without sorting: a bit marks
/// each sum in use, and another each word of such bits. Where terms are many, it is cheaper to mark none and read all.
/// </summary>
internal sealed class SparseSums(int nodes)
{
    private readonly double[] sums = new double[nodes];
    private readonly ulong[] marks = new ulong[(nodes >> 6) + 1];
    private readonly ulong[] markedWords = new ulong[(nodes >> 12) + 1];
    private bool isMarking;

    /// <summary>Zeros for each node, as room for other work. The borrower must leave zeros behind.</summary>
    public Span<double> Lend() => sums;

    /// <param name="terms">About how many will be added before the next <see cref="MoveTo"/>.</param>
    public void Begin(long terms) => isMarking = terms < nodes / 2;

    /// <summary>Adds the term to each node's sum: times that node's weight, unless there are no weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> to, ReadOnlySpan<double> weights, double term)
    {
        double[] all = sums;
        if (weights.IsEmpty)
        {
            foreach (int node in to)
            {
                all[node] += term;
            }
        }
        else
        {
            for (int i = 0; i < to.Length; i++)
            {
                all[to[i]] += term * weights[i];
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
