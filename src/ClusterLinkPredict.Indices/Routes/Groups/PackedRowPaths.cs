using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Routes.Groups;

/// <summary>Groups by y the paths of a row that has too few to repay a scan of its columns.</summary>
/// <remarks>
/// One repetition alone sums such a row's pairs in the order that their first paths are met, and a group must give the
/// same bits. So a pair is added at each of its paths that is the first for some repetitions, and for those only. Most
/// pairs here have one path.
/// </remarks>
internal sealed unsafe class PackedRowPaths(int mostPaths, PathChunk chunk)
{
    private readonly AlignedArray<Step> steps = new(mostPaths + 1);

    /// <summary>They count from 1. Cell 0 stands for a column that no path reaches.</summary>
    private readonly AlignedArray<Column> cells = new(mostPaths + 1);

    private readonly AlignedArray<int> columns = new(mostPaths),
        table = new(ColumnTable.SizeFor(mostPaths));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int x, int paths, ReadOnlySpan<int> linked, in WholeLists lists)
    {
        Debug.Assert(paths <= mostPaths, "Each path has a step, and can have a cell.");
        for (int xz = lists.Starts[Math.Max(0, x - 1)]; xz < lists.Starts[x] - 1; xz++)
        {
            // These lists are too short to fetch as they are walked, so the next row's are fetched now.
            lists.Prefetch(lists.Onward[xz]);
        }

        var cellOf = ColumnTable.Empty(table.Items, paths, columns.Items);
        int found = Chain(x, cellOf, lists);
        Debug.Assert(found == paths, "The lists are those of the whole network.");
        foreach (int y in linked)
        {
            cells.Items[*cellOf.Find(y)].Waiting = 0;
        }

        Emit(x, found);
    }

    /// <summary>Lists the row's paths as steps 1, 2, …, each with the next of its column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Chain(int x, ColumnTable cellOf, in WholeLists lists)
    {
        Step* step = steps.Items;
        Column* cell = cells.Items;
        int count = 0,
            used = 0;
        for (nint xz = lists.Starts[x]; xz < lists.Starts[x + 1] - 1; xz++)
        {
            lists.Prefetch(lists.Onward[xz + 1] + 16);
            double weight = lists.Weights[xz];
            for (nint zy = lists.Onward[xz]; lists.Entries[zy] != TrainingNetwork.EndOfList; zy++)
            {
                ulong link = lists.Entries[zy];
                int y = (int)((uint)link & lists.NeighbourBits);
                double onward = lists.CodedWeights is null ? lists.Weights[zy] : lists.CodedWeights[(uint)link >> 16];
                int* entry = cellOf.Find(y);
                if (*entry == 0)
                {
                    columns.Items[used] = y;
                    cell[*entry = ++used] = new Column { Waiting = uint.MaxValue };
                }

                Column* column = cell + *entry;
                Step* next = step + ++count;
                (next->Path.Factors, next->Path.Held) = (lists.FactorsOf(xz), (uint)((lists.Entries[xz] | link) >> 32));
                (next->Path.Sum, next->Path.Product) = (weight + onward, weight * onward);
                (next->Cell, step[column->Last].Next) = (*entry, count);
                (column->Last, column->PathsLeft) = (count, column->PathsLeft + 1);
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Emit(int x, int count)
    {
        Step* step = steps.Items;
        for (Step* first = step + 1; first <= step + count; first++)
        {
            Column* column = cells.Items + first->Cell;
            uint starting = column->Waiting & ~first->Path.Held;
            int paths = column->PathsLeft--;
            if (starting == 0)
            {
                continue;
            }

            column->Waiting &= ~starting;
            if (!chunk.HasRoomFor(paths))
            {
                chunk.Flush();
            }

            GroupPath* path = chunk.Paths + chunk.Add(new NodePair(x, columns.Items[first->Cell - 1]), paths);
            for (Step* next = first; paths > 0; paths--, path++, next = step + next->Next)
            {
                *path = next->Path;
                path->Held |= ~starting;
            }
        }
    }

    private struct Step
    {
        public GroupPath Path;
        public int Cell;

        /// <summary>The column's next step. The last one's is stale, and is never followed.</summary>
        public int Next;
    }

    private struct Column
    {
        /// <summary>A bit for each repetition for which the pair is still to be added.</summary>
        public uint Waiting;

        public int Last;
        public int PathsLeft;
    }
}
