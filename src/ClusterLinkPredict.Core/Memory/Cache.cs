using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ClusterLinkPredict.Core.Memory;

/// <summary>A large network's lists outgrow the cache, and the processor cannot guess which comes next.</summary>
internal static unsafe class Cache
{
    /// <summary>A hint, so any address will do. .NET has such an instruction for x86 only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <summary>Fetching a table in order is far cheaper than missing each of its lines at random.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchAll<T>(ReadOnlySpan<T> table)
        where T : unmanaged
    {
        fixed (T* start = table)
        {
            for (var line = (byte*)start; line < start + table.Length; line += 64)
            {
                Prefetch(line);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchList(int* neighbours, double* weights, nint entries)
    {
        for (nint i = 0; i < entries; i += 16)
        {
            Prefetch(neighbours + i);
            Prefetch(weights + i);
            Prefetch(weights + i + 8);
        }
    }
}
