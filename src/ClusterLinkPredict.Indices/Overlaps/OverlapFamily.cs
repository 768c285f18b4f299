using System.Collections.Immutable;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Overlaps;

/// <summary>Jaccard and its kin.</summary>
internal sealed class OverlapFamily : FormulaFamily
{
    public override ImmutableArray<IndexKind> Kinds { get; } =
    [.. OverlapIndex.All.Select(index => new IndexKind(index.Name))];

    public override int Revision => 2;

    public override bool NeedsCommonNeighbour => true;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) =>
        new(
            (1e-9 * size.TwoStepPaths) + (5e-9 * indices.Length * Math.Min(size.TwoStepPaths, size.Pairs)),
            40L * size.Nodes
        );

    public override IKernel Kernel(
        TrainingNetwork training,
        ImmutableArray<IndexSpec> indices,
        KernelOptions options
    ) =>
        new OverlapKernel(
            training,
            [.. indices.Select(spec => OverlapIndex.All.Single(index => index.Name == spec.Name))]
        );
}
