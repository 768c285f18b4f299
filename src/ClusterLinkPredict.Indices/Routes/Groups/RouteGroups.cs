using System.Collections.Immutable;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Vectors;
using static ClusterLinkPredict.Indices.Routes.RouteFamily;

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

/// <summary>The paper's indices on a group of repetitions at once.</summary>
internal static class RouteGroups
{
    /// <summary>
    /// Estimates a group's non-links, scored together. Its test links cost what they do one repetition at a time.
    /// </summary>
    /// <param name="lanes">The repetitions, rounded up to whole vectors.</param>
    public static IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices, int lanes)
    {
        // The first term is for compiling the kernel and setting it up, which a small network does not repay.
        double sorting = 0.02 + (1e-7 * size.Links) + (2e-9 * size.TwoStepPaths) + (1.8e-8 * ScatteredPaths(size)),
            summing = (2.8e-10 * size.TwoStepPaths) + (3e-9 * ScatteredPaths(size));
        long bytes = (20L * size.Links) + ((100 + (32L * lanes)) * size.Nodes);
        int powers = Powers(indices);
        return new(powers * (sorting + (lanes * summing)), (powers * bytes) + RaisedBytes(size, indices));
    }

    /// <inheritdoc cref="RouteFamily.KernelOnRaised"/>
    public static IGroupKernel Kernel(TrainingNetwork raised, IEnumerable<IndexSpec> indices, KernelOptions options)
    {
        RouteIndex[] routes = [.. indices.Select(RouteOf)];
        return options.WidestVector switch
        {
            128 => new RouteGroupKernel<Lanes2>(raised, routes, options.Protocol),
            256 => new RouteGroupKernel<Lanes4>(raised, routes, options.Protocol),
            _ => new RouteGroupKernel<Lanes8>(raised, routes, options.Protocol),
        };
    }
}
