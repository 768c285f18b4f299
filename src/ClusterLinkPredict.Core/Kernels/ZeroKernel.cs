using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>Common-neighbour indices on a two-sided network: no pair across the sides has such a neighbour.</summary>
internal sealed class ZeroKernel(ImmutableArray<string> indices) : IKernel
{
    public ImmutableArray<string> Indices => indices;

    public void Prepare(int repetition, CancellationToken cancellation) { }

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        foreach (double[] ofIndex in scores)
        {
            Array.Clear(ofIndex, 0, pairs.Length);
        }
    }

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation) { }
}
