using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.Sweeps;

/// <summary>A sweep's network and settings. Its results are a function of this alone.</summary>
/// <param name="Network">The training and the test links together.</param>
/// <param name="TestLinks">It is present exactly when the settings name its hash, and there are no trials.</param>
/// <param name="Negatives">Likewise.</param>
internal sealed record SweepInput(
    Network Network,
    SweepSettings Settings,
    TestLinks? TestLinks = null,
    Negatives? Negatives = null
) : IJobInput
{
    /// <summary>The links that <see cref="HoldOut.SetAside"/> has.</summary>
    public TestLinks? Validation { get; init; }

    /// <summary>
    /// By repetition, the input that it is scored on, where each has its own files. <see cref="Network"/> is then the
    /// largest of theirs.
    /// </summary>
    public ImmutableArray<SweepInput> Trials { get; init; } = [];

    /// <summary>The uploads that the trials' own parts came in.</summary>
    public IReadOnlyList<Series> Series { get; init; } = [];

    /// <summary>It is present exactly when the settings name its hash.</summary>
    public OutsideFigures? Outside { get; private init; }

    /// <summary>Where the sweep tests a prediction, this draws the hold-outs.</summary>
    public Hiding? Hiding { get; init; }

    /// <summary>See <see cref="Asks.Brief"/>.</summary>
    public bool FitsBriefly { get; init; }

    public string Id => Settings.IdFor(Network.Hash);

    /// <summary>L, the number of links that each repetition holds out, or the most that any trial does.</summary>
    public int TestLinkCount =>
        Trials.IsEmpty
            ? TestLinks?.Links.Length ?? Hiding?.Count ?? HoldOut.Size(Network.LinkCount, Settings.TestFraction)
            : Trials.Max(trial => trial.TestLinkCount);

    public NetworkSize Size => NetworkSize.Of(Network, TestLinkCount);

    public IEnumerable<IHashed> Uploads =>
        new IHashed?[] { Network, Of(1).TestLinks, Of(1).Negatives, Of(1).Validation, Scores }
            .OfType<IHashed>()
            .Concat(Series)
            .Where(upload => upload == Network || Settings.Uploads.Contains(upload.Hash))
            .DistinctBy(upload => upload.Hash);

    JobSettings IJobInput.Settings => Settings;

    private ByteBlob? Scores { get; init; }

    private SweepInput Largest => Trials.FirstOrDefault(trial => trial.Network.Hash == Network.Hash) ?? Of(1);

    /// <param name="scores">The <see cref="OutsideFigures"/> as JSON, if there are any.</param>
    public SweepInput WithScores(ByteBlob? scores)
    {
        OutsideFigures? outside = scores?.Read(OutsideFiguresJson.Default.OutsideFigures);
        SweepSettings settings = Settings with { Methods = [.. outside?.Methods ?? []], ScoresHash = scores?.Hash };
        return this with { Settings = settings, Scores = scores, Outside = outside };
    }

    /// <param name="repetition">It is counted from 1.</param>
    public SweepInput Of(int repetition) => Trials.IsEmpty ? this : Trials[repetition - 1];

    /// <param name="repetition">It is counted from 1.</param>
    public HoldOut HoldOutOf(int repetition) =>
        !Trials.IsEmpty ? Of(repetition).HoldOutOf(repetition)
        : TestLinks is { } given ? HoldOut.Of(Network, given.Links, Validation?.Links ?? [])
        : Hiding?.Draw(repetition)
            ?? HoldOut.Draw(Network, TestLinkCount, Settings.Protocol, Settings.Seed, repetition);

    /// <summary>Whether an index's lists are judged by whole rows. Given negatives are scored as pairs.</summary>
    public bool ListsByRow(string index) =>
        Settings is { PerNode: not null, NegativesHash: null } && IndexCatalog.Spec(index).Family.ListsByRow;

    /// <summary>Fits an index to a repetition's training links, and to their weights, which a sweep judges.</summary>
    /// <param name="loaded">That repetition's training network, if the caller has it.</param>
    public IndexModel Fit(string index, int repetition, TrainingNetwork? loaded, int threads, CancellationToken stop)
    {
        Asks asks = ListsByRow(index) ? Asks.Both : Asks.Pairs;
        asks |= Settings.Metrics.Ranking || Settings.NegativesHash is not null ? Asks.Rest : default;
        asks |= FitsBriefly ? Asks.Brief : default;
        var options = new FitOptions(Settings.Protocol, Settings.Seed, repetition, Hiding is null, threads, asks);
        return IndexCatalog.Fitted(index).Fit(loaded ?? TrainingNetwork.Of(HoldOutOf(repetition)), options, stop);
    }

    /// <summary>The network that the user named, so without the links that a later file adds.</summary>
    public Network GivenNetwork()
    {
        if (Settings.Trial != Trial.Later)
        {
            return Network;
        }

        HoldOut added = Largest.HoldOutOf(1);
        Link[] known = [.. Network.Links().Where(link => !added.Tests(link.Number))];
        int[] sources = Array.ConvertAll(known, link => link.Source);
        int[] targets = Array.ConvertAll(known, link => link.Target);
        double[] weights = Array.ConvertAll(known, link => Network.FileWeights[link.Number]);
        return Network.WithLinks(sources, targets, weights).Network;
    }

    public NetworkSummary Summary(string name) =>
        NetworkSummary.Of(name, Network) with
        {
            Links = Network.LinkCount - (Settings.Trial == Trial.Later ? Largest.TestLinkCount : 0),
            TestLinks = Of(1).TestLinks is null ? null : TestLinkCount,
        };

    public void Validate(int mostRepetitions) =>
        InputException.ThrowFirst(SweepValidator.Problems(this, mostRepetitions));
}
