using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;

namespace ClusterLinkPredict.Engine.Sweeps;

/// <summary>
/// All that decides a sweep's results, besides its network. Threads and partitions do not. Each has an entry in
/// <see cref="SweepSetting.All"/>, from which flags, batch keys, ids, equality and the stored form follow.
/// </summary>
internal sealed record SweepSettings
{
    public static SweepSettings Defaults { get; } = new();

    public int Repetitions { get; init; } = 100;

    public long Seed { get; init; } = 1;

    /// <summary>
    /// Names as <see cref="IndexCatalog.Parse"/> gives them: spelled and ordered as in the catalogue.
    /// </summary>
    public ImmutableArray<string> Indices { get; init; } = IndexCatalog.Nine;

    public double TestFraction { get; init; } = 0.1;

    public Protocol Protocol { get; init; }

    public bool RankingMetrics { get; init; }

    /// <summary>The values of K for precision and hits at K, distinct and rising.</summary>
    public ImmutableArray<int> At { get; init; } = [];

    public Trial Trial { get; init; }

    /// <summary>The hash of the test links, where they are given and not drawn.</summary>
    public string? TestLinksHash { get; init; }

    /// <summary>The hash of the given non-links, where only those are ranked with the test links.</summary>
    public string? NegativesHash { get; init; }

    /// <summary>Makes it a prediction of this many links. See <see cref="Predictions.PredictionJob"/>.</summary>
    public int? Top { get; init; }

    public MetricChoice Metrics => new(RankingMetrics, At);

    /// <summary>One test set is one repetition, and has no spread.</summary>
    public bool IsSingleTestSet => TestLinksHash is not null;

    /// <summary>The hashes of all that must be stored beside the network.</summary>
    public IEnumerable<string> Uploads => new[] { TestLinksHash, NegativesHash }.OfType<string>();

    public bool Equals(SweepSettings? other) =>
        ReferenceEquals(this, other)
        || (other is not null && SweepSetting.All.All(setting => setting.TextOf(this) == setting.TextOf(other)));

    public override int GetHashCode() => HashCode.Combine(Repetitions, Seed, Indices.Length);

    public override string ToString() =>
        string.Join(", ", SweepSetting.All.Select(setting => $"{setting.Key} = {setting.TextOf(this)}"));
}
