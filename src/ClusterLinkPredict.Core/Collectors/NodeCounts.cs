namespace ClusterLinkPredict.Core.Collectors;

/// <summary>
/// Where each node's test links rank in its own list. A node has an entry for each of its test links, of which the
/// first stand for their distinct float32 scores, and the rest are 0. Partitions' counts add. Once they are all added,
/// an entry is exact wherever it has fewer than K candidates above it.
/// </summary>
/// <param name="Degrees">By judged node, its training links.</param>
/// <param name="Tests">By judged node, its test links.</param>
/// <param name="Hits">By entry, the test links that have its score.</param>
/// <param name="Above">The candidates that score more.</param>
/// <param name="At">The candidates that score the same, test links included.</param>
internal sealed record NodeCounts(int[] Degrees, int[] Tests, int[] Hits, int[] Above, int[] At)
{
    public NodeCounts Plus(NodeCounts other) =>
        this with { Hits = Sum(Hits, other.Hits), Above = Sum(Above, other.Above), At = Sum(At, other.At) };

    private static int[] Sum(int[] some, int[] others) => [.. some.Zip(others, (a, b) => a + b)];
}
