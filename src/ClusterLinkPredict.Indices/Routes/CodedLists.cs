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
