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

/// <summary>A sink that only counts scores, so a kernel may give it a whole tie at once.</summary>
internal abstract class CountingSink : ScoreSink
{
    /// <summary>A negative count takes back pairs that a later tie wrongly includes.</summary>
    public abstract void TakeTie(double score, long count);

    /// <summary>
    /// The best score of a pair among those ties, which the sink cannot tell once pairs are taken back.
    /// </summary>
    public abstract void TakeLargest(double score);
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
