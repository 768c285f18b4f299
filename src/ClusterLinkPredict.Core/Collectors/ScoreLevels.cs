using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>
/// The distinct float32 scores of the test links, as rising <see cref="ScoreKeys"/>.
/// Slot 2i + 1 is level i, and slot 2i is the gap under it.
/// </summary>
internal sealed class ScoreLevels
{
    /// <summary>How many levels one vector compares.</summary>
    private const int Run = 8;

    private int[] keys = [];

    public int Count { get; private set; }

    /// <summary>A few of <see cref="int.MaxValue"/> follow the last level's key.</summary>
    public ReadOnlySpan<int> Keys => keys;

    /// <summary>By level, how many test links have it.</summary>
    public int[] Hits { get; private set; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<double> testScores)
    {
        if (Hits.Length < testScores.Length)
        {
            (keys, Hits) = (new int[testScores.Length + Run], new int[testScores.Length]);
        }

        ScoreKeys.Sort(ScoreKeys.Of(testScores, keys));
        int count = 0;
        foreach (int key in keys.AsSpan(0, testScores.Length))
        {
            if (count == 0 || key != keys[count - 1])
            {
                (keys[count], Hits[count++]) = (key, 0);
            }

            Hits[count - 1]++;
        }

        // Searches read a whole vector past the last level, and stop at these.
        keys.AsSpan(Count = count, Run).Fill(int.MaxValue);
    }

    public int Slot(int key) =>
        keys.AsSpan(0, Count).BinarySearch(key) is var level && level >= 0 ? (2 * level) + 1 : 2 * ~level;

    /// <summary>
    /// The slot of a key that is over every level before <paramref name="first"/>, and likely near it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotFrom(int first, int key)
    {
        Debug.Assert(!Invariants.Thorough || (first <= Count && key < int.MaxValue), "The end marks stop the search.");
        Vector256<int> sought = Vector256.Create(key),
            run;
        uint level = (uint)first,
            below;
        do
        {
            run = Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(keys), level);
            level += below = uint.PopCount(Vector256.LessThan(run, sought).ExtractMostSignificantBits());
        } while (below == Run);
        return (int)((2 * level) + uint.PopCount(Vector256.Equals(run, sought).ExtractMostSignificantBits()));
    }
}
