using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>Given pairs on <see cref="CodedLists"/>, whose marks are small enough to stay in the L1 cache.</summary>
internal sealed unsafe class CodedPairs<T>(TrainingNetwork training, RouteTerms<T> terms, CodedLists lists)
    : RoutePairs<T>(training, terms)
    where T : unmanaged, ILanes<T>
{
    /// <summary>By node, 1 if it is a neighbour of the target.</summary>
    private readonly AlignedArray<byte> marks = new(training.NodeCount);

    /// <summary>By marked node, the code of its link to the target.</summary>
    private readonly AlignedArray<ushort> codes = new(training.NodeCount);

    /// <summary>The entries of the source's list that are marked.</summary>
    private readonly AlignedArray<uint> common = new(training.NodeCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Mark(int y, bool isTarget)
    {
        byte* mark = marks.Items;
        ushort* code = codes.Items;
        foreach (uint entry in new ReadOnlySpan<uint>(lists.Entries + Training.Starts[y], Training.Degree(y)))
        {
            mark[(ushort)entry] = isTarget ? (byte)1 : (byte)0;
            code[(ushort)entry] = (ushort)(entry >> 16);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Prefetch(int x) =>
        Cache.PrefetchAll(
            new ReadOnlySpan<uint>(lists.Entries + Training.Starts[x], Math.Min(Ahead, Training.Degree(x)))
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override T Cell(NodePair pair, out int count)
    {
        uint* list = lists.Entries + Training.Starts[pair.Source];
        count = FindCommon(list, list + Training.Degree(pair.Source), marks.Items, common.Items);
        Debug.Assert(count < Training.NodeCount, "There was room for one more entry than was found.");
        TermShape<T> shape = Terms.Shape;
        T* factors = Terms.Factors;
        double* weights = lists.Weights;
        ushort* code = codes.Items;
        T cell = default;
        foreach (uint entry in new ReadOnlySpan<uint>(common.Items, count))
        {
            nuint z = (ushort)entry;
            cell += shape.Term(weights + (entry >> 16), weights + code[z]) * factors[z];
        }

        return cell;
    }

    /// <summary>It writes every entry and keeps the marked ones, so there is no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int FindCommon(uint* next, uint* end, byte* marks, uint* common)
    {
        nuint found = 0;
        for (; next + 4 <= end; next += 4)
        {
            Cache.Prefetch(next + (2 * Ahead));
            (uint a, uint b, uint c, uint d) = (next[0], next[1], next[2], next[3]);
            found = Keep(a, found, marks, common);
            found = Keep(b, found, marks, common);
            found = Keep(c, found, marks, common);
            found = Keep(d, found, marks, common);
        }

        for (; next < end; next++)
        {
            found = Keep(*next, found, marks, common);
        }

        return (int)found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint Keep(uint entry, nuint found, byte* marks, uint* common)
    {
        common[found] = entry;
        return found + marks[(ushort)entry];
    }
}
