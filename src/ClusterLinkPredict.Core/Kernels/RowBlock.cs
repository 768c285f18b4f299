using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>
/// The pairs whose lower-numbered node lies from <paramref name="First"/> up to <paramref name="End"/>.
/// </summary>
internal readonly record struct RowBlock(int First, int End)
{
    /// <summary>
    /// At most <paramref name="most"/> blocks with about the same number of two-step paths each, hubs first, since
    /// their high scores raise a sink's floor soonest. They depend on the network alone, because each block rounds its
    /// own sums.
    /// </summary>
    public static RowBlock[] Of(Network network, int most)
    {
        // A row costs its paths, and a step for each neighbour. The second of two sides has no rows.
        (long[] work, int[] degrees) = (PathsByRow(network), network.Degrees());
        for (int x = 0; x < work.Length; x++)
        {
            work[x] = network.IsOfSecondSide(x) ? 0 : work[x] + degrees[x];
        }

        const int LeastWork = 256;
        long total = work.Sum(),
            done = 0,
            count = Math.Clamp(total / LeastWork, 1, most);
        var blocks = new List<RowBlock>();
        for (int end = work.Length, x = end - 1; x >= 0; x--)
        {
            done += work[x];
            if (x == 0 || (blocks.Count + 1 < count && done >= total / count * (blocks.Count + 1)))
            {
                blocks.Add(new RowBlock(x, end));
                end = x;
            }
        }

        return [.. blocks];
    }

    /// <summary>By row x, the paths x–z–y of the whole network with y &gt; x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long[] PathsByRow(Network network)
    {
        // Row x takes, from each neighbour z, the neighbours of z above x. Links come in the order of every list.
        int[] above = network.Degrees();
        var paths = new long[network.NodeCount];
        ReadOnlySpan<int> first = network.FirstLinks,
            targets = network.Targets;
        for (int x = 0; x < paths.Length; x++)
        {
            foreach (int y in targets[first[x]..first[x + 1]])
            {
                paths[x] += --above[y];
                paths[y] += --above[x];
            }
        }

        return paths;
    }

    public long NonLinks(Network network)
    {
        long pairs = network.IsTwoSided
            ? (long)Math.Max(0, Math.Min(End, network.FirstSideCount) - First)
                * (network.NodeCount - network.FirstSideCount)
            : (End - First) * ((2L * network.NodeCount) - First - End - 1) / 2;
        return pairs - (network.FirstLinks[End] - network.FirstLinks[First]);
    }
}
