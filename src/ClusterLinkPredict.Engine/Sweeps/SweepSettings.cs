using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Engine.Sweeps;

/// <summary>What a hold-out hides of its links.</summary>
internal enum Hide
{
    Links,
    Weights,
}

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

    public Hide Hide { get; init; }

    /// <summary>Whether the network has a negative weight. It is stored so that a report needs no network.</summary>
    public bool IsSigned { get; init; }

    /// <summary>
    /// The hash of the test links, where they are given and not drawn. Like the next two, it may be that of a
    /// <see cref="Series"/>.
    /// </summary>
    public string? TestLinksHash { get; init; }

    /// <summary>The hash of the given non-links, where only those are ranked with the test links.</summary>
    public string? NegativesHash { get; init; }

    /// <summary>The hash of the links that are neither trained on nor tested, where splits have some.</summary>
    public string? ValidationHash { get; init; }

    /// <summary>The hash of the <see cref="Series"/> of networks, where repetitions have their own.</summary>
    public string? NetworksHash { get; init; }

    /// <summary>The names of the outside methods that are judged beside the indices.</summary>
    public ImmutableArray<string> Methods { get; init; } = [];

    /// <summary>The hash of their <see cref="OutsideFigures"/>.</summary>
    public string? ScoresHash { get; init; }

    /// <summary>All that has figures, in the order of the results.</summary>
    public ImmutableArray<string> Compared => Methods.AddRange(Indices);

    /// <summary>The indices that are asked only for the test links' weights.</summary>
    public IEnumerable<string> Weighing =>
        Indices.Intersect(Hide == Hide.Weights ? IndexCatalog.ForWeights : [IndexCatalog.Calibrated]);

    /// <summary>The other indices, which score pairs.</summary>
    public ImmutableArray<string> Ranking => Indices.RemoveRange(Weighing);

    /// <summary>Those of them that need a model.</summary>
    public IEnumerable<string> Fitted => Ranking.Where(index => IndexCatalog.Spec(index).Family.NeedsFitting);

    public MetricChoice Metrics =>
        new(RankingMetrics, At, PerNode) { WeightsOnly = Hide == Hide.Weights, Signs = IsSigned };

    public bool HasGivenTestLinks => TestLinksHash is not null;

    /// <summary>One test set is one repetition, and has no spread.</summary>
    public bool IsSingleTestSet => HasGivenTestLinks && Repetitions == 1;

    public override int AllRepetitions => Repetitions;

    public override IEnumerable<string> IndicesUsed => Indices;

    public override IEnumerable<string> Uploads =>
        new[] { TestLinksHash, NegativesHash, ValidationHash, NetworksHash, ScoresHash }.OfType<string>();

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
            (JobOptions.Hide, Hide == Hide.Links ? null : Hide),
            (JobOptions.Signed, IsSigned ? true : null),
            (JobOptions.NegativesHash, NegativesHash),
            (JobOptions.ValidationHash, ValidationHash),
            (JobOptions.NetworksHash, NetworksHash),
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
            Hide = values.Choice<Hide>(JobOptions.Hide) ?? Defaults.Hide,
            IsSigned = values.Switch(JobOptions.Signed) ?? false,
            NegativesHash = values.Text(JobOptions.NegativesHash),
            ValidationHash = values.Text(JobOptions.ValidationHash),
            NetworksHash = values.Text(JobOptions.NetworksHash),
            Methods = values.List(MethodsOption) ?? [],
            ScoresHash = values.Text(JobOptions.ScoresHash),
        };

    public override NetworkSize SizeOf(NetworkSummary network)
    {
        int testLinks = network.TestLinks ?? HoldOut.Size(network.Links, TestFraction);
        int links = network.Links + (Trial == Trial.Later ? testLinks : 0);
        return network.SizeWith(links, testLinks);
    }

    public override SweepInput InputOf(Network network, Func<string, IHashed> upload)
    {
        Dictionary<string, IHashed> given = Uploads.Distinct().ToDictionary(hash => hash, upload);
        SweepInput Trial(int place)
        {
            IHashed Part(string hash) => given[hash] is Series series ? series.Parts[place] : given[hash];
            var tests = IJobInput.Upload<TestLinks>(TestLinksHash, Part);
            var negatives = IJobInput.Upload<Negatives>(NegativesHash, Part);
            var validation = IJobInput.Upload<TestLinks>(ValidationHash, Part);
            SweepSettings own = this with
            {
                TestLinksHash = tests?.Hash,
                NegativesHash = negatives?.Hash,
                ValidationHash = validation?.Hash,
                NetworksHash = null,
            };
            Network whole = IJobInput.Upload<Network>(NetworksHash, Part) ?? network;
            return new SweepInput(whole, own, tests, negatives) { Validation = validation };
        }

        Series[] varying = [.. given.Values.OfType<Series>()];
        if (varying.Any(series => series.Parts.Length != Repetitions))
        {
            throw new InputException("The uploads are not those of this many repetitions. Submit the sweep again.");
        }

        SweepInput input = varying is []
            ? Trial(0)
            : new SweepInput(network, this) { Trials = [.. Enumerable.Range(0, Repetitions).Select(Trial)] };
        return input.WithScores(IJobInput.Upload<ByteBlob>(ScoresHash, hash => given[hash])) with { Series = varying };
    }

    public bool Equals(SweepSettings? other) => HasValuesOf(other);

    public override int GetHashCode() => HashCode.Combine(Repetitions, Seed, Indices.Length);
}
