using System.Collections.Immutable;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Core.Kernel;

/// <summary>
/// Any of <see cref="IndexCatalog.Local"/>, in the catalogue's order. This is the one place that chooses kernels and
/// their vector width.
/// </summary>
internal sealed class IndexKernels : IKernel
{
    private readonly IKernel[] kernels;

    /// <param name="vectorBits">
    /// 128, 256 or 512; by default, the widest that the processor runs well. Results do not depend on it.
    /// </param>
    public IndexKernels(
        TrainingNetwork training,
        IReadOnlyCollection<string> indices,
        Protocol protocol,
        int? vectorBits = null
    )
    {
        ImmutableArray<RouteIndex> routes = [.. RouteIndex.All.Where(index => indices.Contains(index.Name))];
        ImmutableArray<OverlapIndex> overlaps = [.. OverlapIndex.All.Where(index => indices.Contains(index.Name))];
        IKernel?[] families =
        [
            routes.IsEmpty ? null : Routes(training, routes, protocol, vectorBits ?? WidestVector),
            overlaps.IsEmpty ? null : new OverlapKernel(training, overlaps),
            indices.Contains(IndexCatalog.PreferentialAttachment) ? new AttachmentKernel(training) : null,
            indices.Contains(IndexCatalog.L3) ? new ThreeStepKernel(training) : null,
        ];
        kernels = [.. families.OfType<IKernel>()];
        Indices = [.. kernels.SelectMany(kernel => kernel.Indices)];
    }

    public static int WidestVector =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : 128;

    public ImmutableArray<string> Indices { get; }

    public void Prepare() => Array.ForEach(kernels, kernel => kernel.Prepare());

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        foreach (IKernel kernel in kernels)
        {
            kernel.ScorePairs(pairs, scores[..kernel.Indices.Length], cancellation);
            scores = scores[kernel.Indices.Length..];
        }
    }

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        foreach (IKernel kernel in kernels)
        {
            kernel.ScoreRows(rows, pairs, sinks[..kernel.Indices.Length], cancellation);
            sinks = sinks[kernel.Indices.Length..];
        }
    }

    /// <summary>The fewest lanes that hold the indices, in the widest vectors allowed.</summary>
    private static IKernel Routes(
        TrainingNetwork training,
        ImmutableArray<RouteIndex> indices,
        Protocol protocol,
        int bits
    )
    {
        IKernel Of<T>()
            where T : unmanaged, ILanes<T> => new RouteKernel<T>(training, indices, protocol);

        return (indices.Count(index => index != RouteIndex.CommonNeighbours), bits) switch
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
