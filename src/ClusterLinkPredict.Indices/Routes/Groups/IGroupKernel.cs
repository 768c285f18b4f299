using ClusterLinkPredict.Core.Kernels;

namespace ClusterLinkPredict.Indices.Routes.Groups;

/// <summary>
/// Scores the non-links of several repetitions at once, with the bits that an <see cref="IKernel"/> of the same indices
/// gives each. It serves one thread at a time, and after an exception it is spoilt.
/// </summary>
internal interface IGroupKernel
{
    /// <summary>
    /// Gives the next lane the hold-out that the training network has now. Lane 0 starts a new group.
    /// </summary>
    void Add(int lane);

    /// <summary>It loads the training network with other links, so nothing else may rely on what that held.</summary>
    /// <param name="sinks">By lane, a sink for each index.</param>
    void ScoreRows(RowBlock rows, ScoreSink[][] sinks, CancellationToken cancellation);
}
