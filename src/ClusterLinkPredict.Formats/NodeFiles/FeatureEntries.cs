using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Formats.NodeFiles;

/// <summary>Gathers the features of nodes, in any order. Memory follows the entries that are not 0.</summary>
internal sealed class FeatureEntries(Input input)
{
    private const int BytesPerEntry = 48;

    private readonly List<int> rows = [];

    // A feature's number stands above the bits of its value, so one sort of whole numbers orders a node's entries.
    private readonly List<long> entries = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int row, int feature, double value)
    {
        if ((float)value == 0)
        {
            return;
        }

        if (!float.IsFinite((float)value))
        {
            throw input.Fault($"the value {value} is too large for a feature. Scale the values down.");
        }

        input.CheckLinks(entries.Count + 1, "the features grow");
        input.Hold(BytesPerEntry, "its features");
        rows.Add(row);
        entries.Add(((long)feature << 32) | BitConverter.SingleToUInt32Bits((float)value));
    }

    /// <summary>A feature that a node has twice keeps its largest value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FeatureColumn Column(string name, int rowCount, string[] labels)
    {
        int[] starts = new int[rowCount + 1], features = new int[entries.Count];
        (var values, var own, int count) = (new float[entries.Count], new List<long>(), 0);
        var byRow = new Buckets(rowCount, CollectionsMarshal.AsSpan(rows));
        for (int row = 0; row < rowCount; starts[++row] = count)
        {
            own.Clear();
            foreach (int entry in byRow[row])
            {
                own.Add(entries[entry]);
            }

            own.Sort();
            foreach (long entry in own)
            {
                (int feature, float value) = ((int)(entry >> 32), BitConverter.Int32BitsToSingle((int)entry));
                bool isAgain = count > starts[row] && features[count - 1] == feature;
                value = isAgain ? Math.Max(values[--count], value) : value;
                (features[count], values[count++]) = (feature, value);
            }
        }

        input.Note(entries.Count - count, "repeat", "of a node's feature merged (largest value kept)");
        return new FeatureColumn(name, starts, features[..count], values[..count], labels);
    }
}
