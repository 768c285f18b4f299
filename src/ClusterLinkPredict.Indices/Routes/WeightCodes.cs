using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>Numbers a network's distinct weights from 1, as they are met, if there are few of them.</summary>
internal sealed unsafe class WeightCodes
{
    /// <summary>A longer table would crowd the kernel's own data out of the L1 cache.</summary>
    public const int Most = 2048;

    private const int SlotBits = 14;

    private readonly AlignedArray<double> weights = new(Most + 1);

    /// <summary>An open-addressed table of codes.</summary>
    private readonly ushort[] codes = new ushort[1 << SlotBits];

    private int count;

    /// <summary>A code is a place in these.</summary>
    public double* Weights => weights.Items;

    /// <summary>Whether a weight has been refused.</summary>
    public bool IsFull { get; private set; }

    /// <summary>The weight's code, or 0 where the table has no room for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Of(double weight)
    {
        nuint slot = (nuint)((BitConverter.DoubleToUInt64Bits(weight) * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
        while (codes[slot] != 0 && Weights[codes[slot]] != weight)
        {
            slot = (slot + 1) % (1 << SlotBits);
        }

        return codes[slot] != 0 ? codes[slot] : Add(weight, slot);
    }

    /// <summary>Whether all of these have codes now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(ReadOnlySpan<double> all)
    {
        for (int i = 0; i < all.Length && !IsFull; i++)
        {
            Of(all[i]);
        }

        return !IsFull;
    }

    private uint Add(double weight, nuint slot)
    {
        IsFull = count == Most;
        if (!IsFull)
        {
            Debug.Assert(count < Most && codes[slot] == 0, "The weight has a place, and the table an empty slot.");
            codes[slot] = (ushort)++count;
            Weights[count] = weight;
        }

        return codes[slot];
    }
}
