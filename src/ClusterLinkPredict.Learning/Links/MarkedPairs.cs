using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>Which of a block's pairs are among some links that its graph lacks.</summary>
/// <param name="links">They come from <see cref="ByRow"/>.</param>
internal sealed class MarkedPairs(ILookup<int, int> links, int nodes)
{
    private readonly ushort[] marks = new ushort[nodes];
    private int[] loaded = [];

    /// <summary>Each link is marked in the rows of both its ends.</summary>
    public static ILookup<int, int> ByRow(IEnumerable<NodePair> links) =>
        links
            .SelectMany(link => new[] { link, new NodePair(link.Target, link.Source) })
            .ToLookup(link => link.Target, link => link.Source);

    /// <summary>A bit for each lane of a group that has one of the links. The block has the same rows.</summary>
    public uint In(PairBlock block, int group) => block.Marked(group, marks);

    public void Load(int[] rows)
    {
        Flip();
        loaded = rows;
        Flip();
    }

    private void Flip()
    {
        for (int place = 0; place < loaded.Length; place++)
        {
            foreach (int column in links[loaded[place]])
            {
                marks[column] ^= (ushort)(1 << place);
            }
        }
    }
}
