using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Kernels;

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
}
