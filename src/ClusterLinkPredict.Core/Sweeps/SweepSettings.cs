using System.Collections.Immutable;
using ClusterLinkPredict.Core.Indices;

namespace ClusterLinkPredict.Core.Sweeps;

/// <summary>All that decides a sweep's results, besides its network. Threads and partitions do not.</summary>
internal sealed record SweepSettings
{
    public int Repetitions { get; init; } = 100;

    public long Seed { get; init; } = 1;

    /// <summary>
    /// Names as <see cref="IndexCatalog.Parse"/> gives them: spelled and ordered as in the catalogue.
    /// </summary>
    public ImmutableArray<string> Indices { get; init; } = IndexCatalog.Nine;

    public double TestFraction { get; init; } = 0.1;

    public Protocol Protocol { get; init; }

    public bool RankingMetrics { get; init; }

    /// <summary>The hash of the given test links, where the sweep is one repetition that holds them out.</summary>
    public string? TestLinksHash { get; init; }

    public bool Equals(SweepSettings? other) =>
        other is not null && Scalars == other.Scalars && Indices.SequenceEqual(other.Indices);

    public override int GetHashCode() => Scalars.GetHashCode();

    private (int, long, double, Protocol, bool, string?) Scalars =>
        (Repetitions, Seed, TestFraction, Protocol, RankingMetrics, TestLinksHash);
}
