using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Learning.Models;
using static ClusterLinkPredict.Learning.Models.Subspace;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// The network as its 64 strongest patterns would rebuild it. Subspace iteration gives an orthonormal Q whose columns
/// come roughly by falling size of eigenvalue, negative ones included, and Q·(AQ)ᵀ is then A at low rank.
/// </summary>
internal sealed class Spectrum
{
    /// <summary>In a wider network so few patterns say little, and would take more memory than all else.</summary>
    public const int MostNodes = 250_000;

    private const int Rounds = 3;

    private static readonly Sixteen FirstSix = Vector512.LessThan(Sixteen.Indices, Vector512.Create(6f));

    private readonly Sixteen[] basis,
        image;

    /// <summary>By node, the lengths of the first 16 and of all 64 numbers of its row of AQ.</summary>
    private readonly (float Short, float Whole)[] lengths;

    private readonly float[] damping;

    public Spectrum(Graph graph, CancellationToken cancellation)
        : this(graph, null, cancellation) { }

    /// <param name="stronger">Where it is given, these are the 64 strongest patterns of what it leaves.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Spectrum(Graph graph, Spectrum? stronger, CancellationToken cancellation)
    {
        int n = graph.NodeCount;
        (basis, image, lengths) = (new Sixteen[n * Width], Subspace.Random(n), new (float, float)[n]);
        damping = [.. Enumerable.Range(0, n).Select(x => 1 / MathF.Sqrt(MathF.Sqrt(graph.Degree(x) + 1)))];
        for (int round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            Multiply(graph, image, basis);
            stronger?.TakeOutOf(basis);
            Orthonormalise(basis);
            Multiply(graph, basis, image);
        }

        double kept = 0,
            all = 0;
        for (int x = 0; x < n; x++)
        {
            ReadOnlySpan<Sixteen> a = image.AsSpan(x * Width, Width);
            lengths[x] = (MathF.Sqrt(Floats.Sum(a[0] * a[0])), MathF.Sqrt(Dot(a, a)));
            kept += Dot(a, a);
            foreach (int z in graph.NeighboursOf(x))
            {
                all += damping[x] * damping[x] * damping[z] * damping[z];
            }
        }

        Explained = Floats.Ratio((float)kept, (float)all);
    }

    /// <summary>The share of the damped links' sum of squares that the patterns hold.</summary>
    public float Explained { get; }

    /// <summary>The pair's entry at the full rank, on a scale where a link is 1.</summary>
    public float Rebuilt(int x, int y) =>
        (Dot(Row(basis, x), Row(image, y)) + Dot(Row(basis, y), Row(image, x))) / (2 * damping[x] * damping[y]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(int x, int y, ref DetailFeatures f)
    {
        ReadOnlySpan<Sixteen> q = basis.AsSpan(x * Width, Width),
            a = image.AsSpan(x * Width, Width),
            b = image.AsSpan(y * Width, Width);
        f.Rank6 = Floats.Sum((q[0] * b[0]) & FirstSix);
        f.Rank16 = Floats.Sum(q[0] * b[0]);
        f.Rank32 = f.Rank16 + Floats.Sum(q[1] * b[1]);
        f.Rank64 = Dot(q, b);
        f.Cosine16 = Floats.Sum(a[0] * b[0]) / ((lengths[x].Short * lengths[y].Short) + 1e-6f);
        f.Cosine64 = Dot(a, b) / ((lengths[x].Whole * lengths[y].Whole) + 1e-6f);
        f.ExplainedOfY = lengths[y].Whole;
    }

    /// <summary>Leaves of a matrix's columns only what is at right angles to the patterns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeOutOf(Sixteen[] matrix)
    {
        var overlaps = new Sixteen[Rank * Width];
        ReadOnlySpan<float> cells = Floats.Numbers(basis);
        for (int cell = 0; cell < cells.Length; cell++)
        {
            Add(cells[cell], Row(matrix, cell / Rank), Row(overlaps, cell % Rank));
        }

        for (int cell = 0; cell < cells.Length; cell++)
        {
            Add(-cells[cell], Row(overlaps, cell % Rank), Row(matrix, cell / Rank));
        }
    }

    /// <summary>Multiplies by A with each link damped a little, so that hubs do not take the patterns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(Graph graph, Sixteen[] source, Sixteen[] product)
    {
        for (int x = 0; x < graph.NodeCount; x++)
        {
            Sixteen a = default,
                b = default,
                c = default,
                d = default;
            foreach (int z in graph.NeighboursOf(x))
            {
                ReadOnlySpan<Sixteen> row = source.AsSpan(z * Width, Width);
                float factor = damping[x] * damping[z];
                a = Floats.MultiplyAdd(factor, row[0], a);
                b = Floats.MultiplyAdd(factor, row[1], b);
                c = Floats.MultiplyAdd(factor, row[2], c);
                d = Floats.MultiplyAdd(factor, row[3], d);
            }

            Span<Sixteen> sums = product.AsSpan(x * Width, Width);
            (sums[0], sums[1], sums[2], sums[3]) = (Flushed(a), Flushed(b), Flushed(c), Flushed(d));
        }
    }
}
