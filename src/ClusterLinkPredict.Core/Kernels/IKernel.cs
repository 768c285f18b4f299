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

    /// <summary>
    /// Gives the sink the whole row of each source, even where that is empty. The kernel must have one index. A
    /// formula's scores are those of <see cref="ScorePairs"/>, but for the order of summation.
    /// </summary>
    /// <param name="sources">They rise, and may be of either side unless the network is directed.</param>
    void ScoreSources(ReadOnlySpan<int> sources, RowSink sink, CancellationToken cancellation);
}

/// <summary>Several kernels as one.</summary>
internal sealed class IndexKernels : IKernel
{
    private readonly IKernel[] parts;

    /// <summary>Any formulas, family by family. <see cref="Indices"/> gives the order of their scores.</summary>
    public IndexKernels(TrainingNetwork training, IEnumerable<IndexSpec> indices, KernelOptions options)
        : this(indices.GroupBy(index => index.Family).Select(same => OfFamily(training, [.. same], options))) { }

    public IndexKernels(IEnumerable<IKernel> kernels)
    {
        parts = [.. kernels];
        Indices = [.. parts.SelectMany(kernel => kernel.Indices)];
    }

    public ImmutableArray<string> Indices { get; }

    public void Prepare() => Array.ForEach(parts, kernel => kernel.Prepare());

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        foreach (IKernel kernel in parts)
        {
            kernel.ScorePairs(pairs, scores[..kernel.Indices.Length], cancellation);
            scores = scores[kernel.Indices.Length..];
        }
    }

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        foreach (IKernel kernel in parts)
        {
            kernel.ScoreRows(rows, pairs, sinks[..kernel.Indices.Length], cancellation);
            sinks = sinks[kernel.Indices.Length..];
        }
    }

    public void ScoreSources(ReadOnlySpan<int> sources, RowSink sink, CancellationToken cancellation) =>
        parts.Single().ScoreSources(sources, sink, cancellation);

    private static IKernel OfFamily(TrainingNetwork training, IndexSpec[] indices, KernelOptions options) =>
        indices[0].Family.NeedsCommonNeighbour && !training.Candidates.HasRoutes
            ? new ZeroKernel([.. indices.Select(index => index.Name)])
            : ((FormulaFamily)indices[0].Family).Kernel(training, indices, options);
}

/// <summary>Stands in for indices that count common neighbours, where no candidate can have one.</summary>
internal sealed class ZeroKernel(ImmutableArray<string> indices) : IKernel
{
    public ImmutableArray<string> Indices => indices;

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        foreach (double[] ofIndex in scores)
        {
            Array.Clear(ofIndex, 0, pairs.Length);
        }
    }

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation) { }

    public void ScoreSources(ReadOnlySpan<int> sources, RowSink sink, CancellationToken cancellation)
    {
        foreach (int source in sources)
        {
            sink.Take(source, [], []);
        }
    }
}
