using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// Adds the paths x–z–y of one list, z's, to the cells of their columns y. This loop is most of a lone repetition's
/// time.
/// </summary>
/// <remarks>
/// Entries are loaded two to a register and a whole round early, so that each store's address is known before the loads
/// that follow it. It therefore reads, and ignores, up to <see cref="TrainingNetwork.Slack"/> entries past the
/// list's end.
/// </remarks>
internal static unsafe class ListWalk<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>How many entries ahead a list is fetched into the cache.</summary>
    public const int Ahead = 96;

    /// <summary>Walks columns, with a weight for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Plain(int* columns, int* end, double* weights, T* cells, int* counters, in ListTerms<T> terms) =>
        Walk(coded: false, (uint*)columns, (uint*)end, weights, cells, counters, terms.Times, terms.Plus, terms.Factor);

    /// <summary>Walks the entries and the weights of <see cref="CodedLists"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Coded(
        uint* entries,
        uint* end,
        double* weights,
        T* cells,
        int* counters,
        in ListTerms<T> terms
    ) => Walk(coded: true, entries, end, weights, cells, counters, terms.Times, terms.Plus, terms.Factor);

    /// <summary>Adds one path to its cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(T* cells, int* counters, nuint cell, double* zy, T times, T plus, T factor)
    {
        cells[cell] = (T.MultiplyOrAdd(times, T.Broadcast(*zy), plus) * factor) + cells[cell];
        if (RowCells<T>.Counted)
        {
            counters[cell] = counters[cell] + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Walk(
        bool coded,
        uint* next,
        uint* end,
        double* weights,
        T* cells,
        int* counters,
        T times,
        T plus,
        T factor
    )
    {
        Debug.Assert(next <= end, "A list is walked from within it.");
        ulong first = Two(next),
            second = Two(next + 2),
            third = Two(next + 4),
            fourth = Two(next + 6);
        for (uint* lastRound = end - 8; next <= lastRound; next += 8, weights += coded ? 0 : 8)
        {
            Cache.Prefetch(next + Ahead);
            if (!coded)
            {
                Cache.Prefetch(weights + Ahead);
            }

            AddTwo(coded, first, weights, 0, cells, counters, times, plus, factor);
            first = Two(next + 8);
            AddTwo(coded, second, weights, 2, cells, counters, times, plus, factor);
            second = Two(next + 10);
            AddTwo(coded, third, weights, 4, cells, counters, times, plus, factor);
            third = Two(next + 12);
            AddTwo(coded, fourth, weights, 6, cells, counters, times, plus, factor);
            fourth = Two(next + 14);
        }

        for (; next < end; next++, weights += coded ? 0 : 1)
        {
            double* zy = weights + (coded ? *next >> 16 : 0);
            Add(cells, counters, coded ? (ushort)*next : *next, zy, times, plus, factor);
        }
    }

    /// <summary>
    /// The earlier entry is the lower half: every processor that .NET's vectors run on is little-endian.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Two(uint* entries) => Unsafe.ReadUnaligned<ulong>(entries);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTwo(
        bool coded,
        ulong two,
        double* weights,
        uint place,
        T* cells,
        int* counters,
        T times,
        T plus,
        T factor
    )
    {
        double* zy = weights + (coded ? (uint)two >> 16 : place);
        Add(cells, counters, coded ? (ushort)two : (uint)two, zy, times, plus, factor);
        zy = weights + (coded ? two >> 48 : place + 1);
        Add(cells, counters, coded ? (ushort)(two >> 32) : (nuint)(two >> 32), zy, times, plus, factor);
    }
}

/// <summary>What each path of a list adds: see <see cref="TermShape{T}.Coefficients"/>.</summary>
internal struct ListTerms<T>
{
    public T Times,
        Plus,
        Factor;
}
