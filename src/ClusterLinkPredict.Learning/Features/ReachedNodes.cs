using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>A set of nodes that is listed and emptied in the time of its size.</summary>
internal sealed class ReachedNodes(int nodes)
{
    private readonly int[] members = new int[nodes + 1];
    private readonly bool[] held = new bool[nodes];
    private int count;

    public ReadOnlySpan<int> Members => members.AsSpan(0, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node)
    {
        members[count] = node;
        count += held[node] ? 0 : 1;
        held[node] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        foreach (int node in Members)
        {
            held[node] = false;
        }

        count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Sorted()
    {
        if (count < nodes / 32)
        {
            members.AsSpan(0, count).Sort();
            return Members;
        }

        for (int node = 0, listed = 0; node < nodes; node++)
        {
            members[listed] = node;
            listed += held[node] ? 1 : 0;
        }

        return Members;
    }
}
