using System.Runtime.InteropServices;

namespace ClusterLinkPredict.Core.Memory;

/// <summary>The C library's heap, which SQLite uses. A container counts it, and the runtime does not.</summary>
internal static partial class NativeHeap
{
    /// <summary>M_MMAP_THRESHOLD.</summary>
    private const int MapFrom = -3;

    /// <summary>
    /// Has large blocks given back as soon as they are freed. Otherwise glibc keeps them for each thread, which adds up
    /// to more than a small container has to spare.
    /// </summary>
    public static void KeepSmall()
    {
        // Only glibc has the function, or the habit.
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "mallopt", out _))
        {
            _ = SetOption(MapFrom, 256 << 10);
        }
    }

    [LibraryImport("libc", EntryPoint = "mallopt")]
    private static partial int SetOption(int option, int value);
}
