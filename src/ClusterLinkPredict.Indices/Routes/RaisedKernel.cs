using System.Collections.Immutable;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>Runs a kernel on a copy of the training network whose weights are raised to a power.</summary>
internal sealed class RaisedKernel(TrainingNetwork training, TrainingNetwork raised, IKernel kernel) : IKernel
{
    public ImmutableArray<string> Indices => kernel.Indices;

    public static IKernel Of(TrainingNetwork training, double alpha, Func<TrainingNetwork, IKernel> kernelOf)
    {
        TrainingNetwork raised = training.RaisedTo(alpha);
        return raised == training ? kernelOf(training) : new RaisedKernel(training, raised, kernelOf(raised));
    }

    public void Prepare()
    {
        raised.Load(training.HoldOut);
        kernel.Prepare();
    }

    public void ScorePairs(
        ReadOnlySpan<NodePair> pairs,
        ReadOnlySpan<double[]> scores,
        CancellationToken cancellation
    ) => kernel.ScorePairs(pairs, scores, cancellation);

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation) =>
        kernel.ScoreRows(rows, pairs, sinks, cancellation);
}
