using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClusterLinkPredict.Core.Kernel;

/// <summary>
/// The cells in which one row's scores are added up, all 0 between rows, and the ways to list those that a row used.
/// </summary>
internal sealed unsafe class RowCells<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Columns are scanned this many at a time, so as many spare cells follow the last.</summary>
    private const int Run = 64;

    private readonly int nodes;
    private readonly AlignedArray<T> cells;
    private readonly AlignedArray<int> counters,
        table,
        columns,
        packedCells;

    public RowCells(int nodes, int mostPacked)
    {
        (this.nodes, cells, counters) = (nodes, new(nodes + Run), new(Counted ? nodes + Run : 0));
        (table, columns, packedCells) = (new(TableSize(mostPacked)), new(nodes), new(mostPacked));
        for (int i = 0; i < mostPacked; i++)
        {
            packedCells.Items[i] = i + 1;
        }
    }

    /// <summary>
    /// Whether each cell has a counter of its paths, which is CN and marks the cell as used. A single lane is its own
    /// mark.
    /// </summary>
    public static bool Counted => sizeof(T) > sizeof(double);

    public T* Cells => cells.Items;

    public int* Counters => counters.Items;

    /// <summary>The columns in use, in the order of their cells.</summary>
    public int* Columns => columns.Items;

    /// <summary>For a row whose cells are its columns: erases the linked ones, and finds the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UsedCells EndSpread(int firstColumn, ReadOnlySpan<int> linked)
    {
        foreach (int column in linked)
        {
            Erase(column);
        }

        return new UsedCells(Columns, Columns, FindUsed(Cells, Counters, firstColumn & -Run, nodes, Columns));
    }

    /// <summary>
    /// For a row whose columns take cells 1, 2, … as paths reach them: an empty table from column to cell.
    /// </summary>
    public ColumnTable BeginPacked(int paths)
    {
        new Span<int>(table.Items, TableSize(paths)).Clear();
        return new ColumnTable(table.Items, TableSize(paths), Columns);
    }

    /// <summary>Erases the linked columns' cells. Cell 0, which stands for none, is never used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UsedCells EndPacked(ColumnTable cellOf, int used, ReadOnlySpan<int> linked)
    {
        foreach (int column in linked)
        {
            Erase(*cellOf.Find(column));
        }

        return new UsedCells(packedCells.Items, Columns, used);
    }

    /// <summary>Mostly empty, because a collision costs a mispredicted branch.</summary>
    private static int TableSize(int paths) => (int)BitOperations.RoundUpToPowerOf2((8 * (uint)paths) + 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int FindUsed(T* cells, int* counters, int first, int end, int* found)
    {
        int* next = found;
        for (; first < end; first += Run)
        {
            ulong unused = 0;
            for (int i = 0; i < Run; i += Counted ? Vector256<int>.Count : Vector256<double>.Count)
            {
                unused |=
                    (ulong)(
                        Counted
                            ? Vector256.IsZero(Vector256.Load(counters + first + i)).ExtractMostSignificantBits()
                            : Vector256.IsZero(Vector256.Load((double*)cells + first + i)).ExtractMostSignificantBits()
                    ) << i;
            }

            for (ulong used = ~unused; used != 0; used &= used - 1)
            {
                *next++ = first + BitOperations.TrailingZeroCount(used);
            }
        }

        return (int)(next - found);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Erase(int cell)
    {
        Cells[cell] = default;
        if (Counted)
        {
            Counters[cell] = 0;
        }
    }
}

/// <summary>Cell Cells[i] holds the scores of column Columns[i]. Every cell not listed is 0.</summary>
internal readonly unsafe struct UsedCells(int* cells, int* columns, int count)
{
    public int* Cells { get; } = cells;

    public int* Columns { get; } = columns;

    public int Count { get; } = count;
}

/// <summary>
/// An open-addressed table of cells, small enough to stay in cache where an array over all columns would not.
/// </summary>
/// <param name="size">A power of two, larger than the number of cells.</param>
internal readonly unsafe struct ColumnTable(int* entries, int size, int* columns)
{
    /// <summary>The entry that holds the column's cell, or else the empty one, 0, that should.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* Find(int column)
    {
        nuint at = (nuint)(((uint)column * 0x9E3779B1u * (ulong)size) >> 32);
        while (entries[at] != 0 && columns[entries[at] - 1] != column)
        {
            at = (at + 1) & (nuint)(size - 1);
        }

        return entries + at;
    }
}
