using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Learning.Models;

internal enum Loss
{
    /// <summary>The output estimates the target.</summary>
    Squares,

    /// <summary>The output estimates the log-odds that the target is 1 and not 0.</summary>
    Logistic,
}

/// <summary>One row of <see cref="Examples"/> under the logistic loss.</summary>
internal readonly record struct Example(ReadOnlyMemory<float> Features, float Target, float Offset);

/// <summary>What a model is fitted to. The rows are in random order.</summary>
/// <param name="Offsets">By row, what is added to the model's output before the loss is taken.</param>
internal sealed record Examples(FeatureTable Table, float[] Targets, float[] Offsets, Loss Loss)
{
    public int Count => Targets.Length;

    /// <summary>Gathers rows, with their first few features.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Examples Of(Example[] rows, int features)
    {
        var table = new FeatureTable(features, rows.Length);
        var (targets, offsets) = (new float[rows.Length], new float[rows.Length]);
        foreach (Example row in rows)
        {
            (targets[table.Rows], offsets[table.Rows]) = (row.Target, row.Offset);
            table.Add(row.Features.Span);
        }

        return new Examples(table, targets, offsets, Loss.Logistic);
    }
}
