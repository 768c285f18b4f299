using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>Several kernels as one.</summary>
internal sealed class IndexKernels : IKernel
{
    private readonly IKernel[] parts;

    /// <summary>Any formulas, family by family. <see cref="Indices"/> gives the order of their scores.</summary>
    public IndexKernels(TrainingNetwork training, IEnumerable<IndexSpec> indices, KernelOptions options)
        : this(
            indices
                .GroupBy(index => (FormulaFamily)index.Family)
                .Select(same =>
                    same.Key.NeedsCommonNeighbour && !training.Candidates.CanJoinIn(2)
                        ? new ZeroKernel([.. same.Select(index => index.Name)])
                        : same.Key.Kernel(training, [.. same], options)
                )
        )
    { }

    public IndexKernels(IEnumerable<IKernel> kernels)
    {
        parts = [.. kernels];
        Indices = [.. parts.SelectMany(kernel => kernel.Indices)];
    }

    public ImmutableArray<string> Indices { get; }

    public void Prepare()
    {
        foreach (IKernel kernel in parts)
        {
            kernel.Prepare();
        }
    }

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
}
