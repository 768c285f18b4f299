using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>
/// A sink that keeps pairs of a whole network, and breaks ties by their names. It has no use for sums. Nodes of one
/// degree are numbered by name, so once it refuses x with y, it refuses x with any later node of y's degree and score.
/// </summary>
internal abstract class NamingSink : ScoreSink
{
    /// <summary>Whether the pair is kept, for now.</summary>
    public abstract bool Offer(NodePair pair, double score);
}
