using System.Diagnostics;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Indices.Vectors;

/// <summary>
/// By the bits of a vector's repetitions that lack a path: 1 in each lane that has the path, and 0 in the others.
/// </summary>
internal static unsafe class PresenceTable<T>
    where T : unmanaged
{
    private static readonly AlignedArray<T> Table = Make(sizeof(T) / sizeof(double));

    public static byte* Bytes => (byte*)Table.Items;

    /// <summary>A path's first eight bytes, shifted right this far and masked, are the offset of its entry.</summary>
    public static int Shift(int firstRepetition) => 32 + firstRepetition - int.Log2(sizeof(T));

    private static AlignedArray<T> Make(int lanes)
    {
        Debug.Assert(int.IsPow2(sizeof(T)) && lanes <= 8, "A shift and a mask find an entry.");
        var table = new AlignedArray<T>(1 << lanes);
        for (int held = 0; held < 1 << lanes; held++)
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                ((double*)(table.Items + held))[lane] = 1 - ((held >> lane) & 1);
            }
        }

        return table;
    }
}
