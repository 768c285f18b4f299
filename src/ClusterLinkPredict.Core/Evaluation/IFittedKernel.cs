using ClusterLinkPredict.Core.Kernel;

namespace ClusterLinkPredict.Core.Evaluation;

/// <summary>The kernel of an index that is fitted to the training links, and has more to say than its scores.</summary>
internal interface IFittedKernel : IKernel
{
    /// <summary>
    /// Follows the scoring of a whole repetition. It may replace the figures that judge weights, and add a note. The
    /// test links are given to be judged against, and must not change a score.
    /// </summary>
    IndexFigures Amend(
        IndexFigures figures,
        ReadOnlySpan<NodePair> testPairs,
        ReadOnlySpan<double> testWeights,
        CancellationToken cancellation
    );
}
