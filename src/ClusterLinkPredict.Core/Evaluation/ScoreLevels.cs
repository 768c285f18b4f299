using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClusterLinkPredict.Core.Evaluation;

/// <summary>
/// The distinct float32 scores of the test links, in rising order. Scores are handled as keys: integers in the same
/// order. Slot 2i + 1 is level i, and slot 2i is the gap under it.
/// </summary>
internal sealed class ScoreLevels
{
    /// <summary>How many levels one vector compares.</summary>
    private const int Run = 8;

    private int[] keys = [],
        spare = [];

    public int Count { get; private set; }

    /// <summary>By level, and then a few of <see cref="int.MaxValue"/>.</summary>
    public ReadOnlySpan<int> Keys => keys;

    /// <summary>By level, how many test links have it.</summary>
    public int[] Hits { get; private set; } = [];

    /// <summary>
    /// Rounding to float32 keeps the order of summation from splitting a tie. Infinity's key is under
    /// <see cref="int.MaxValue"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Key(double score)
    {
        int bits = BitConverter.SingleToInt32Bits((float)score),
            sign = bits >> 31;
        return ((bits & int.MaxValue) ^ sign) - sign;
    }

    public float Score(int level) => Math.Sign(keys[level]) * BitConverter.Int32BitsToSingle(Math.Abs(keys[level]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<double> testScores)
    {
        if (Hits.Length < testScores.Length)
        {
            (keys, spare, Hits) = (
                new int[testScores.Length + Run],
                new int[testScores.Length],
                new int[testScores.Length]
            );
        }

        Span<int> sorted = keys.AsSpan(0, testScores.Length);
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[i] = Key(testScores[i]);
        }

        RadixSort(sorted, spare.AsSpan(0, sorted.Length));
        int count = 0;
        foreach (int key in sorted)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RadixSort(Span<int> values, Span<int> scratch)
    {
        Span<int> next = stackalloc int[257];
        for (int shift = 0; shift < 32; shift += 8)
        {
            next.Clear();
            foreach (int value in values)
            {
                next[(byte)((value ^ int.MinValue) >> shift) + 1]++;
            }

            for (int digit = 1; digit < next.Length; digit++)
            {
                next[digit] += next[digit - 1];
            }

            foreach (int value in values)
            {
                scratch[next[(byte)((value ^ int.MinValue) >> shift)]++] = value;
            }

            Span<int> filled = scratch;
            scratch = values;
            values = filled;
        }
    }
}
