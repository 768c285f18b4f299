using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Indices.Walks;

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
