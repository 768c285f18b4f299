using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Engine.Sweeps;

internal sealed record SweepSettings : JobSettings
{
    private static readonly JobOption MethodsOption = new("methods", OptionKind.List);

    public static SweepSettings Defaults { get; } = new();

    public override JobKind Kind => JobKind.Sweep;

    public int Repetitions { get; init; } = 100;

    /// <summary>They are spelled and ordered as <see cref="IndexCatalog.Parse"/> gives them.</summary>
    public ImmutableArray<string> Indices { get; init; } = IndexCatalog.Nine;

    public double TestFraction { get; init; } = 0.1;

    public Protocol Protocol { get; init; }

    public bool RankingMetrics { get; init; }

    /// <summary>The values of K for precision and hits at K, distinct and rising.</summary>
    public ImmutableArray<int> At { get; init; } = [];

    /// <summary>The length of each node's own list, where those are judged.</summary>
    public int? PerNode { get; init; }

    public Trial Trial { get; init; }

    /// <summary>The hash of the test links, where they are given and not drawn.</summary>
    public string? TestLinksHash { get; init; }

    /// <summary>The hash of the given non-links, where only those are ranked with the test links.</summary>
    public string? NegativesHash { get; init; }

    /// <summary>The names of the outside methods that are judged beside the indices.</summary>
    public ImmutableArray<string> Methods { get; init; } = [];

    /// <summary>The hash of their <see cref="OutsideFigures"/>.</summary>
    public string? ScoresHash { get; init; }

    /// <summary>All that has figures, in the order of the results.</summary>
    public ImmutableArray<string> Compared => Methods.AddRange(Indices);

    /// <summary>The indices that need a model.</summary>
    public IEnumerable<string> Fitted => Indices.Where(index => IndexCatalog.Spec(index).Family.NeedsFitting);

    public MetricChoice Metrics => new(RankingMetrics, At, PerNode);

    /// <summary>One test set is one repetition, and has no spread.</summary>
    public bool IsSingleTestSet => TestLinksHash is not null;

    public override int AllRepetitions => Repetitions;

    public override IEnumerable<string> IndicesUsed => Indices;

    public override IEnumerable<string> Uploads => new[] { TestLinksHash, NegativesHash, ScoresHash }.OfType<string>();

    public override IEnumerable<(JobOption, object?)> Fields =>
        [
            (JobOptions.Repetitions, Repetitions),
            (JobOptions.Seed, Seed),
            (JobOptions.Protocol, Protocol),
            (JobOptions.Indices, Indices),
            (JobOptions.TestFraction, TestFraction),
            (JobOptions.RankingMetrics, RankingMetrics),
            (JobOptions.TestLinksHash, TestLinksHash),
            (JobOptions.At, At.IsEmpty ? null : At),
            (JobOptions.PerNode, PerNode),
            (JobOptions.Trial, Trial),
            (JobOptions.NegativesHash, NegativesHash),
            (MethodsOption, Methods.IsEmpty ? null : Methods),
            (JobOptions.ScoresHash, ScoresHash),
        ];

    /// <summary>The indices stay as they are written, whatever the catalogue now holds.</summary>
    public static SweepSettings Read(OptionValues values) =>
        new()
        {
            Repetitions = values.WholeNumber<int>(JobOptions.Repetitions) ?? Defaults.Repetitions,
            Seed = values.WholeNumber<long>(JobOptions.Seed) ?? Defaults.Seed,
            Protocol = values.Choice<Protocol>(JobOptions.Protocol) ?? Defaults.Protocol,
            Indices = values.List(JobOptions.Indices) ?? Defaults.Indices,
            TestFraction = values.Number(JobOptions.TestFraction) ?? Defaults.TestFraction,
            RankingMetrics = values.Switch(JobOptions.RankingMetrics) ?? Defaults.RankingMetrics,
            TestLinksHash = values.Text(JobOptions.TestLinksHash),
            At = values.WholeNumbers(JobOptions.At) ?? [],
            PerNode = values.Count(JobOptions.PerNode),
            Trial = values.Choice<Trial>(JobOptions.Trial) ?? Defaults.Trial,
            NegativesHash = values.Text(JobOptions.NegativesHash),
            Methods = values.List(MethodsOption) ?? [],
            ScoresHash = values.Text(JobOptions.ScoresHash),
        };

    public override NetworkSize SizeOf(NetworkSummary network)
    {
        int testLinks = network.TestLinks ?? HoldOut.Size(network.Links, TestFraction);
        int links = network.Links + (Trial == Trial.Later ? testLinks : 0);
        return new NetworkSize(network.Nodes, links, network.TwoStepPaths, testLinks, network.FirstSideNodes ?? 0);
    }

    public override SweepInput InputOf(Network network, Func<string, IHashed> upload)
    {
        var testLinks = IJobInput.Upload<TestLinks>(TestLinksHash, upload);
        var input = new SweepInput(network, this, testLinks, IJobInput.Upload<Negatives>(NegativesHash, upload));
        return input.WithScores(IJobInput.Upload<ByteBlob>(ScoresHash, upload));
    }

    public bool Equals(SweepSettings? other) => HasValuesOf(other);

    public override int GetHashCode() => HashCode.Combine(Repetitions, Seed, Indices.Length);
}
