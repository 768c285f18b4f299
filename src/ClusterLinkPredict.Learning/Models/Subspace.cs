using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Learning.Models;

/// <summary>Tall matrices of 64 columns, stored by row, for finding the strongest patterns of a sparse one.</summary>
internal static class Subspace
{
    /// <summary>A row has this many vectors.</summary>
    public const int Width = 4;

    public const int Rank = Width * Floats.Lanes;

    /// <summary>It is the same every time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Sixteen[] Random(int rows)
    {
        var (matrix, random) = (new Sixteen[rows * Width], new SeededRandom(0));
        foreach (ref float value in Floats.Numbers(matrix))
        {
            value = (float)(random.Fraction() - 0.5);
        }

        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Sixteen> Row(Sixteen[] matrix, int row) => matrix.AsSpan(row * Width, Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dot(ReadOnlySpan<Sixteen> a, ReadOnlySpan<Sixteen> b) =>
        Floats.Sum((a[0] * b[0]) + (a[1] * b[1]) + ((a[2] * b[2]) + (a[3] * b[3])));

    /// <summary>Adds a multiple of a row to a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(float factor, ReadOnlySpan<Sixteen> row, Span<Sixteen> sum)
    {
        for (int i = 0; i < Width; i++)
        {
            sum[i] = Floats.MultiplyAdd(factor, row[i], sum[i]);
        }
    }

    /// <summary>Gives each row a length of 1, unless it is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Sixteen[] Normalised(Sixteen[] matrix)
    {
        for (int x = 0; x < matrix.Length / Width; x++)
        {
            Span<Sixteen> row = Row(matrix, x);
            float scale = Floats.Ratio(1, MathF.Sqrt(Dot(row, row)));
            foreach (ref Sixteen part in row)
            {
                part = Flushed(part * scale);
            }
        }

        return matrix;
    }

    /// <summary>Products of smaller numbers would be subnormal, which is slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen Flushed(Sixteen values) =>
        values & Vector512.GreaterThan(Vector512.Abs(values), Vector512.Create(1e-9f));

    /// <summary>
    /// Modified Gram–Schmidt. One pass takes a column out of the later ones, and sums the next column's products with
    /// them. A column that the earlier ones already span becomes 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Orthonormalise(Span<Sixteen> rows)
    {
        Span<Sixteen> products = new Sixteen[Width];
        Span<float> product = Floats.Numbers(products);
        float largest = 0;
        for (int column = -1; column < Rank; column++)
        {
            (int own, int next) = (Math.Max(0, column), Math.Min(Rank - 1, column + 1));
            largest = Math.Max(largest, product[own]);
            float scale = product[own] > 1e-9f * largest ? 1 / MathF.Sqrt(product[own]) : 0;
            product[..(own + 1)].Clear();
            Sixteen a = default,
                b = default,
                c = default,
                d = default;
            for (int first = 0; first < rows.Length; first += Width)
            {
                Span<Sixteen> row = rows.Slice(first, Width);
                Span<float> cells = Floats.Numbers(row);
                float unit = column < 0 ? cells[own] : cells[own] * scale,
                    taken = -unit * scale,
                    ofNext = (taken * product[next]) + cells[next];
                a = Floats.MultiplyAdd(ofNext, row[0] = Floats.MultiplyAdd(taken, products[0], row[0]), a);
                b = Floats.MultiplyAdd(ofNext, row[1] = Floats.MultiplyAdd(taken, products[1], row[1]), b);
                c = Floats.MultiplyAdd(ofNext, row[2] = Floats.MultiplyAdd(taken, products[2], row[2]), c);
                d = Floats.MultiplyAdd(ofNext, row[3] = Floats.MultiplyAdd(taken, products[3], row[3]), d);
                cells[own] = unit;
            }

            (products[0], products[1], products[2], products[3]) = (a, b, c, d);
        }
    }
}
