using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClusterLinkPredict.Learning.Models;

/// <summary>A row goes right where its feature is over the threshold.</summary>
internal readonly record struct Split(int Feature, float Threshold);

/// <summary>
/// A sum of complete trees of four levels. Every branch is taken for sixteen rows at once and the answers are selected
/// in registers, so no jump is mispredicted.
/// </summary>
/// <param name="Splits">There are sixteen to a tree. The root is 1, and the children of i are 2i and 2i + 1.</param>
/// <param name="Values">There are sixteen to a tree, from left to right.</param>
internal sealed record TreeEnsemble(Split[] Splits, float[] Values)
{
    public const int Leaves = 16;

    public static TreeEnsemble Empty(int trees) => new(new Split[trees * Leaves], new float[trees * Leaves]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen Predict(ReadOnlySpan<Sixteen> features)
    {
        Sixteen sum = default;
        for (int first = 0; first < Values.Length; first += Leaves)
        {
            ReadOnlySpan<Split> s = Splits.AsSpan(first, Leaves);
            ReadOnlySpan<float> v = Values.AsSpan(first, Leaves);
            Sixteen left = Choose(features, s[2], Quarter(features, s, v, 0), Quarter(features, s, v, 1)),
                right = Choose(features, s[3], Quarter(features, s, v, 2), Quarter(features, s, v, 3));
            sum += Choose(features, s[1], left, right);
        }

        return sum;
    }

    /// <summary>The lower two levels, over four of the leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Sixteen Quarter(
        ReadOnlySpan<Sixteen> features,
        ReadOnlySpan<Split> s,
        ReadOnlySpan<float> v,
        int i
    ) =>
        Choose(
            features,
            s[4 + i],
            Choose(features, s[8 + (2 * i)], Vector512.Create(v[4 * i]), Vector512.Create(v[(4 * i) + 1])),
            Choose(features, s[9 + (2 * i)], Vector512.Create(v[(4 * i) + 2]), Vector512.Create(v[(4 * i) + 3]))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Sixteen Choose(ReadOnlySpan<Sixteen> features, in Split split, Sixteen left, Sixteen right) =>
        Vector512.ConditionalSelect(
            Vector512.GreaterThan(features[split.Feature], Vector512.Create(split.Threshold)),
            right,
            left
        );
}

/// <summary>A weighted mean of trees, which find steps, and perceptrons, which are smooth.</summary>
/// <param name="OfTrees">The trees' share.</param>
internal sealed record Blend(TreeEnsemble Trees, Perceptron Perceptron, float OfTrees)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen Predict(ReadOnlySpan<Sixteen> features) =>
        (Trees.Predict(features) * OfTrees) + (Perceptron.Predict(features) * (1 - OfTrees));
}

/// <summary>A feature cut into a few ranges, between which trees may split.</summary>
/// <param name="Thresholds">They rise. A row's bin is the number of them that its value is over.</param>
/// <param name="Bins">Each row has one.</param>
internal sealed record BinnedFeature(int Feature, float[] Thresholds, byte[] Bins)
{
    public const int MostBins = 32;

    /// <summary>Each bin has about the same share of the rows that the bins before it leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static BinnedFeature Of(FeatureTable table, int feature)
    {
        float[] sample = table.SortedSample(feature);
        var cuts = new List<float>();
        for (int i = 1, first = 0; i < sample.Length; i++)
        {
            if (sample[i] > sample[i - 1] && (i - first) * (MostBins - cuts.Count) >= sample.Length - first)
            {
                cuts.Add((sample[i - 1] + sample[i]) / 2);
                first = i;
            }
        }

        float[] thresholds = [.. cuts];
        var bins = new byte[table.Rows];
        for (int first = 0; first < bins.Length; first += Floats.Lanes)
        {
            Sixteen values = table.Group(first)[feature];
            Vector512<int> over = default;
            foreach (float threshold in thresholds)
            {
                over -= Vector512.GreaterThan(values, Vector512.Create(threshold)).AsInt32();
            }

            for (int lane = 0; lane < Math.Min(Floats.Lanes, bins.Length - first); lane++)
            {
                bins[first + lane] = (byte)over[lane];
            }
        }

        return new BinnedFeature(feature, thresholds, bins);
    }
}
