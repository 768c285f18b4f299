using System.Numerics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Learning.Models;

/// <param name="Shrinkage">
/// It is added to the curvature of each leaf: under least squares, so many rows with no error.
/// </param>
/// <param name="FeatureShare">The share of the features, drawn from the seed, that each tree may use.</param>
/// <param name="MostRows">How many rows each tree is grown on.</param>
internal sealed record BoostingSettings(
    int Trees,
    float LearningRate,
    float Shrinkage,
    double FeatureShare,
    int MostRows
);

/// <summary>
/// Gradient-boosted trees, grown from histograms by Newton steps. No library does this job: ML.NET's FastTree grows one
/// model at a time in a process and cannot be cancelled, and its logistic loss, like LightGBM's, calls the platform's
/// exp, whose last bit differs between the nodes of a mixed cluster.
/// </summary>
internal sealed class Boosting
{
    private const int Bins = BinnedFeature.MostBins;

    private readonly BoostingSettings settings;
    private readonly TreeEnsemble tree = TreeEnsemble.Empty(1);
    private readonly int[] rows,
        spare;

    /// <summary>By row, the loss's slope (X) and curvature (Y).</summary>
    private readonly Vector2[] slopes;

    /// <summary>By node of the tree, the sums of those for each chosen feature and bin.</summary>
    private readonly Vector2[][] histograms;
    private readonly BinnedFeature[] chosen;

    private Boosting(BoostingSettings settings, int examples, int features)
    {
        (this.settings, slopes, chosen) = (settings, new Vector2[examples], new BinnedFeature[features]);
        (rows, spare) = (new int[Math.Min(examples, settings.MostRows)], new int[examples]);
        histograms = [.. Enumerable.Range(0, TreeEnsemble.Leaves).Select(_ => new Vector2[features * Bins])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TreeEnsemble Fit(Examples examples, BoostingSettings settings, SeededRandom random, Threads threads)
    {
        BinnedFeature[] features = Array.FindAll(
            threads.Map(examples.Table.Features, feature => BinnedFeature.Of(examples.Table, feature)),
            feature => feature.Thresholds.Length > 0
        );
        var growth = new Boosting(settings, examples.Count, (int)Math.Ceiling(settings.FeatureShare * features.Length));
        var all = TreeEnsemble.Empty(settings.Trees);
        float[] outputs = [.. examples.Offsets];
        for (int tree = 0; tree < settings.Trees; tree++)
        {
            threads.Cancellation.ThrowIfCancellationRequested();
            random.Shuffle(features);
            features.AsSpan(0, growth.chosen.Length).CopyTo(growth.chosen);
            growth.Grow(examples, outputs, random.Below(examples.Count));
            growth.tree.Splits.CopyTo(all.Splits, tree * TreeEnsemble.Leaves);
            growth.tree.Values.CopyTo(all.Values, tree * TreeEnsemble.Leaves);
            float[] steps = examples.Table.Predict(growth.tree.Predict);
            for (int row = 0; row < outputs.Length; row++)
            {
                outputs[row] += steps[row];
            }
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(Examples examples, float[] outputs, int firstRow)
    {
        Vector2 total = default;
        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i] = firstRow + i - (firstRow + i < outputs.Length ? 0 : outputs.Length);
            float output = examples.Loss == Loss.Logistic ? Floats.Chance(outputs[row]) : outputs[row],
                curvature = examples.Loss == Loss.Logistic ? output * (1 - output) : 1;
            total += slopes[row] = new Vector2(output - examples.Targets[row], curvature);
        }

        Count(rows, histograms[1]);
        Grow(1, rows, total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(int node, Span<int> members, Vector2 total)
    {
        if (node >= TreeEnsemble.Leaves)
        {
            float step = -total.X / (Math.Max(0, total.Y) + settings.Shrinkage);
            tree.Values[node - TreeEnsemble.Leaves] = settings.LearningRate * Math.Clamp(step, -4, 4);
            return;
        }

        (BinnedFeature? best, int bin, Vector2 left) = BestSplit(histograms[node], total);
        tree.Splits[node] = best is null ? new(0, float.PositiveInfinity) : new(best.Feature, best.Thresholds[bin]);
        int count = members.Length;
        if (2 * node < TreeEnsemble.Leaves)
        {
            // Only the smaller child is counted. The other's histogram is what remains of its parent's.
            count = best is null ? count : Partition(members, best.Bins, bin);
            int smaller = 2 * count <= members.Length ? 2 * node : (2 * node) + 1;
            Count(smaller == 2 * node ? members[..count] : members[count..], histograms[smaller]);
            for (int i = 0; i < histograms[node].Length; i++)
            {
                histograms[smaller ^ 1][i] = histograms[node][i] - histograms[smaller][i];
            }
        }

        Grow(2 * node, members[..count], left);
        Grow((2 * node) + 1, members[count..], total - left);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (BinnedFeature? Feature, int Bin, Vector2 Left) BestSplit(Vector2[] histogram, Vector2 total)
    {
        float shrinkage = settings.Shrinkage,
            most = total.X * total.X / (total.Y + shrinkage);
        (BinnedFeature?, int, Vector2) best = (null, 0, total);
        for (int i = 0; i < chosen.Length; i++)
        {
            Vector2 left = default;
            for (int bin = 0; bin < chosen[i].Thresholds.Length; bin++)
            {
                left += histogram[(i * Bins) + bin];
                Vector2 right = total - left;
                float gain = (left.X * left.X / (left.Y + shrinkage)) + (right.X * right.X / (right.Y + shrinkage));
                if (gain > most && Math.Min(left.Y, right.Y) >= shrinkage / 4)
                {
                    (most, best) = (gain, (chosen[i], bin, left));
                }
            }
        }

        return best;
    }

    /// <summary>Two features at a time, so that a run of rows in one bin waits less for its own sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(ReadOnlySpan<int> members, Span<Vector2> histogram)
    {
        histogram.Clear();
        Span<Vector2> unused = stackalloc Vector2[Bins];
        Vector2[] byRow = slopes;
        for (int i = 0; i < chosen.Length; i += 2)
        {
            bool last = i + 1 == chosen.Length;
            (byte[] firstBins, byte[] secondBins) = (chosen[i].Bins, chosen[last ? i : i + 1].Bins);
            Span<Vector2> first = histogram.Slice(i * Bins, Bins),
                second = last ? unused : histogram.Slice((i + 1) * Bins, Bins);
            foreach (int row in members)
            {
                Vector2 slope = byRow[row];
                first[firstBins[row]] += slope;
                second[secondBins[row]] += slope;
            }
        }
    }

    /// <returns>How many rows go left. They come first, and both parts keep their order.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Partition(Span<int> members, byte[] bins, int lastLeft)
    {
        int left = 0,
            right = 0;
        foreach (int row in members)
        {
            int goesRight = bins[row] > lastLeft ? 1 : 0;
            (members[left], spare[right]) = (row, row);
            (left, right) = (left + 1 - goesRight, right + goesRight);
        }

        spare.AsSpan(0, right).CopyTo(members[left..]);
        return left;
    }
}
