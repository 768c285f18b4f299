using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// What becomes of a row's cells: all go into ΣS and ΣS², the few that reach a sink's floor go on to the sinks, and the
/// cells are left 0. Sums take one cell at a time, so an index's bits do not depend on which others share its pass.
/// </summary>
/// <param name="firstInLanes">1 where the first sink is CN's and is fed from the counters, else 0.</param>
internal sealed unsafe class CellFold<T>(RowCells<T> row, int firstInLanes)
    where T : unmanaged, ILanes<T>
{
    private const int ChunkSize = 256;

    // CN has a chunk of its own, since its cut can fall in a tie of most pairs, which the other indices need not see.
    private readonly KeptPairs<T> keptCells = new();
    private readonly KeptPairs<double> keptCounts = new();
    private ScoreSink[] sinks = [];
    private T sum,
        squares,
        floors;
    private long counterSum,
        counterSquares,
        counterFloor;

    public void Begin(ReadOnlySpan<ScoreSink> to)
    {
        (sinks, sum, squares, counterSum, counterSquares) = (to.ToArray(), default, default, 0, 0);
        ReadFloors();
    }

    /// <param name="used">It lists the cell of each of the row's columns in use. Every cell not listed is 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fold(int x, int* used, int columns)
    {
        for (int next = 0; next < columns; next += ChunkSize)
        {
            int count = Math.Min(columns - next, ChunkSize);
            Debug.Assert(keptCells.Count + keptCounts.Count < ChunkSize, "Every cell could be kept.");
            FoldCells(x, row.Cells, used + next, row.Columns + next, count);
            if (RowCells<T>.Counted)
            {
                FoldCounters(x, row.Counters, used + next, row.Columns + next, count);
            }

            if (keptCells.Count + keptCounts.Count >= ChunkSize)
            {
                Flush();
            }
        }
    }

    public void End()
    {
        Flush();
        if (firstInLanes > 0)
        {
            sinks[0].AddSums(counterSum, counterSquares);
        }

        (T s, T ss) = (sum, squares);
        for (int lane = 0; lane < sinks.Length - firstInLanes; lane++)
        {
            sinks[firstInLanes + lane].AddSums(((double*)&s)[lane], ((double*)&ss)[lane]);
        }
    }

    // The two loops below are small and make no call, so that their values stay in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FoldCells(int x, T* cells, int* used, int* columns, nint count)
    {
        (T s, T ss, T floor, int kept) = (sum, squares, floors, keptCells.Count);
        T* values = keptCells.Values.Items;
        NodePair* pairs = keptCells.Pairs.Items;
        for (nint i = 0; i < count; i++)
        {
            T* place = cells + used[i];
            T cell = *place;
            *place = default;
            s += cell;
            ss += cell * cell;
            if (T.Reaches(cell, floor))
            {
                values[kept] = cell;
                pairs[kept++] = new NodePair(x, columns[i]);
            }
        }

        (sum, squares, keptCells.Count) = (s, ss, kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FoldCounters(int x, int* counters, int* used, int* columns, nint count)
    {
        (long s, long ss, long floor, int kept) = (counterSum, counterSquares, counterFloor, keptCounts.Count);
        double* values = keptCounts.Values.Items;
        NodePair* pairs = keptCounts.Pairs.Items;
        for (nint i = 0; i < count; i++)
        {
            int* place = counters + used[i];
            long paths = *place;
            *place = 0;
            s += paths;
            ss += paths * paths;
            if (paths >= floor)
            {
                values[kept] = paths;
                pairs[kept++] = new NodePair(x, columns[i]);
            }
        }

        (counterSum, counterSquares, keptCounts.Count) = (s, ss, kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush()
    {
        keptCounts.EmptyInto(sinks.AsSpan(0, firstInLanes));
        keptCells.EmptyInto(sinks.AsSpan(firstInLanes));
        ReadFloors();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadFloors()
    {
        T lanes = T.Broadcast(double.PositiveInfinity);
        for (int lane = 0; lane < sinks.Length - firstInLanes; lane++)
        {
            ((double*)&lanes)[lane] = sinks[firstInLanes + lane].Floor;
        }

        floors = lanes;
        counterFloor = firstInLanes > 0 ? (long)Math.Ceiling(Math.Max(1, sinks[0].Floor)) : long.MaxValue;
    }

    /// <summary>
    /// Pairs with a double for each sink. It is emptied from ChunkSize on, and takes at most ChunkSize more at a time.
    /// </summary>
    private sealed class KeptPairs<TValue>
        where TValue : unmanaged
    {
        public AlignedArray<TValue> Values { get; } = new(2 * ChunkSize);

        public AlignedArray<NodePair> Pairs { get; } = new(2 * ChunkSize);

        public int Count { get; set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void EmptyInto(ReadOnlySpan<ScoreSink> sinks)
        {
            int lanes = sizeof(TValue) / sizeof(double);
            for (int lane = 0; lane < sinks.Length && Count > 0; lane++)
            {
                var scores = new ReadOnlySpan<double>((double*)Values.Items + lane, Count * lanes);
                sinks[lane].Take(new ScoreChunk(new(Pairs.Items, Count), scores, lanes));
            }

            Count = 0;
        }
    }
}
