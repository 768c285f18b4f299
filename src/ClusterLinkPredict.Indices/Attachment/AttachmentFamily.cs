using System.Collections.Immutable;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Attachment;

/// <summary>Preferential attachment: the product of the two degrees.</summary>
internal sealed class AttachmentFamily : FormulaFamily
{
    public const string Name = "PA";

    public override ImmutableArray<IndexKind> Kinds { get; } = [new(Name)];

    public override int Revision => 1;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) =>
        new(2e-7 * (size.Nodes + size.Links), 20L * size.Nodes);

    public override IKernel Kernel(
        TrainingNetwork training,
        ImmutableArray<IndexSpec> indices,
        KernelOptions options
    ) => new AttachmentKernel(training);
}
