using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.HoldOuts;

namespace ClusterLinkPredict.Core.Kernel;

/// <summary>
/// A training network's lists in a third of the bytes: each entry holds a neighbour in its lower half, and in its upper
/// half the place of its weight in a short table. Most real networks fit, since their weights are counts or scores of
/// three digits.
/// </summary>
internal sealed unsafe class CodedLists(TrainingNetwork training)
{
    /// <summary>A longer table would crowd the cells out of the L1 cache.</summary>
    public const int MostWeights = 2048;

    public const int MostNodes = 1 << 16;

    private const int SlotBits = 14;

    private readonly AlignedArray<double> weights = new(MostWeights + 1);

    /// <summary>An open-addressed table of places in <see cref="Weights"/>, which count from 1.</summary>
    private readonly ushort[] places = new ushort[1 << SlotBits];

    private AlignedArray<uint>? entries;
    private int weightCount;

    /// <summary>In the places that <see cref="TrainingNetwork.Neighbours"/> has them.</summary>
    public uint* Entries => entries!.Items;

    public double* Weights => weights.Items;

    /// <summary>
    /// Follows the training network's latest hold-out. False where it has too many nodes or distinct weights.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryLoad()
    {
        if (training.NodeCount > MostNodes || weightCount > MostWeights)
        {
            return false;
        }

        entries ??= new(training.Neighbours.Length);
        (int[] neighbours, double[] listed, int count) = (training.Neighbours, training.Weights, training.Starts[^1]);
        for (int i = 0; i < count; i++)
        {
            nuint slot = (nuint)((BitConverter.DoubleToUInt64Bits(listed[i]) * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
            while (places[slot] != 0 && Weights[places[slot]] != listed[i])
            {
                slot = (slot + 1) % (1 << SlotBits);
            }

            if (places[slot] == 0)
            {
                if (++weightCount > MostWeights)
                {
                    entries = null;
                    return false;
                }

                (places[slot], Weights[weightCount]) = ((ushort)weightCount, listed[i]);
            }

            Entries[i] = (ushort)neighbours[i] | ((uint)places[slot] << 16);
        }

        return true;
    }
}
