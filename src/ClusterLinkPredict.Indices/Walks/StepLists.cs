using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>By node, the rising nodes that one step joins it to. They lie as a training network's lists do.</summary>
internal sealed class StepLists(int[] starts, int[] neighbours)
{
    public int NodeCount => Starts.Length - 1;

    public int[] Starts { get; } = starts;

    public int[] Neighbours { get; } = neighbours;

    /// <summary>Makes room for the lists of any of the network's hold-outs, this many times over.</summary>
    public static StepLists For(TrainingNetwork training, int copies) =>
        new(new int[training.NodeCount + 1], new int[(copies * training.Network.LinkCount) + training.NodeCount]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int node) => Starts[node + 1] - Starts[node] - 1;

    public ReadOnlySpan<int> NeighboursOf(int node) => Neighbours.AsSpan(Starts[node], Degree(node));

    /// <summary>Gives each node, in both its roles, the targets of its arrows.</summary>
    public void LoadOutward(TrainingNetwork directed)
    {
        for (int node = 0; node < NodeCount; node++)
        {
            ReadOnlySpan<int> targets = directed.NeighboursOf(directed.Network.Named(node));
            targets.CopyTo(Neighbours.AsSpan(Starts[node]));
            Starts[node + 1] = Starts[node] + targets.Length + 1;
        }
    }

    /// <summary>Gives each target the nodes that point to it, by their numbers as targets.</summary>
    public void LoadInward(TrainingNetwork directed)
    {
        for (int node = 0; node < NodeCount; node++)
        {
            Starts[node + 1] = Starts[node] + (directed.Network.IsOfSecondSide(node) ? directed.Degree(node) : 0) + 1;
        }

        int[] free = [.. Starts];
        foreach (int node in directed.Candidates.Targets.Nodes)
        {
            foreach (int target in directed.NeighboursOf(directed.Twin(node)))
            {
                Neighbours[free[target]++] = node;
            }
        }
    }
}
