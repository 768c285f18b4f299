using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterLinkPredict.Learning.Models;

/// <summary>What a fitted model computes. Each lane is one row, and no lane's output depends on another's.</summary>
internal delegate Sixteen Model(ReadOnlySpan<Sixteen> features);

/// <summary>Rows of features, in groups of sixteen: a group has one vector for each feature.</summary>
internal sealed class FeatureTable(int features, int capacity = Floats.Lanes)
{
    private float[] cells = new float[(capacity + Floats.Lanes - 1) / Floats.Lanes * Floats.Lanes * features];

    public int Features => features;

    public int Rows { get; private set; }

    public float this[int row, int feature] => cells[Place(row) + (feature * Floats.Lanes)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> values)
    {
        if (Rows * features == cells.Length)
        {
            Array.Resize(ref cells, Math.Max(Floats.Lanes * features, 2 * cells.Length));
        }

        Span<float> row = cells.AsSpan(Place(Rows++));
        for (int feature = 0; feature < features; feature++)
        {
            row[feature * Floats.Lanes] = values[feature];
        }
    }

    public void Clear() => Rows = 0;

    /// <summary>Copies as many of a row's first features as there is room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyRow(int row, Span<float> values)
    {
        ReadOnlySpan<float> source = cells.AsSpan(Place(row));
        for (int feature = 0; feature < values.Length; feature++)
        {
            values[feature] = source[feature * Floats.Lanes];
        }
    }

    /// <summary>Makes a row of each struct, whose fields are the features.</summary>
    public static FeatureTable Of<T>(T[] rows)
        where T : struct
    {
        var table = new FeatureTable(Unsafe.SizeOf<T>() / sizeof(float), rows.Length);
        Array.ForEach(rows, row => table.Add(Floats.FieldsOf(ref row)));
        return table;
    }

    /// <summary>The group that starts at a row. Lanes past the last row mean nothing.</summary>
    public ReadOnlySpan<Sixteen> Group(int firstRow) =>
        MemoryMarshal.Cast<float, Sixteen>(cells.AsSpan(firstRow * features, Floats.Lanes * features));

    /// <summary>A feature's values in at most 4,096 evenly spaced rows, in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] SortedSample(int feature)
    {
        var sample = new float[Math.Min(Rows, 4096)];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = this[(int)((long)i * Rows / sample.Length), feature];
        }

        Floats.Sort(sample);
        return sample;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Predict(Model model)
    {
        var outputs = new float[Rows];
        for (int first = 0; first < Rows; first += Floats.Lanes)
        {
            Sixteen group = model(Group(first));
            Floats.Numbers(new Span<Sixteen>(ref group))[..Math.Min(Floats.Lanes, Rows - first)]
                .CopyTo(outputs.AsSpan(first));
        }

        return outputs;
    }

    private int Place(int row) => ((row & -Floats.Lanes) * features) + (row & (Floats.Lanes - 1));
}
