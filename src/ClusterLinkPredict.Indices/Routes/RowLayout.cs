using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// Which rows are packed: those with so few paths that a scan of their columns would cost more. A spread row's pairs
/// are summed by rising column, and a packed row's as their first paths are met. The choice therefore moves bits, and
/// is made from the whole network, so that every kernel and hold-out agrees on it.
/// </summary>
internal sealed class RowLayout
{
    /// <summary>A packed row has at least this many columns for each of its paths.</summary>
    private const int ColumnsPerPath = 16;

    /// <summary>By row, its paths if it is packed, and else −1.</summary>
    private readonly int[] packedPaths;

    public RowLayout(Network network)
    {
        long[] paths = RowBlock.PathsByRow(network);
        packedPaths = new int[paths.Length];
        for (int x = 0; x < paths.Length; x++)
        {
            packedPaths[x] = paths[x] <= (paths.Length - x) / ColumnsPerPath ? (int)paths[x] : -1;
            MostPacked = Math.Max(MostPacked, packedPaths[x]);
        }
    }

    /// <summary>The most paths that a packed row has.</summary>
    public int MostPacked { get; }

    /// <param name="paths">They are those of the whole network. No hold-out has more.</param>
    public bool IsPacked(int x, out int paths) => (paths = packedPaths[x]) >= 0;
}
