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
        int[]? twins = Training.Candidates.Twins;
        foreach (uint entry in new ReadOnlySpan<uint>(lists.Entries + Training.Starts[y], Training.Degree(y)))
        {
            int z = twins is null ? (ushort)entry : twins[(ushort)entry];
            mark[z] = isTarget ? (byte)1 : (byte)0;
            code[z] = (ushort)(entry >> 16);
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

/// <summary>Given pairs on a network that has too many nodes or weights for its lists to be coded.</summary>
internal sealed unsafe class PlainPairs<T>(TrainingNetwork training, RouteTerms<T> terms)
    : RoutePairs<T>(training, terms)
    where T : unmanaged, ILanes<T>
{
    /// <summary>By node, 1 + its place among the neighbours of the target, or 0.</summary>
    private readonly AlignedArray<int> places = new(training.NodeCount);

    /// <summary>The places in the source's list of the neighbours that the target has too.</summary>
    private readonly AlignedArray<int> common = new(training.NodeCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Mark(int y, bool isTarget)
    {
        ReadOnlySpan<int> neighbours = Training.NeighboursOf(y);
        int[]? twins = Training.Candidates.Twins;
        for (int i = 0; i < neighbours.Length; i++)
        {
            Cache.Prefetch(places.Items + neighbours[Math.Min(i + 8, neighbours.Length - 1)]);
            places.Items[twins is null ? neighbours[i] : twins[neighbours[i]]] = isTarget ? i + 1 : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Prefetch(int x)
    {
        int count = Math.Min(Ahead, Training.Degree(x));
        Cache.PrefetchAll(Training.NeighboursOf(x)[..count]);
        Cache.PrefetchAll(Training.WeightsOf(x)[..count]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override T Cell(NodePair pair, out int count)
    {
        int[] starts = Training.Starts;
        fixed (int* neighbours = &Training.Neighbours[starts[pair.Source]])
        fixed (
            double* xWeights = &Training.Weights[starts[pair.Source]],
                yWeights = &Training.Weights[starts[pair.Target]]
        )
        {
            int* place = places.Items;
            count = FindCommon(neighbours, xWeights, Training.Degree(pair.Source), place, common.Items);
            Debug.Assert(count < Training.NodeCount, "There was room for one more place than was found.");
            TermShape<T> shape = Terms.Shape;
            T* factors = Terms.Factors;
            T cell = default;
            foreach (int i in new ReadOnlySpan<int>(common.Items, count))
            {
                nint z = neighbours[i];
                cell += shape.Term(xWeights + i, yWeights + place[z] - 1) * factors[z];
            }

            return cell;
        }
    }

    /// <summary>It writes every place and keeps the marked ones, so there is no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int FindCommon(int* neighbours, double* weights, nint degree, int* place, int* common)
    {
        nint found = 0;
        for (nint run = 0; run < degree; run += 16)
        {
            Cache.PrefetchList(neighbours + run + Ahead, weights + run + Ahead, 16);
            for (nint i = run, end = run + 16 < degree ? run + 16 : degree; i < end; i++)
            {
                common[found] = (int)i;
                found += (nint)((uint)-place[neighbours[i]] >> 31);
            }
        }

        return (int)found;
    }
}
