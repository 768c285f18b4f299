namespace ClusterLinkPredict.Learning.Features;

/// <summary>Which nodes some links connect, by union–find.</summary>
internal sealed class Components(int nodes)
{
    private readonly int[] parents = [.. Enumerable.Range(0, nodes)];

    /// <summary>The lowest node of a node's component.</summary>
    public int Of(int node)
    {
        while (parents[node] != node)
        {
            node = parents[node] = parents[parents[node]];
        }

        return node;
    }

    /// <returns>Whether the two were apart.</returns>
    public bool Join(int x, int y)
    {
        (x, y) = (Of(x), Of(y));
        parents[Math.Max(x, y)] = Math.Min(x, y);
        return x != y;
    }
}
