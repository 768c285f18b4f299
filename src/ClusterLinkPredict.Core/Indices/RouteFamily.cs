using System.Collections.Immutable;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Indices;

/// <summary>The paper's nine indices.</summary>
internal sealed class RouteFamily : IndexFamily
{
    private const int MostLanes = 8;

    public override ImmutableArray<IndexKind> Kinds { get; } =
    [.. RouteIndex.All.Select(index => new IndexKind(index.Name, index.Term == RouteTerm.One ? [] : [IndexParameter.Alpha]))];

    public override int Revision => 1;

    public override bool NeedsCommonNeighbour => true;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices)
    {
        int powers = indices.DistinctBy(index => index.Alpha).Count();
        int copies = indices.Where(index => index.Alpha != 1).DistinctBy(index => index.Alpha).Count();
        return new(powers * 1.5e-9 * size.TwoStepPaths, (powers * 150L * size.Nodes) + (copies * 48L * size.Links));
    }

    /// <summary>One pass for each power of the weights.</summary>
    public override IKernel Kernel(TrainingNetwork training, ImmutableArray<IndexSpec> indices, KernelOptions options) =>
        new IndexKernels(indices.GroupBy(index => index.Alpha).SelectMany(Passes).Select(pass =>
            RaisedKernel.Of(training, pass[0].Alpha, raised => InLanes(raised, [.. pass.Select(RouteOf)], options))
        ));

    private static RouteIndex RouteOf(IndexSpec spec) =>
        RouteIndex.All.Single(index => index.Name == spec.Kind.Name) with { Name = spec.Name };

    /// <summary>CN is counted beside the lanes, so it takes none.</summary>
    private static IEnumerable<IndexSpec[]> Passes(IEnumerable<IndexSpec> indices) =>
        indices.Count(index => RouteOf(index) != RouteIndex.CommonNeighbours) <= MostLanes
            ? [[.. indices]]
            : indices.Chunk(MostLanes);

    /// <summary>The fewest lanes that hold the indices, in the widest vectors allowed.</summary>
    private static IKernel InLanes(TrainingNetwork training, ImmutableArray<RouteIndex> indices, KernelOptions options)
    {
        IKernel Of<T>()
            where T : unmanaged, ILanes<T> => new RouteKernel<T>(training, indices, options.Protocol);

        int lanes = indices.Count(index => index != RouteIndex.CommonNeighbours);
        return (lanes, options.VectorBits ?? IndexKernels.WidestVector) switch
        {
            _ when indices.Length == 1 => Of<Lanes1>(),
            (1 or 2, _) => Of<Lanes2>(),
            (3 or 4, 128) => Of<Twice<Lanes2>>(),
            (3 or 4, _) => Of<Lanes4>(),
            (_, 128) => Of<Twice<Twice<Lanes2>>>(),
            (_, 256) => Of<Twice<Lanes4>>(),
            _ => Of<Lanes8>(),
        };
    }
}
