using System.Collections.Immutable;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Indices;

/// <summary>L3, which sees three steps far.</summary>
internal sealed class ThreeStepFamily : IndexFamily
{
    public override ImmutableArray<IndexKind> Kinds { get; } = [new(IndexCatalog.L3)];

    public override int Revision => 1;

    public override string Group => "walks";

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) =>
        new(1.5e-9 * size.Nodes * size.Links, 50L * size.Nodes);

    public override IKernel Kernel(TrainingNetwork training, ImmutableArray<IndexSpec> indices, KernelOptions options) =>
        new ThreeStepKernel(training);
}
