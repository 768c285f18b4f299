namespace ClusterLinkPredict.Learning.Trees;

/// <summary>
/// Rows of features, stored by column. Columns are padded to whole blocks, so that vector loops need no remainder.
/// </summary>
internal sealed class FeatureTable(int rows, int features)
{
    public const int BlockRows = 128;

    public int Rows => rows;

    public float[][] Columns { get; } =
    [.. Enumerable.Range(0, features).Select(_ => new float[(rows + BlockRows - 1) / BlockRows * BlockRows])];

    public float[] Row(int row) => Array.ConvertAll(Columns, column => column[row]);
}
