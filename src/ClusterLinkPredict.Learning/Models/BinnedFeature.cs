using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClusterLinkPredict.Learning.Models;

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
