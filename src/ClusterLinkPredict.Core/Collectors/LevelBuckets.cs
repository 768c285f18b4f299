using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>
/// Finds the slots of many scores among <see cref="ScoreLevels"/> without searching, which is most of what ranking
/// metrics cost. The positive keys are cut into equal buckets, few of which hold more than one level. A positive
/// float's bits are its key.
/// </summary>
/// <remarks>
/// With i the first level not under a bucket, and W twice a bucket's width, its entry is (i + 1)·W less that level's
/// offset in the bucket. Adding a key's offset then carries into the next multiple of W just when the key reaches the
/// level. A crowded bucket's entry is ~i. Pointers are unchecked: every key is clamped to a bucket, and every slot is
/// one of the levels'.
/// </remarks>
/// <param name="perLevel">More buckets are less crowded, and take longer to set up.</param>
internal sealed unsafe class LevelBuckets(ScoreLevels levels, int perLevel)
{
    private const int Chunk = 1024,
        Run = 64,
        FewestBuckets = 256;

    /// <summary>The entry after the last bucket's, for keys outside them all.</summary>
    private const int Outside = int.MinValue;

    private int[] entries = [];
    private int firstKey,
        shift,
        count,
        slotOfZero;

    /// <summary>Follows the levels, once they are loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load()
    {
        ReadOnlySpan<int> keys = levels.Keys;
        slotOfZero = levels.Slot(0);
        int most = (levels.Count * perLevel) + FewestBuckets,
            level = (slotOfZero + 1) / 2;
        entries = entries.Length > most ? entries : new int[most + (most / 8)];

        // From 2⁴ times under the lowest positive level to as far over the highest, since non-links spread wider than
        // test links do.
        const int Margin = 4 << 23;
        int top = Math.Clamp(keys[levels.Count - 1], 1, int.MaxValue - (2 * Margin)) + Margin;
        firstKey = level == levels.Count ? 1 : Math.Clamp(keys[level] - Margin, 1, top);
        for (shift = 0; (top - firstKey) >> shift >= most && (levels.Count + 2L) << (shift + 2) <= int.MaxValue;)
        {
            shift++;
        }

        // Where wider buckets would overflow an entry, the lowest keys go without.
        firstKey = (int)Math.Max(firstKey, top - ((most - 1L) << shift));
        count = ((top - firstKey) >> shift) + 1;
        for (int bucket = 0, width = 1 << shift; bucket < count; bucket++)
        {
            int start = firstKey + (bucket << shift);
            while (keys[level] < start)
            {
                level++;
            }

            entries[bucket] =
                keys[level + 1] - start < width
                    ? ~level
                    : ((level + 1) << (shift + 1)) - Math.Min(keys[level] - start, width);
        }

        entries[count] = Outside;
    }

    /// <summary>Adds 1 to the slot of each score. There must be 2·Count + 1 slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tally(ReadOnlySpan<float> scores, Span<long> slots)
    {
        Debug.Assert(slots.Length > 2 * levels.Count && entries[count] == Outside, "The buckets follow the levels.");
        int* places = stackalloc int[Chunk];
        int whole = scores.Length & -Run;
        fixed (float* floats = scores)
        fixed (int* table = entries)
        fixed (long* counts = slots)
        {
            // Each loop is short, with no branch to mispredict and no load that waits for a store.
            for (int done = 0; done < whole; done += Chunk)
            {
                int size = Math.Min(Chunk, whole - done);
                int* bits = (int*)floats + done;
                FindBuckets(bits, places, size);
                ReadEntries(table, places, size);
                FindSlots(bits, places, size);
                Increment(counts, places, size, bits + Chunk);
            }
        }

        foreach (float score in scores[whole..])
        {
            slots[levels.Slot(ScoreKeys.Of(score))]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ReadEntries(int* table, int* places, nint size)
    {
        for (int* end = places + size; places < end; places += 4)
        {
            (places[0], places[1], places[2], places[3]) = (
                table[places[0]],
                table[places[1]],
                table[places[2]],
                table[places[3]]
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Increment(long* counts, int* places, nint size, int* nextChunk)
    {
        for (int* end = places + size; places < end; places += 4, nextChunk += 4)
        {
            Cache.Prefetch(nextChunk);
            (nint a, nint b, nint c, nint d) = (places[0], places[1], places[2], places[3]);
            counts[a] = counts[a] + 1;
            counts[b] = counts[b] + 1;
            counts[c] = counts[c] + 1;
            counts[d] = counts[d] + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindBuckets(int* bits, int* places, nint size)
    {
        (Vector256<int> first, Vector256<uint> outside, int by) = (
            Vector256.Create(firstKey),
            Vector256.Create((uint)count),
            shift
        );
        for (nint i = 0; i < size; i += Vector256<int>.Count)
        {
            Vector256.Min((Vector256.Load(bits + i) - first).AsUInt32() >>> by, outside).AsInt32().Store(places + i);
        }
    }

    /// <summary>Turns entries into slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindSlots(int* bits, int* places, nint size)
    {
        (Vector256<int> first, Vector256<int> offsets, int by) = (
            Vector256.Create(firstKey),
            Vector256.Create((1 << shift) - 1),
            shift + 1
        );
        Vector256<int> zero = Vector256.Create(slotOfZero);
        ulong* crowded = stackalloc ulong[Chunk / Run];
        for (nint i = 0; i < size; i += Vector256<int>.Count)
        {
            // A group hands over many zeros, for the repetitions that lack all of a pair's paths.
            Vector256<int> key = Vector256.Load(bits + i),
                entry = Vector256.AndNot(Vector256.Load(places + i), Vector256.IsZero(key)),
                carried = entry + ((key - first) & offsets),
                slot = Vector256.ConditionalSelect(
                    Vector256.IsZero(key),
                    zero,
                    (carried >> by) + ((carried - Vector256<int>.One) >> by)
                );
            Vector256.ConditionalSelect(Vector256.IsNegative(entry), entry, slot).Store(places + i);
            ((byte*)crowded)[i / Vector256<int>.Count] = (byte)entry.ExtractMostSignificantBits();
        }

        for (nint run = 0; run < size / Run; run++)
        {
            for (ulong rest = crowded[run]; rest != 0; rest &= rest - 1)
            {
                nint i = (run * Run) + BitOperations.TrailingZeroCount(rest);
                places[i] =
                    places[i] == Outside
                        ? levels.Slot(ScoreKeys.Of(((float*)bits)[i]))
                        : levels.SlotFrom(~places[i], bits[i]);
            }
        }
    }
}
