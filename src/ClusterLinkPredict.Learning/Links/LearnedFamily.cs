using System.Collections.Immutable;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>The learned index, as the catalogue lists it.</summary>
internal sealed class LearnedFamily : IndexFamily
{
    public const string Name = "learned";

    public override ImmutableArray<IndexKind> Kinds { get; } = [new(Name)];

    public override int Revision => 2;

    public override bool NeedsFitting => true;

    public override bool PredictsWeights => true;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices)
    {
        // Beyond the limit, about ten pairs are within reach for each two-step path.
        double pairs =
            size.Nodes <= Reach.MostNodesForEveryPair ? size.Pairs : Math.Min(size.Pairs, 10.0 * size.TwoStepPaths);
        double walking =
            (Reach.StepsFor(size.Nodes, size.Links) - 2) * (size.Nodes * ((2.0 * size.Links) + size.Nodes));
        double examples = Math.Min(size.Links, 30_000);

        // The examples and their copies, two surveyed graphs with a block of rows, and the weight model's graphs.
        return new(
            1 + (1e-4 * examples) + (8e-8 * pairs) + (1e-9 * walking) + (3e-8 * size.TwoStepPaths),
            30_000_000 + (long)(8000 * examples) + (2400L * size.Nodes) + (90L * size.Links) + (200L * size.TestLinks)
        );
    }

    public override IKernel Kernel(
        TrainingNetwork training,
        ImmutableArray<IndexSpec> indices,
        KernelOptions options
    ) => new LearnedKernel(training, options);
}
