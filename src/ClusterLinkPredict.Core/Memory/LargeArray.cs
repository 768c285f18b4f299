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
        var start = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array));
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

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}
