using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// One step of a <see cref="Walk"/> on a training network: the value at each node is multiplied by that node's scale,
/// and passed on to each neighbour, times their link's weight. A walk that follows arrows goes from target to target.
/// </summary>
internal sealed class WalkMatrix
{
    private readonly Walk walk;
    private readonly BlockProduct product;

    /// <summary>By node, those that a step to it comes from.</summary>
    private readonly StepLists inward;

    private bool isProductLoaded;

    /// <param name="training">Its weights are raised to the walk's power.</param>
    public WalkMatrix(TrainingNetwork training, Walk walk, int vectorBits)
    {
        (Training, this.walk, FollowsArrows) = (training, walk, walk.FollowsArrows(training.Candidates));
        Debug.Assert(!FollowsArrows || walk.Alpha is null, "Lists that follow arrows have no weights.");
        Outward = FollowsArrows ? StepLists.For(training, copies: 2) : new(training.Starts, training.Neighbours);
        inward = FollowsArrows ? StepLists.For(training, copies: 1) : Outward;
        Scales = LargeArray.Pinned<double>(training.NodeCount);
        Weights = walk.Alpha is null ? null : training.Weights;
        product = new BlockProduct(inward, vectorBits);
    }

    public TrainingNetwork Training { get; }

    public bool FollowsArrows { get; }

    /// <summary>By node, those that a step from it leads to.</summary>
    public StepLists Outward { get; }

    /// <summary>By node, 1 ÷ the walk's divisor, or 0 where that is 0.</summary>
    public double[] Scales { get; }

    /// <summary>They are laid out as the training network's lists, and are null where the walk ignores them.</summary>
    public double[]? Weights { get; }

    /// <summary>Where the walks of so many steps from a node end.</summary>
    public NodeRange Ends(int from, int steps) =>
        FollowsArrows ? Training.Candidates.Targets : Training.Candidates.EndsOfWalks(from, steps);

    /// <summary>A dense step lays its lists out on first use, which a wide network may never come to.</summary>
    public void Multiply(Block from, Block to, int first, int end)
    {
        if (!isProductLoaded)
        {
            product.Load(Weights);
            isProductLoaded = true;
        }

        product.Multiply(from, to, first, end);
    }

    /// <summary>They are in the order of the node's neighbours, or empty where the walk ignores them.</summary>
    public ReadOnlySpan<double> WeightsOf(int node) =>
        Weights is null ? [] : Weights.AsSpan(Training.Starts[node], Training.Degree(node));

    /// <summary>What one step brings to a node, from scaled values by node that lie some way apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Pull(ReadOnlySpan<double> scaled, int stride, int node)
    {
        ReadOnlySpan<int> neighbours = inward.NeighboursOf(node);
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
        Training.Follow();
        isProductLoaded = false;
        if (FollowsArrows)
        {
            Outward.LoadOutward(Training);
            inward.LoadInward(Training);
        }

        for (int node = 0; node < Training.NodeCount; node++)
        {
            double size = walk.Alpha is null ? Outward.Degree(node) : Training.Strengths[node];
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

/// <summary>
/// Eight rows of a dense matrix with a column for each node. A node's eight cells fill one cache line.
/// </summary>
internal sealed unsafe class Block(int nodes)
{
    public const int Rows = 8;

    private readonly AlignedArray<double> cells = new(checked((ZeroColumn(nodes) + 1) * Rows));

    public int Nodes => nodes;

    /// <summary>It is valid while this block is reachable, up to and including the <see cref="ZeroColumn"/>.</summary>
    public double* Start => cells.Items;

    public ref double this[int node, int lane] => ref Cells(node, node + 1)[lane];

    /// <summary>A column past the nodes that always holds zeros, for padding to point at.</summary>
    public static int ZeroColumn(int nodes) => nodes + BlockProduct.Together;

    /// <summary>The cells of the nodes from <paramref name="first"/> up to <paramref name="end"/>, by node.</summary>
    public Span<double> Cells(int first, int end) =>
        new Span<double>(Start, nodes * Rows)[(first * Rows)..(end * Rows)];

    /// <summary>Adds a multiple of another block's cells. The product is rounded before it is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Block other, double factor, int first, int end)
    {
        Debug.Assert(other.Nodes == nodes && Rows % Vector<double>.Count == 0, "The cells are whole vectors.");
        Span<Vector<double>> sums = Vectors(first, end);
        Span<Vector<double>> terms = other.Vectors(first, end);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i] * factor;
        }
    }

    /// <summary>Multiplies each node's cells by that node's factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale(ReadOnlySpan<double> factors, int first, int end)
    {
        Span<Vector<double>> vectors = Vectors(first, end);
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] *= factors[first + (int)((uint)i / (uint)(Rows / Vector<double>.Count))];
        }
    }

    private Span<Vector<double>> Vectors(int first, int end) =>
        MemoryMarshal.Cast<double, Vector<double>>(Cells(first, end));
}
