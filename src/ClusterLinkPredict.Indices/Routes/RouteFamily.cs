using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>The paper's nine indices.</summary>
internal sealed class RouteFamily : FormulaFamily
{
    private const int MostLanes = 8;

    public override ImmutableArray<IndexKind> Kinds { get; } = [.. RouteIndex.All.Select(index => index.Kind)];

    public override int Revision => 2;

    public override bool NeedsCommonNeighbour => true;

    /// <summary>For a small s, ln(1 + s) is about s.</summary>
    public override int PowerOfWeights(IndexSpec index, Protocol protocol)
    {
        (RouteTerm term, Divisor divisor) = (RouteOf(index).Term, RouteOf(index).Divisor);
        bool isRelative =
            divisor == Divisor.Strength || (divisor, protocol) is (Divisor.LogStrength, Protocol.Standard);
        return (int)(term.Sum + (2 * term.Product)) - (isRelative ? 1 : 0);
    }

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices)
    {
        // One index alone takes a little over half the time of nine.
        double passes = indices.GroupBy(index => index.Alpha).Sum(same => 0.52 + (0.48 * same.Count() / 9));
        double seconds = passes * ((1.5e-9 * size.TwoStepPaths) + (1.4e-8 * ScatteredPaths(size)));
        return new(seconds, (Powers(indices) * 150L * size.Nodes) + RaisedBytes(size, indices));
    }

    /// <summary>It makes one pass for each power of the weights.</summary>
    public override IKernel Kernel(TrainingNetwork training, IndexSpec[] indices, KernelOptions options)
    {
        var byAlpha = indices.GroupBy(index => index.Alpha);
        return new IndexKernels(byAlpha.Select(same => KernelOnRaised(training.RaisedTo(same.Key), same, options)));
    }

    /// <summary>Scores indices of one alpha, on a training network whose weights are raised to it.</summary>
    public static IKernel KernelOnRaised(TrainingNetwork raised, IEnumerable<IndexSpec> indices, KernelOptions options)
    {
        RouteIndex[] routes = [.. indices.Select(RouteOf)];
        var passes = routes.Chunk(LanesFor(routes) <= MostLanes ? int.MaxValue : MostLanes);
        return new IndexKernels(passes.Select(pass => InLanes(raised, pass, options)));
    }

    public static int Powers(ImmutableArray<IndexSpec> indices) => indices.DistinctBy(index => index.Alpha).Count();

    public static long RaisedBytes(NetworkSize size, ImmutableArray<IndexSpec> indices) =>
        Powers(indices.RemoveAll(index => index.Alpha == 1)) * ((48L * size.Links) + (36L * size.Nodes));

    /// <summary>About how many paths lie in packed rows, where most end in a pair of their own.</summary>
    public static double ScatteredPaths(NetworkSize size) =>
        size.TwoStepPaths / (1 + (64.0 * size.TwoStepPaths / Math.Max(1, size.Pairs)));

    public static RouteIndex RouteOf(IndexSpec spec) =>
        RouteIndex.All.Single(index => index.Name == spec.Kind.Name) with { Name = spec.Name };

    /// <summary>CN is counted beside the lanes, so it takes none.</summary>
    private static int LanesFor(RouteIndex[] indices) => indices.Count(index => index != RouteIndex.CommonNeighbours);

    /// <summary>The fewest lanes that hold the indices, in the widest vectors allowed.</summary>
    private static IKernel InLanes(TrainingNetwork training, RouteIndex[] indices, KernelOptions options)
    {
        IKernel Of<T>()
            where T : unmanaged, ILanes<T> => new RouteKernel<T>(training, indices, options.Protocol);

        return (LanesFor(indices), options.WidestVector) switch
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
