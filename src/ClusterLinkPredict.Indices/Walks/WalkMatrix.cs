using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// One step of a <see cref="Walk"/> on a training network: the value at each node is multiplied by that node's scale,
/// and passed on to each neighbour, times their link's weight.
/// </summary>
/// <param name="training">Its weights are raised to the walk's power.</param>
internal sealed class WalkMatrix(TrainingNetwork training, Walk walk, int vectorBits)
{
    private BlockProduct? product;
    private bool isProductLoaded;

    public TrainingNetwork Training => training;

    /// <summary>By node, 1 ÷ the walk's divisor, or 0 where that is 0.</summary>
    public double[] Scales { get; } = LargeArray.Pinned<double>(training.NodeCount);

    /// <summary>They are laid out as the training network's lists, and are null where the walk ignores them.</summary>
    public double[]? Weights { get; } = walk.Alpha is null ? null : training.Weights;

    /// <summary>It is laid out on first use, which a wide network may never come to.</summary>
    public BlockProduct Product
    {
        get
        {
            product ??= new BlockProduct(training, vectorBits);
            if (!isProductLoaded)
            {
                product.Load(Weights);
                isProductLoaded = true;
            }

            return product;
        }
    }

    /// <summary>They are in the order of the node's neighbours, or empty where the walk ignores them.</summary>
    public ReadOnlySpan<double> WeightsOf(int node) =>
        Weights is null ? [] : Weights.AsSpan(training.Starts[node], training.Degree(node));

    /// <summary>What one step brings to a node, from scaled values by node that lie some way apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Pull(ReadOnlySpan<double> scaled, int stride, int node)
    {
        ReadOnlySpan<int> neighbours = training.NeighboursOf(node);
        ReadOnlySpan<double> weights = WeightsOf(node);
        double sum = 0;
        for (int i = 0; i < neighbours.Length; i++)
        {
            double value = scaled[neighbours[i] * stride];
            sum += weights.IsEmpty ? value : value * weights[i];
        }

        return sum;
    }

    /// <summary>It must follow each load of the training network.</summary>
    public void Load()
    {
        training.Follow();
        isProductLoaded = false;
        for (int node = 0; node < training.NodeCount; node++)
        {
            double size = walk.Alpha is null ? training.Degree(node) : training.Strengths[node];
            Scales[node] = walk.Divisor switch
            {
                _ when size == 0 => 0,
                WalkDivisor.RootOfSize => 1 / Math.Sqrt(size),
                WalkDivisor.Size => 1 / size,
                _ => 1,
            };
        }
    }
}
