using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterLinkPredict.Core.Memory;

/// <summary>
/// Arrays that are read at random. In pages of 4 KiB, nearly every such read of a large array would also miss the
/// processor's cache of addresses, so Linux is asked for pages of 2 MiB. That is only a hint, and changes no result.
/// </summary>
internal static unsafe partial class LargeArray
{
    private const int HugePage = 2 << 20;

    /// <summary>MADV_HUGEPAGE.</summary>
    private const int AdviseHugePages = 14;

    /// <summary>It is zeroed, and never moves.</summary>
    public static T[] Pinned<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateArray<T>(length, pinned: true);
        var start = (nint)Start(array);
        nint first = (start + HugePage - 1) & -HugePage,
            end = (start + ((nint)length * sizeof(T))) & -HugePage;
        Debug.Assert(first >= start && end <= start + ((nint)length * sizeof(T)), "Only the array is advised.");
        if (end > first && OperatingSystem.IsLinux())
        {
            // A system without huge pages refuses, and then the array is as good as any.
            _ = Advise(first, end - first, AdviseHugePages);
        }

        return array;
    }

    /// <summary>The array must come from <see cref="Pinned"/>, and stay reachable while this is used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T* Start<T>(T[] pinned)
        where T : unmanaged => (T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(pinned));

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}

/// <summary>
/// Zeroed memory that never moves and starts on a cache line. <see cref="Items"/> is valid while this object is
/// reachable.
/// </summary>
internal sealed unsafe class AlignedArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly long[] memory;
    private readonly int length;

    public AlignedArray(int length)
    {
        long bytes = ((long)length * sizeof(T)) + (2 * CacheLine);
        this.length = length;
        memory = LargeArray.Pinned<long>(checked((int)(bytes / sizeof(long))));
        Items = (T*)(((nuint)Unsafe.AsPointer(ref memory[0]) + CacheLine - 1) & ~(nuint)(CacheLine - 1));
        Debug.Assert(length >= 0 && Items + length <= Unsafe.AsPointer(ref memory[^1]), "Aligning left room.");
    }

    public T* Items { get; }

    /// <summary>Unlike the pointer, it keeps the memory alive.</summary>
    public Span<T> Span => new(Items, length);
}
