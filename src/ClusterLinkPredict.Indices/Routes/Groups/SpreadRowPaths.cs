using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Indices.Routes.Groups;

/// <summary>
/// Sorts a row's paths x–z–y by y, with a counting sort. It places as many columns at a time as fill the chunk, so the
/// writes stay in cache however long the row is.
/// </summary>
internal sealed unsafe class SpreadRowPaths(int nodes, int largestDegree, PathChunk chunk)
{
    /// <summary>How many lists ahead the cache is asked for one.</summary>
    private const int Ahead = 2;

    /// <summary>
    /// By column: 0 between rows, then its number of paths, then the byte at which its next path goes.
    /// </summary>
    private readonly AlignedArray<int> places = new(nodes + Vector256<int>.Count);

    /// <summary>The columns that have paths, rising.</summary>
    private readonly AlignedArray<int> columns = new(nodes + Vector256<int>.Count);

    /// <summary>By neighbour z of x, the first entry of z's list that is not yet placed.</summary>
    private readonly AlignedArray<int> cursors = new(largestDegree + Ahead);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int x, ReadOnlySpan<int> linked, in WholeLists lists)
    {
        int* place = places.Items;
        int degree = lists.Starts[x + 1] - 1 - lists.Starts[x];
        Debug.Assert(degree <= largestDegree, "Each neighbour has a cursor.");
        new Span<int>(lists.Onward + lists.Starts[x], degree).CopyTo(new Span<int>(cursors.Items, degree));
        Count(lists, lists.Starts[x], lists.Starts[x + 1] - 1, place);

        // A linked column gets no room, and its paths land before the chunk's start.
        foreach (int y in linked)
        {
            place[y] = 0;
        }

        ReadOnlySpan<int> left = UsedColumns(x + 1);
        while (!(left = left[chunk.AddColumns(x, left, place)..]).IsEmpty)
        {
            PlaceBelow(left[0], x, lists);
            chunk.Flush();
        }

        PlaceBelow(nodes, x, lists);
        places.Span[x..].Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ReadOnlySpan<int> UsedColumns(int first)
    {
        Vector256<int>[] placesOfBits = SetBits.Places;
        int* counts = places.Items,
            next = columns.Items;
        for (int run = first & -Vector256<int>.Count, end = nodes; run < end; run += Vector256<int>.Count)
        {
            uint used = Vector256.GreaterThan(Vector256.Load(counts + run), default).ExtractMostSignificantBits();
            (placesOfBits[used] + Vector256.Create(run)).Store(next);
            next += BitOperations.PopCount(used);
        }

        return new ReadOnlySpan<int>(columns.Items, (int)(next - columns.Items));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Count(in WholeLists lists, nint xz, nint last, int* counts)
    {
        ulong* entries = lists.Entries;
        uint bits = lists.NeighbourBits;
        for (; xz < last; xz++)
        {
            Cache.PrefetchAll(new ReadOnlySpan<ulong>(entries + lists.Onward[xz + 1], 64));
            var next = (uint*)(entries + lists.Onward[xz]);
            var end = (uint*)(entries + lists.Starts[lists.Neighbours[xz] + 1] - 1);
            for (; next + 8 <= end; next += 8)
            {
                Cache.Prefetch(next + 256);
                (nuint a, nuint b, nuint c, nuint d) = (next[0] & bits, next[2] & bits, next[4] & bits, next[6] & bits);
                counts[a] = counts[a] + 1;
                counts[b] = counts[b] + 1;
                counts[c] = counts[c] + 1;
                counts[d] = counts[d] + 1;
            }

            for (; next < end; next += 2)
            {
                counts[*next & bits]++;
            }
        }
    }

    /// <summary>
    /// Writes the paths of the columns under <paramref name="end"/> that the chunk has made room for.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void PlaceBelow(int end, int x, in WholeLists lists)
    {
        int* cursor = cursors.Items;
        for (nint xz = lists.Starts[x], last = lists.Starts[x + 1] - 1; xz < last; xz++, cursor++)
        {
            lists.Prefetch(cursor[Ahead]);
            lists.Prefetch(cursor[Ahead] + 16);
            *cursor = lists.CodedWeights is null
                ? PlacePlain(lists, xz, *cursor, end, places.Items, chunk.Paths)
                : PlaceCoded(lists, xz, *cursor, end, places.Items, chunk.Paths);
        }

        Debug.Assert(!Invariants.Thorough || chunk.IsFilled(x, places.Items), "A pair's paths fill its room exactly.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int PlacePlain(in WholeLists lists, nint xz, nint zy, nint end, int* places, GroupPath* paths) =>
        PlaceList(coded: false, lists, xz, zy, end, places, paths);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int PlaceCoded(in WholeLists lists, nint xz, nint zy, nint end, int* places, GroupPath* paths) =>
        PlaceList(coded: true, lists, xz, zy, end, places, paths);

    /// <returns>The first entry of z's list that is left.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceList(
        bool coded,
        in WholeLists lists,
        nint xz,
        nint zy,
        nint end,
        int* places,
        GroupPath* paths
    )
    {
        const ulong HeldBits = ulong.MaxValue << 32;
        ulong* entries = lists.Entries;
        double* weights = coded ? lists.CodedWeights : lists.Weights;

        // A path is written in two stores: Factors with Held, and (1, w)·w(z,y) + (w, 0), which is Sum with Product.
        ulong head = lists.FactorsOf(xz) | (entries[xz] & HeldBits);
        Vector128<double> times = Vector128.Create(1, lists.Weights[xz]),
            plus = Vector128.Create(lists.Weights[xz], 0);
        for (; ; zy++)
        {
            ulong entry = entries[zy];
            nint y = coded ? (ushort)entry : (nint)(uint)entry;
            if (y >= end)
            {
                return (int)zy;
            }

            nint place = (nint)(uint)places[y];
            places[y] = (int)place + sizeof(GroupPath);

            // Stores miss the cache one after another, and prefetches all at once.
            Cache.Prefetch((byte*)paths + place + sizeof(GroupPath));
            *(ulong*)((byte*)paths + place) = head | (entry & HeldBits);
            Vector128<double> weight = Vector128.Create(weights[coded ? (nint)((uint)entry >> 16) : zy]);
            Vector128.MultiplyAddEstimate(times, weight, plus).Store((double*)((byte*)paths + place + sizeof(ulong)));
        }
    }
}
