using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterLinkPredict.Learning.Trees;

/// <summary>
/// A row goes left where its feature is at most the threshold. A child is a later split's number, or ~ a leaf's number.
/// </summary>
internal readonly record struct Split(int Feature, float Threshold, int Left, int Right);

internal sealed record Tree(Split[] Splits, float[] Leaves);

/// <summary>
/// A sum of regression trees. It takes every branch for a block of rows, from the leaves up, and selects by vector: no
/// jump is mispredicted. Each row adds its trees in the same order, so results do not depend on the vector width.
/// </summary>
internal sealed class TreeEnsemble(Tree[] trees, double offset, double scale)
{
    private static int Vectors => FeatureTable.BlockRows / Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Predict(FeatureTable table)
    {
        var predictions = new double[table.Rows];
        int mostLeaves = trees.Select(tree => tree.Leaves.Length).DefaultIfEmpty().Max();
        var (values, sums) = (new Vector<float>[2 * mostLeaves * Vectors], new Vector<float>[Vectors]);
        Span<Vector<float>> Of(int child) => values.AsSpan((mostLeaves + child) * Vectors, Vectors);

        for (int first = 0; first < table.Rows; first += FeatureTable.BlockRows)
        {
            Array.Clear(sums);
            foreach (Tree tree in trees)
            {
                for (int leaf = 0; leaf < tree.Leaves.Length; leaf++)
                {
                    MemoryMarshal.Cast<Vector<float>, float>(Of(~leaf)).Fill(tree.Leaves[leaf]);
                }

                for (int node = tree.Splits.Length - 1; node >= 0; node--)
                {
                    Split split = tree.Splits[node];
                    Choose(
                        table.Columns[split.Feature].AsSpan(first, FeatureTable.BlockRows),
                        split.Threshold,
                        Of(split.Left),
                        Of(split.Right),
                        Of(node)
                    );
                }

                Span<Vector<float>> root = Of(tree.Splits.Length > 0 ? 0 : ~0);
                for (int i = 0; i < sums.Length; i++)
                {
                    sums[i] += root[i];
                }
            }

            ReadOnlySpan<float> block = MemoryMarshal.Cast<Vector<float>, float>(sums);
            for (int row = first; row < Math.Min(table.Rows, first + block.Length); row++)
            {
                predictions[row] = offset + (scale * block[row - first]);
            }
        }

        return predictions;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Choose(
        ReadOnlySpan<float> column,
        float threshold,
        Span<Vector<float>> left,
        Span<Vector<float>> right,
        Span<Vector<float>> chosen
    )
    {
        ReadOnlySpan<Vector<float>> features = MemoryMarshal.Cast<float, Vector<float>>(column);
        var thresholds = new Vector<float>(threshold);
        for (int i = 0; i < chosen.Length; i++)
        {
            chosen[i] = Vector.ConditionalSelect(Vector.LessThanOrEqual(features[i], thresholds), left[i], right[i]);
        }
    }
}
