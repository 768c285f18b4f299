using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// The cells in which one row's scores are added up, all 0 between rows, and the ways to list those that a row used.
/// </summary>
internal sealed unsafe class RowCells<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Columns are scanned this many at a time, so as many spare cells follow the last.</summary>
    private const int Run = 64;

    private readonly int nodes,
        mostPacked;
    private readonly AlignedArray<T> cells;
    private readonly AlignedArray<int> counters,
        table,
        columns,
        packedCells;

    public RowCells(int nodes, int mostPacked)
    {
        (this.nodes, this.mostPacked) = (nodes, mostPacked);
        (cells, counters) = (new(nodes + Run), new(Counted ? nodes + Run : 0));
        (table, columns, packedCells) = (new(ColumnTable.SizeFor(mostPacked)), new(nodes), new(mostPacked));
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

    /// <summary>For a row whose cells are its columns: erases the linked ones, and lists and counts the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int EndSpread(int firstColumn, ReadOnlySpan<int> linked)
    {
        foreach (int column in linked)
        {
            Erase(column);
        }

        return FindUsed(Cells, Counters, firstColumn & -Run, nodes, Columns);
    }

    /// <summary>
    /// For a row whose columns take cells 1, 2, … as paths reach them: an empty table from column to cell.
    /// </summary>
    public ColumnTable BeginPacked(int paths)
    {
        Debug.Assert(paths <= mostPacked, "Each path can have a cell.");
        return ColumnTable.Empty(table.Items, paths, Columns);
    }

    /// <summary>Whether every cell and counter is 0, as they must be between rows.</summary>
    public bool IsClear() =>
        !new Span<double>(Cells, (nodes + Run) * RouteTerms<T>.Lanes).ContainsAnyExcept(0)
        && !new Span<int>(Counters, Counted ? nodes + Run : 0).ContainsAnyExcept(0);

    /// <summary>Erases the linked columns' cells, and lists all cells but 0, which stands for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int* EndPacked(ColumnTable cellOf, ReadOnlySpan<int> linked)
    {
        foreach (int column in linked)
        {
            Erase(*cellOf.Find(column));
        }

        return packedCells.Items;
    }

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

            // Paths through a large hub reach every column.
            if (unused == 0)
            {
                for (int i = 0; i < Run; i += Vector256<int>.Count, next += Vector256<int>.Count)
                {
                    (Vector256<int>.Indices + Vector256.Create(first + i)).Store(next);
                }

                continue;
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
