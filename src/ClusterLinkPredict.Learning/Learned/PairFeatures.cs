using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Learning.Trees;

namespace ClusterLinkPredict.Learning.Learned;

/// <summary>
/// All that a model knows of a pair: the nine scores, the two nodes' degrees, strengths and mean weights, and some of
/// their ratios, which trees cannot form. A linked pair is described as if that one link were held out, so each link is
/// an example of a missing one.
/// </summary>
/// <remarks>
/// Holding out x–y changes no route x–z–y, nor the degree or strength of any z: only those of x and y need mending.
/// </remarks>
internal sealed class PairFeatures
{
    public const int Count = 21;

    /// <summary>Columns that are also read by name.</summary>
    public const int CN = 0,
        WCN = 1,
        RWCN = 2,
        RA = 6,
        RWRA = 8,
        LowerMeanWeight = 13,
        HigherMeanWeight = 14;

    private const int PairsAtOnce = 1 << 16;

    private readonly IndexKernels kernels;

    public PairFeatures(TrainingNetwork known)
    {
        (Known, kernels) = (known, new IndexKernels(known, IndexCatalog.Nine, new KernelOptions()));
        kernels.Prepare(1, CancellationToken.None);
    }

    public TrainingNetwork Known { get; }

    /// <summary>A model's output for any number of pairs, in bounded memory.</summary>
    public double[] Apply(NodePair[] pairs, Func<FeatureTable, double[]> model, CancellationToken cancellation)
    {
        var outputs = new double[pairs.Length];
        for (int first = 0; first < pairs.Length; first += PairsAtOnce)
        {
            model(Of(pairs.AsSpan(first, Math.Min(PairsAtOnce, pairs.Length - first)), cancellation))
                .CopyTo(outputs, first);
        }

        return outputs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FeatureTable Of(ReadOnlySpan<NodePair> pairs, CancellationToken cancellation)
    {
        var table = new FeatureTable(pairs.Length, Count);
        double[][] nine = [.. IndexCatalog.Nine.Select(_ => new double[table.Rows])];
        kernels.ScorePairs(pairs, nine, cancellation);
        for (int row = 0; row < pairs.Length; row++)
        {
            (int x, int y) = pairs[row];
            int place = Known.NeighboursOf(x).BinarySearch(y);
            double? own = place < 0 ? null : Known.WeightsOf(x)[place];
            ((int kx, double sx, double mx), (int ky, double sy, double my)) = (Without(x, own), Without(y, own));
            double cn = nine[CN][row];
            ReadOnlySpan<double> rest =
            [
                Math.Min(kx, ky),
                Math.Max(kx, ky),
                Math.Min(sx, sy),
                Math.Max(sx, sy),
                Math.Min(mx, my),
                Math.Max(mx, my),
                Ratio(cn, Math.Min(kx, ky)),
                Ratio(cn, Math.Max(kx, ky)),
                Ratio(nine[RA][row], cn),
                Ratio(nine[WCN][row], cn),
                Ratio(nine[RWCN][row], cn),
                Ratio(nine[RWRA][row], nine[RA][row]),
            ];
            for (int feature = 0; feature < Count; feature++)
            {
                table.Columns[feature][row] = (float)(
                    feature < nine.Length ? nine[feature][row] : rest[feature - nine.Length]
                );
            }
        }

        return table;
    }

    public static NodePair[] PairsOf(IEnumerable<Link> links) =>
        [.. links.Select(link => new NodePair(link.Source, link.Target))];

    private static double Ratio(double a, double b) => b > 0 ? a / b : 0;

    /// <summary>A node with no other link takes the network's mean weight as its own.</summary>
    private (int Degree, double Strength, double MeanWeight) Without(int node, double? link)
    {
        int degree = Known.Degree(node) - (link is null ? 0 : 1);
        double strength = Math.Max(0, Known.Strengths[node] - (link ?? 0));
        return degree == 0 ? (0, 0, Known.MeanWeight) : (degree, strength, strength / degree);
    }
}
