using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>
/// Scores a family of indices on one <see cref="TrainingNetwork"/>, for one thread at a time. After an exception it is
/// spoilt.
/// </summary>
internal interface IKernel
{
    /// <summary>The order of the scores and sinks below.</summary>
    ImmutableArray<string> Indices { get; }

    /// <summary>It must follow each load of the training network, before any scoring.</summary>
    void Prepare() { }

    /// <summary>
    /// Fills scores[index][pair] for unlinked pairs, with the same bits that <see cref="ScoreRows"/> gives them.
    /// </summary>
    void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation);

    /// <summary>
    /// Scores the pairs whose source lies in <paramref name="rows"/>. A kernel whose scores are never negative may
    /// share out the pairs among the blocks in any fixed way, since the zeros are counted only when all are merged.
    /// </summary>
    void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation);
}
