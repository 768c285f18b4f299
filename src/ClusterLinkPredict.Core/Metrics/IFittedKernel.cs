using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>The kernel of an index that is fitted to the training links, and has more to say than its scores.</summary>
internal interface IFittedKernel : IKernel
{
    /// <summary>Once it is prepared: what must be shown with a prediction that it ranks.</summary>
    string? Note => null;

    /// <summary>Once it is prepared: the size of its shortlist, where it does not score every pair.</summary>
    int? Shortlist => null;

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
