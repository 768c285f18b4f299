using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>Scores are ranked as keys: integers in the order of their float32 values. The key of 0 is 0.</summary>
internal static class ScoreKeys
{
    private const int DigitBits = 11,
        Digits = 1 << DigitBits,
        SampleStep = 16,
        LeastLeewayToSample = 500;

    /// <summary>
    /// Rounding to float32 keeps the order of summation from splitting a tie. Infinity's key is under
    /// <see cref="int.MaxValue"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(double score)
    {
        int bits = BitConverter.SingleToInt32Bits((float)score),
            sign = bits >> 31;
        return ((bits & int.MaxValue) ^ sign) - sign;
    }

    /// <summary>
    /// A floor that lets through every score with this key or a higher one. It is positive or absent, so that where
    /// zeros matter, every pair not seen is one.
    /// </summary>
    public static double FloorUnder(int key) =>
        key > 0 ? BitConverter.Int32BitsToSingle(key - 1) : double.NegativeInfinity;

    /// <summary>Writes the scores' keys at the start of <paramref name="keys"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<int> Of(ReadOnlySpan<double> scores, Span<int> keys)
    {
        for (int i = 0; i < scores.Length; i++)
        {
            keys[i] = Of(scores[i]);
        }

        return keys[..scores.Length];
    }

    /// <summary>Moves the keys that are over the cut, in their order, and returns how many they are.</summary>
    /// <param name="to">It starts no later than the keys, and ends no sooner.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Over(int cut, ReadOnlySpan<int> keys, Span<int> to)
    {
        (Vector256<int>[] placesOfBits, int count) = (SetBits.Places, 0);
        for (; keys.Length >= Vector256<int>.Count; keys = keys[Vector256<int>.Count..])
        {
            Vector256<int> run = Vector256.Create(keys);
            uint over = Vector256.GreaterThan(run, Vector256.Create(cut)).ExtractMostSignificantBits();
            Vector256.ShuffleNative(run, placesOfBits[over]).CopyTo(to[count..]);
            count += BitOperations.PopCount(over);
        }

        foreach (int key in keys)
        {
            to[count] = key;
            count += key > cut ? 1 : 0;
        }

        return count;
    }

    /// <summary>A radix sort, which is several times as fast on these as the library's comparison sort.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(Span<int> keys)
    {
        if (keys.Length < Digits / 4)
        {
            keys.Sort();
            return;
        }

        Span<int> starts = stackalloc int[3 * Digits];
        foreach (int key in keys)
        {
            starts[Digit(key, 0)]++;
            starts[Digits + Digit(key, 1)]++;
            starts[(2 * Digits) + Digit(key, 2)]++;
        }

        int[] rented = ArrayPool<int>.Shared.Rent(keys.Length);
        Span<int> other = rented.AsSpan(0, keys.Length);
        Distribute(keys, other, starts[..Digits], 0);
        Distribute(other, keys, starts[Digits..(2 * Digits)], 1);
        Distribute(keys, other, starts[(2 * Digits)..], 2);
        other.CopyTo(keys);
        ArrayPool<int>.Shared.Return(rented);
    }

    /// <summary>
    /// A key that at least <paramref name="place"/> of the keys reach, and fewer than that plus
    /// <paramref name="leeway"/> exceed. It is no lower than the least of them.
    /// </summary>
    public static int NearPlace(ReadOnlySpan<int> keys, int place, int leeway)
    {
        // Among many keys a sample nearly always finds one, and counting is quick to tell whether it did.
        if (leeway >= LeastLeewayToSample && place + leeway <= keys.Length)
        {
            int[] sample = ArrayPool<int>.Shared.Rent(keys.Length / SampleStep);
            for (int i = 0; i < keys.Length / SampleStep; i++)
            {
                sample[i] = keys[i * SampleStep];
            }

            int guess = ByBuckets(sample.AsSpan(0, keys.Length / SampleStep), (place + (leeway / 2)) / SampleStep, 8);
            ArrayPool<int>.Shared.Return(sample);
            int over = CountOver(guess, keys);
            if (over < place + leeway && (over >= place || over + keys.Count(guess) >= place))
            {
                return guess;
            }
        }

        return ByBuckets(keys, place, leeway);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountOver(int key, ReadOnlySpan<int> keys)
    {
        Vector<int> over = default;
        for (; keys.Length >= Vector<int>.Count; keys = keys[Vector<int>.Count..])
        {
            over -= Vector.GreaterThan(new Vector<int>(keys), new Vector<int>(key));
        }

        return Vector.Sum(over) + Over(key, keys, stackalloc int[Vector<int>.Count]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ByBuckets(ReadOnlySpan<int> keys, int place, int leeway)
    {
        (int low, int high) = Range(keys);
        Span<int> counts = stackalloc int[Digits + 1];
        for (int above = 0; ;)
        {
            // The keys from low to high fall into equal buckets, and all others into one more.
            uint width = (uint)(high - low);
            int shift = Math.Max(0, BitOperations.Log2(width) + 1 - DigitBits),
                bucket = (int)(width >> shift);
            counts.Clear();
            foreach (int key in keys)
            {
                counts[(uint)(key - low) <= width ? (int)((uint)(key - low) >> shift) : Digits]++;
            }

            while (above + counts[bucket] < place)
            {
                above += counts[bucket--];
            }

            low += bucket << shift;
            if (shift == 0 || above + counts[bucket] < place + leeway)
            {
                return low;
            }

            high = (int)Math.Min(high, low + (1L << shift) - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digit(int key, int place) => ((key ^ int.MinValue) >>> (place * DigitBits)) & (Digits - 1);

    /// <param name="next">By digit, how many keys have it. It is overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Distribute(ReadOnlySpan<int> from, Span<int> to, Span<int> next, int place)
    {
        for (int digit = 0, start = 0; digit < next.Length; digit++)
        {
            (next[digit], start) = (start, start + next[digit]);
        }

        foreach (int key in from)
        {
            to[next[Digit(key, place)]++] = key;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Least, int Greatest) Range(ReadOnlySpan<int> keys)
    {
        (Vector<int> least, Vector<int> greatest) = (new(keys[0]), new(keys[0]));
        for (; keys.Length >= Vector<int>.Count; keys = keys[Vector<int>.Count..])
        {
            (least, greatest) = (Vector.Min(least, new(keys)), Vector.Max(greatest, new(keys)));
        }

        (int low, int high) = (least[0], greatest[0]);
        for (int i = 0; i < Vector<int>.Count; i++)
        {
            int left = i < keys.Length ? keys[i] : low;
            (low, high) = (Math.Min(low, Math.Min(left, least[i])), Math.Max(high, Math.Max(left, greatest[i])));
        }

        return (low, high);
    }
}
