using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>Which of a block's pairs are among some links that its graph lacks.</summary>
/// <param name="links">They come from <see cref="ByRow"/>.</param>
internal sealed class MarkedPairs(ILookup<int, int> links, int nodes)
{
    private readonly ushort[] lanes = new ushort[nodes];
    private int[] loaded = [];

    /// <summary>A bit for each lane whose row makes one of the links with a column.</summary>
    public uint this[int column] => lanes[column];

    /// <summary>Each link is marked in the rows of both its ends.</summary>
    public static ILookup<int, int> ByRow(IEnumerable<NodePair> links) =>
        links
            .SelectMany(link => new[] { link, new NodePair(link.Target, link.Source) })
            .ToLookup(link => link.Target, link => link.Source);

    public void Load(int[] rows)
    {
        Flip();
        loaded = rows;
        Flip();
    }

    private void Flip()
    {
        for (int lane = 0; lane < loaded.Length; lane++)
        {
            foreach (int column in links[loaded[lane]])
            {
                lanes[column] ^= (ushort)(1 << lane);
            }
        }
    }
}
