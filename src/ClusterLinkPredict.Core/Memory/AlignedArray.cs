using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Core.Memory;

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
