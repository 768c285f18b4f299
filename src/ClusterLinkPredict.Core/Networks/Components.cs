using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Core.Networks;

/// <summary>Finds which nodes some links connect, by union–find.</summary>
internal sealed class Components(int nodes)
{
    private readonly int[] parents = [.. Enumerable.Range(0, nodes)];

    /// <summary>
    /// The places of the links that can go, when tried in order, without disconnecting anything. A link is a bridge at
    /// its turn exactly when the links after it do not join its ends, so one backward pass decides them all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static IEnumerable<int> Removable(int nodes, int links, Func<int, NodePair> linkAt)
    {
        var (components, isBridge) = (new Components(nodes), new bool[links]);
        for (int place = links - 1; place >= 0; place--)
        {
            (int x, int y) = linkAt(place);
            isBridge[place] = components.Join(x, y);
        }

        return Enumerable.Range(0, links).Where(place => !isBridge[place]);
    }

    /// <summary>The lowest node of a node's component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(int node)
    {
        while (parents[node] != node)
        {
            node = parents[node] = parents[parents[node]];
        }

        return node;
    }

    /// <returns>Whether the two were apart.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Join(int x, int y)
    {
        (x, y) = (Of(x), Of(y));
        parents[Math.Max(x, y)] = Math.Min(x, y);
        return x != y;
    }
}
