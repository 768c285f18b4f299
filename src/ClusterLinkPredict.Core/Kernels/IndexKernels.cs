using System.Collections.Immutable;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>Several kernels as one.</summary>
internal sealed class IndexKernels : IKernel
{
    /// <summary>Any indices, family by family. <see cref="Indices"/> gives the order of their scores.</summary>
    public IndexKernels(TrainingNetwork training, IEnumerable<IndexSpec> indices, KernelOptions options)
        : this(
            indices
                .GroupBy(index => index.Family)
                .Select(same =>
                    same.Key.NeedsCommonNeighbour && training.Network.IsTwoSided
                        ? new ZeroKernel([.. same.Select(index => index.Name)])
                        : same.Key.Kernel(training, [.. same], options)
                )
        )
    { }

    public IndexKernels(IEnumerable<IKernel> kernels)
    {
        Parts = [.. kernels];
        Indices = [.. Parts.SelectMany(kernel => kernel.Indices)];
    }

    /// <summary>
    /// .NET prefers 256 bits on Skylake servers, whose clock falls under 512. These kernels gain more than that costs.
    /// </summary>
    public static int WidestVector =>
        Avx512F.IsSupported ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : 128;

    public ImmutableArray<IKernel> Parts { get; }

    public ImmutableArray<string> Indices { get; }

    public void Prepare(int repetition, CancellationToken cancellation)
    {
        foreach (IKernel kernel in Parts)
        {
            kernel.Prepare(repetition, cancellation);
        }
    }

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        foreach (IKernel kernel in Parts)
        {
            kernel.ScorePairs(pairs, scores[..kernel.Indices.Length], cancellation);
            scores = scores[kernel.Indices.Length..];
        }
    }

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        foreach (IKernel kernel in Parts)
        {
            kernel.ScoreRows(rows, pairs, sinks[..kernel.Indices.Length], cancellation);
            sinks = sinks[kernel.Indices.Length..];
        }
    }
}
