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

    private readonly WeightCodes codes = new(training);
    private AlignedArray<uint>? entries;

    /// <summary>They lie in the places where <see cref="TrainingNetwork.Neighbours"/> has them.</summary>
    public uint* Entries => entries!.Items;

    public double* Weights => codes.Weights;

    /// <summary>
    /// Follows the training network's latest hold-out, of which an outline is enough. It is false where there are too
    /// many nodes or distinct weights.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryLoad()
    {
        if (training.NodeCount > MostNodes || codes.OfLinks is not { } ofLink)
        {
            return false;
        }

        entries ??= new(training.Neighbours.Length);
        ReadOnlySpan<int> first = training.Network.FirstLinks,
            targets = training.Network.Targets;
        int[] free = training.Starts[..^1];
        Debug.Assert(training.Starts[^1] + TrainingNetwork.Slack <= entries.Span.Length, "Walks read past a list.");
        uint* coded = entries.Items;
        for (int x = 0; x < free.Length; x++)
        {
            uint* here = coded + free[x];
            foreach (int link in training.HoldOut.Kept(first[x], first[x + 1]))
            {
                uint code = (uint)ofLink[link] << 16;
                int y = targets[link],
                    there = free[y]++;
                Cache.Prefetch(coded + there + 16);
                *here++ = code | (uint)y;
                coded[there] = code | (uint)x;
            }
        }

        return true;
    }
}

/// <summary>Numbers a network's distinct weights from 1, as they are met, if there are few of them.</summary>
internal sealed unsafe class WeightCodes(TrainingNetwork training)
{
    /// <summary>A longer table would crowd the kernel's own data out of the L1 cache.</summary>
    public const int Most = 2048;

    private const int SlotBits = 14;

    private readonly AlignedArray<double> weights = new(Most + 1);
    private bool isFull;

    /// <summary>A code is a place in these.</summary>
    public double* Weights => weights.Items;

    /// <summary>By link of the whole network, its weight's code. It is null where there are too many weights.</summary>
    public ushort[]? OfLinks => isFull ? null : field ??= Number(training.LinkWeights);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ushort[]? Number(ReadOnlySpan<double> all)
    {
        // The table of codes is open-addressed.
        (var table, ushort[] codes) = (new ushort[1 << SlotBits], GC.AllocateUninitializedArray<ushort>(all.Length));
        double* known = Weights;
        for (int link = 0, count = 0; link < all.Length; link++)
        {
            nuint slot = (nuint)((BitConverter.DoubleToUInt64Bits(all[link]) * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
            while (table[slot] != 0 && known[table[slot]] != all[link])
            {
                slot = (slot + 1) % (1 << SlotBits);
            }

            if (table[slot] == 0)
            {
                isFull = count == Most;
                if (isFull)
                {
                    return null;
                }

                known[table[slot] = (ushort)++count] = all[link];
            }

            codes[link] = table[slot];
        }

        return codes;
    }
}
