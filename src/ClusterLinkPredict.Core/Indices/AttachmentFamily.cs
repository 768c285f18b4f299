using System.Collections.Immutable;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Indices;

/// <summary>Preferential attachment: the product of the two degrees.</summary>
internal sealed class AttachmentFamily : IndexFamily
{
    public override ImmutableArray<IndexKind> Kinds { get; } = [new(IndexCatalog.PreferentialAttachment)];

    public override int Revision => 1;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) =>
        new(2e-7 * (size.Nodes + size.Links), 20L * size.Nodes);

    public override IKernel Kernel(
        TrainingNetwork training,
        ImmutableArray<IndexSpec> indices,
        KernelOptions options
    ) => new AttachmentKernel(training);
}
