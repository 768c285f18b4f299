using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// Which rows are packed: those with so few paths that a scan of their columns would cost more. A spread row's pairs
/// are summed by rising column, and a packed row's as their first paths are met. The choice therefore moves bits, and
/// is made from the whole network, so that every kernel and hold-out agrees on it.
/// </summary>
internal sealed class RowLayout
{
    /// <summary>A packed row has at least this many columns for each of its paths.</summary>
    private const int ColumnsPerPath = 16;

    /// <summary>By row, its paths if it is packed, and else −1.</summary>
    private readonly int[] packedPaths;

    public RowLayout(Network network)
    {
        long[] paths = RowBlock.PathsByRow(network);
        packedPaths = new int[paths.Length];
        for (int x = 0; x < paths.Length; x++)
        {
            packedPaths[x] = paths[x] <= (paths.Length - x) / ColumnsPerPath ? (int)paths[x] : -1;
            MostPacked = Math.Max(MostPacked, packedPaths[x]);
        }
    }

    /// <summary>The most paths that a packed row has.</summary>
    public int MostPacked { get; }

    /// <param name="paths">They are those of the whole network. No hold-out has more.</param>
    public bool IsPacked(int x, out int paths) => (paths = packedPaths[x]) >= 0;
}

/// <summary>
/// An open-addressed table from a packed row's columns to their cells, small enough to stay in cache where an array
/// over all columns would not. Cells count from 1, and cell c's column is columns[c − 1].
/// </summary>
/// <param name="size">A power of two, larger than the number of cells.</param>
internal readonly unsafe struct ColumnTable(int* entries, int size, int* columns)
{
    /// <summary>A table is mostly empty, because a collision costs a mispredicted branch.</summary>
    public static int SizeFor(int paths) => (int)BitOperations.RoundUpToPowerOf2((8 * (uint)paths) + 2);

    /// <param name="entries">It has room for <see cref="SizeFor"/> of them.</param>
    public static ColumnTable Empty(int* entries, int paths, int* columns)
    {
        Debug.Assert(SizeFor(paths) > paths, "Every search ends at an empty entry.");
        new Span<int>(entries, SizeFor(paths)).Clear();
        return new ColumnTable(entries, SizeFor(paths), columns);
    }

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
