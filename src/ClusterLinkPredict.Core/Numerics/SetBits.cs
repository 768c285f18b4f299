using System.Runtime.Intrinsics;

namespace ClusterLinkPredict.Core.Numerics;

/// <summary>Lets a loop keep some of a vector's eight lanes, with no branch to mispredict.</summary>
internal static class SetBits
{
    /// <summary>By byte, the places of its set bits, rising, and then zeros.</summary>
    public static Vector256<int>[] Places { get; } = MakePlaces();

    private static Vector256<int>[] MakePlaces()
    {
        var table = new Vector256<int>[256];
        for (int bits = 0; bits < table.Length; bits++)
        {
            for (int rest = bits, lane = 0; rest != 0; rest &= rest - 1)
            {
                table[bits] = table[bits].WithElement(lane++, int.TrailingZeroCount(rest));
            }
        }

        return table;
    }
}
