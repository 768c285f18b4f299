using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// A training network's lists in a third of the bytes: each entry holds a neighbour in its lower half, and in its upper
/// half the place of its weight in a short table. Most real networks fit, since their weights are counts or scores of
/// three digits.
/// </summary>
internal sealed unsafe class CodedLists(TrainingNetwork training)
{
    public const int MostNodes = 1 << 16;

    private readonly WeightCodes codes = new();
    private AlignedArray<uint>? entries;

    /// <summary>They lie in the places where <see cref="TrainingNetwork.Neighbours"/> has them.</summary>
    public uint* Entries => entries!.Items;

    public double* Weights => codes.Weights;

    /// <summary>
    /// Follows the training network's latest hold-out. It is false where it has too many nodes or distinct weights.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryLoad()
    {
        if (training.NodeCount > MostNodes || codes.IsFull)
        {
            return false;
        }

        entries ??= new(training.Neighbours.Length);
        (int[] neighbours, double[] listed, int count) = (training.Neighbours, training.Weights, training.Starts[^1]);
        Debug.Assert(count + TrainingNetwork.Slack <= neighbours.Length, "A walk may read past the last list.");
        uint* coded = entries.Items;
        for (int i = 0; i < count; i++)
        {
            uint code = codes.Of(listed[i]);
            if (code == 0)
            {
                entries = null;
                return false;
            }

            coded[i] = (ushort)neighbours[i] | (code << 16);
        }

        return true;
    }
}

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
