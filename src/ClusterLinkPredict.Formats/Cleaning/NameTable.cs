using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>
/// Numbers names in the order that they first appear, by their UTF-8 bytes, so that no cell becomes a string. Each is
/// found in one cache line. A name of up to seven bytes is its own key. A longer one is known by 95 bits of a randomly
/// seeded hash: the chance that any two of 20 million names share them is under 1e-14.
/// </summary>
internal sealed class NameTable
{
    private const ulong Long = 1UL << 63;

    private (ulong Key, uint Check, int Number)[] slots = new (ulong, uint, int)[256];

    public List<string> Names { get; } = [];

    /// <param name="name">Not empty.</param>
    /// <param name="secondSide">A name has one number on each side.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NumberOf(ReadOnlySpan<byte> name, bool secondSide = false)
    {
        (ulong key, uint check) = KeyOf(name);
        check = secondSide ? ~check : check;
        int mask = slots.Length - 1,
            slot = (int)Scatter.Of(key) & mask;
        for (; slots[slot].Key != 0; slot = (slot + 1) & mask)
        {
            if (slots[slot].Key == key && slots[slot].Check == check)
            {
                return slots[slot].Number;
            }
        }

        slots[slot] = (key, check, Names.Count);
        Names.Add(Encoding.UTF8.GetString(name));
        if (Names.Count > slots.Length / 2)
        {
            Grow();
        }

        return Names.Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Key, uint Check) KeyOf(ReadOnlySpan<byte> name)
    {
        if (name.Length >= sizeof(ulong))
        {
            UInt128 hash = XxHash128.HashToUInt128(name, (long)Scatter.Seed);
            return ((ulong)hash | Long, (uint)(hash >> 64));
        }

        ulong key = (ulong)name.Length;
        foreach (byte b in name)
        {
            key = (key << 8) | b;
        }

        return (key, 0);
    }

    private void Grow()
    {
        (ulong Key, uint Check, int Number)[] old = slots;
        slots = LargeArray.Pinned<(ulong, uint, int)>(old.Length * 2);
        foreach ((ulong Key, uint Check, int Number) name in old)
        {
            int mask = slots.Length - 1,
                slot = (int)Scatter.Of(name.Key) & mask;
            while (name.Key != 0 && slots[slot].Key != 0)
            {
                slot = (slot + 1) & mask;
            }

            slots[slot] = name.Key != 0 ? name : slots[slot];
        }
    }
}

/// <summary>
/// A hash with a seed of this process's own, so that no file can be made to collide. No result depends on it.
/// </summary>
internal static class Scatter
{
    public static readonly ulong Seed = (ulong)Random.Shared.NextInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong value)
    {
        ulong high = Math.BigMul(value ^ Seed, 0x9E3779B97F4A7C15, out ulong low);
        high = Math.BigMul(high ^ low, 0xBF58476D1CE4E5B9, out low);
        return high ^ low;
    }
}
