using System.Collections.Immutable;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>Which metrics are asked for, and so how far down the ranking candidates must be counted.</summary>
/// <param name="At">The values of K, rising.</param>
internal sealed record MetricChoice(bool Ranking, ImmutableArray<int> At)
{
    /// <summary>
    /// A test link with this many candidates over it counts for no metric. Hits at K pass over the other test links,
    /// so they reach K places beyond L.
    /// </summary>
    public long Places(int testLinks) => Ranking ? long.MaxValue : testLinks + (At.IsEmpty ? 0L : At[^1]);
}
