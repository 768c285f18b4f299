using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>One network under one set of settings: its sweep as far as it has come, or why it has none.</summary>
/// <param name="Origin">Its source is empty for a sweep of no batch, since a sweep does not know its file.</param>
internal sealed record ReportEntry(BatchEntry Origin, SweepResults? Results = null, Topology? Topology = null)
{
    /// <summary>It cannot be replaced in a copy, which would keep what was worked out from it.</summary>
    public SweepResults? Results { get; } = Results;

    /// <summary>There is one for each metric that the sweep's settings ask for.</summary>
    public IReadOnlyList<Standings> Asked =>
        field ??= [.. Metric.For(Settings.Metrics).Select(metric => Standings.Of(Results!, metric))];

    /// <summary>Those that it computed: a metric that is newer than the sweep has no value at all.</summary>
    public IEnumerable<Standings> Metrics =>
        Asked.Where(standings => standings.Winner is not null || !Metric.Ranking.Contains(standings.Metric))
            .Where(standings => HasFileUnits || !Metric.OfWeights.Contains(standings.Metric));

    /// <summary>Whether its links stayed known, so that it has no figure of a ranking.</summary>
    public bool IsOfWeights => Settings.Hide == Hide.Weights;

    /// <summary>Those that tell a reader which index to use.</summary>
    public IEnumerable<Standings> Telling =>
        Metrics.Where(each => each.Winner is not null && MetricWords.Matters(each.Metric, Settings));

    /// <summary>It is equal for sweeps that have the same hold-outs and candidates.</summary>
    public object Trial =>
        (Status.Network.Hash, Settings.Protocol, Settings.TestFraction, Settings.Seed, Settings.TestLinksHash,
            Settings.NegativesHash, Settings.Hide);

    public double TestToTraining => CorrectedT.TestToTraining(Status.Size);

    /// <summary>What a results.json recorded, and the figures in it cannot give again.</summary>
    public Recorded? Recorded { get; init; }

    public string Name => Origin.Name;

    /// <summary>The settings that tell it from the report's other entries; empty where its name does.</summary>
    public string Variant { get; init; } = "";

    public IReadOnlyList<IndexCurve> Curves => Recorded?.Curves ?? [.. IndexCurve.Of(Results!)];

    public IEnumerable<Trend> ByDegree =>
        Recorded?.ByDegree.Select(trend => trend with { Subject = Label }) ?? DegreeTrends.Of(this);

    public bool IsTwoSided => Status.Network.FirstSideNodes is not null;

    /// <summary>This is the paper's L. Format 1 did not record it where the test links were given.</summary>
    public int? TestLinks => Settings.HasGivenTestLinks ? Status.Network.TestLinks : Status.Size.TestLinks;

    /// <summary>The error of guessing the mean training weight for every test link.</summary>
    public Standing MeanGuess => Shared(IsOfWeights ? Metric.WeightRmseMean : Metric.RmseMeanWeight);

    /// <summary>Whether it has errors in the file's units, which older versions did not compute.</summary>
    public bool HasFileUnits => Shared(Metric.WeightRmseMean).Summary.N > 0;

    /// <summary>It is false where all weights are equal, but for rounding, so that there are none to predict.</summary>
    public bool HasWeights =>
        IsOfWeights
        || Settings.IsSigned
        || !(MeanGuess.Summary.Mean < 1e-9)
        || Of(Metric.PearsonTest).Winner is not null;

    /// <summary>The precision of a random list; null where the candidates or the test links were not counted.</summary>
    public double? Chance =>
        Settings.NegativesHash is null ? TestLinks / (1.0 * Status.Size.Pairs - Status.Size.Links + TestLinks) : null;

    public bool BeatsChance => Deciding.Winner?.Summary.Mean > (Lists is null ? Chance ?? 0 : 0) * (1 + 1e-6);

    public bool BeatsMeanWeight => Rmse.Winner?.Summary.Mean < MeanGuess.Summary.Mean;

    public string Label => Variants.Label(Name, Variant);

    public JobStatus Status => Results?.Status ?? throw new InvalidOperationException($"{Name} has no sweep.");

    public SweepSettings Settings => (SweepSettings)Status.Settings;

    public Standings Precision => Of(Metric.Precision);

    /// <summary>It is in the file's units where only weights were hidden, and else on the paper's scale.</summary>
    public Standings Rmse => Of(IsOfWeights ? Metric.WeightRmse : Metric.Rmse);

    /// <summary>The NDCG of each node's own list, where those are judged.</summary>
    public Standings? Lists => Settings.PerNode is { } length ? this[Metric.NodeNdcgAt(length)] : null;

    /// <summary>What names the best index for links: each node's list where that was asked about.</summary>
    public Standings Deciding => Lists ?? Precision;

    /// <summary>The Pearson that the sweep's protocol reports.</summary>
    public Standings Pearson => Of(IsOfWeights ? Metric.WeightPearson : Metric.WeightAccuracy(Settings.Protocol));

    /// <summary>The paper's network that the batch says this is, or that has its name and number of links.</summary>
    public PaperNetwork? Paper =>
        Origin.Paper is { } named ? PaperNetwork.Named(named)
        : PaperNetwork.Named(Name) is { } namesake && namesake.Links == Results?.Status.Network.Links ? namesake
        : null;

    /// <summary>A sentence on why its figures are missing or not final; null where the sweep has completed.</summary>
    public string? Problem =>
        Results?.Status switch
        {
            _ when Recorded is not null => Origin.Problem,
            null => Origin.Problem,
            { Phase: JobPhase.Completed } => null,
            { Phase: JobPhase.Failed } failed => $"The sweep failed after {Progress}. {failed.Failure}".TrimEnd(),
            { Phase: JobPhase.Cancelled } => $"The sweep was cancelled after {Progress}.",
            { } going => $"The sweep is {Words.Lower(going.Phase)}, with {Progress} finished.",
        };

    private string Progress => $"{Results!.Repetitions.Length:N0} of {Words.Count(Settings.Repetitions, "repetition")}";

    /// <summary>Gives null for a metric that the sweep did not compute.</summary>
    public Standings? this[Metric metric] => Metrics.FirstOrDefault(standings => standings.Metric == metric);

    /// <summary>The origin of a sweep that was asked for by itself.</summary>
    public static BatchEntry Alone(JobStatus sweep) => new(sweep.Network.Name, "", null, null, sweep.Id, null);

    /// <summary>The paper's figure for this network, where it has one.</summary>
    public double? Published(string index, Metric metric) => IsOutside(index) ? null : Paper?.Figure(index, metric);

    public bool IsOutside(string index) => Settings.Methods.Contains(index);

    /// <summary>Whether an index's weights are its scores times λ, and not its own.</summary>
    public bool IsScaled(string index) =>
        IsOutside(index)
            ? Of(Metric.Lambda)[index]!.Summary.N > 0 || Of(Metric.WeightRmse)[index]!.Summary.N == 0
            : IndexCatalog.FamilyOf(index)?.PredictsWeights != true;

    /// <summary>The figure of a metric that is the same for every index.</summary>
    public Standing Shared(Metric metric) => Of(metric).Indices.MaxBy(standing => standing.Summary.N)!;

    /// <summary>It has no values where the sweep did not ask for the metric.</summary>
    private Standings Of(Metric metric) =>
        Asked.FirstOrDefault(standings => standings.Metric == metric) ?? Standings.Of(Results!, metric);
}

internal sealed record Recorded(string? Command, IReadOnlyList<IndexCurve> Curves, IReadOnlyList<Trend> ByDegree);
