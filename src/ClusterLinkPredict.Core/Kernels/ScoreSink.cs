using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>
/// Receives one index's scores from a kernel: every pair whose score is not 0 and reaches <see cref="Floor"/>, once
/// each.
/// </summary>
internal abstract class ScoreSink
{
    /// <summary>Lower scores are of no interest. It may only rise.</summary>
    public double Floor { get; protected set; } = double.NegativeInfinity;

    /// <summary>The chunk may also hold zeros and scores under the floor, which the sink must pass over.</summary>
    public abstract void Take(ScoreChunk chunk);

    /// <summary>ΣS and ΣS² over all pairs of some rows, whatever the floor.</summary>
    public virtual void AddSums(double sum, double squares) { }
}

/// <summary>
/// Pairs and their scores under one index. The scores lie <paramref name="stride"/> apart, among those of other
/// indices.
/// </summary>
internal readonly ref struct ScoreChunk(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double> scores, int stride = 1)
{
    public ReadOnlySpan<double> Scores { get; } = scores;

    public int Stride { get; } = stride;

    public ReadOnlySpan<NodePair> Pairs { get; } = pairs;

    public double this[int pair] => Scores[pair * Stride];
}

/// <summary>
/// A sink that keeps pairs of a whole network, and breaks ties by their names. It has no use for sums. Nodes of one
/// degree are numbered by name, so once it refuses x with y, it refuses x with any later node of y's degree and score.
/// </summary>
internal abstract class NamingSink : ScoreSink
{
    /// <summary>Whether the pair ranks high enough to be kept, for now.</summary>
    public abstract bool Offer(NodePair pair, double score);
}
