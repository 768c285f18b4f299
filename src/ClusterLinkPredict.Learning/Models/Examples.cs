namespace ClusterLinkPredict.Learning.Models;

internal enum Loss
{
    /// <summary>The output estimates the target.</summary>
    Squares,

    /// <summary>The output estimates the log-odds that the target is 1 and not 0.</summary>
    Logistic,
}

/// <summary>What a model is fitted to. The rows are in random order.</summary>
/// <param name="Offsets">By row, what is added to the model's output before the loss is taken.</param>
internal sealed record Examples(FeatureTable Table, float[] Targets, float[] Offsets, Loss Loss)
{
    public int Count => Targets.Length;

    /// <summary>Some of the rows, with their first few features.</summary>
    public Examples Select(int[] rows, int features) =>
        new(
            Table.Select(rows, features),
            Array.ConvertAll(rows, row => Targets[row]),
            Array.ConvertAll(rows, row => Offsets[row]),
            Loss
        );
}
