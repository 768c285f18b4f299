using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>
/// Plans the sweep by which auto picks an index, and reads its results. The plan follows from the network's size and
/// never from a clock, so a busy or slow machine makes the same choice.
/// </summary>
internal sealed class ChooseStage : Stage
{
    public const int FewestLinks = 20;

    /// <summary>The estimated seconds of one core that a hold-out of all the tried indices may take.</summary>
    private const double MostSeconds = 300;

    /// <summary>There are as many hold-outs as are estimated to take this many seconds.</summary>
    private const double SecondsToRepeat = 30;

    private const int MostHoldOuts = 10;
    private const int ShortestHead = 50;

    private readonly PredictionSettings settings;
    private readonly string usual;
    private readonly int top;

    /// <summary>
    /// Precision among a few pairs is noisy, and on a dense network many indices get them all right. So indices are
    /// compared at the list's length, and at three and ten times that, as far as there are test links.
    /// </summary>
    private readonly int[] heads;

    public ChooseStage(NetworkSize whole, PredictionSettings settings)
        : base("Choosing an index")
    {
        (this.settings, usual) = (settings, settings.NamedOrUsual(whole));
        Size = whole with { TestLinks = HoldOut.Size(whole.Links, SweepSettings.Defaults.TestFraction) };
        long candidates = Size.Pairs - Size.Links + Size.TestLinks;
        top = (int)Math.Min(settings.AskedPairs is null ? settings.Top : PredictionSettings.DefaultTop, candidates);
        long head = Math.Max(top, ShortestHead);
        heads = [.. new[] { head, 3 * head, 10 * head }.Select(places => (int)Math.Min(places, Size.TestLinks))];
        Sweep = new SweepSettings
        {
            Seed = settings.Seed,
            At = [.. heads.Append(top).Distinct().Order()],
            Indices = settings.Tried,
            Repetitions = settings.HoldOuts ?? 1,
        };
    }

    public NetworkSize Size { get; }

    public SweepSettings Sweep { get; }

    private IEnumerable<string> Suitable =>
        from index in IndexCatalog.Names
        let family = IndexCatalog.Spec(index).Family
        where !(family.NeedsCommonNeighbour && Size.FirstSideNodes > 0)
        where !(family.PredictsWeights && settings.WeightModel == WeightChoice.Paper)
        select index;

    /// <summary>
    /// The settings with the indices to try, and the number of hold-outs. The usual index and L3 are tried whatever
    /// they take, and then the cheapest of the rest while the time and the memory last.
    /// </summary>
    public PredictionSettings Planned(long memory)
    {
        WorkCost Cost(IEnumerable<string> some) => new(Size, Sweep with { Indices = IndexCatalog.Parse(some) });
        List<string> tried = [usual, IndexCatalog.L3];
        double mostSeconds = Math.Max(MostSeconds, 1.5 * Cost(tried).Seconds());
        foreach (string index in Suitable.OrderBy(index => Cost([index]).Seconds()))
        {
            WorkCost together = Cost([.. tried, index]);
            if (together.Seconds() <= mostSeconds && together.Bytes(threads: 1) <= memory)
            {
                tried.Add(index);
            }
        }

        int holdOuts = (int)Math.Clamp(SecondsToRepeat / Cost(tried).Seconds(), 1, MostHoldOuts);
        return settings with { Tried = IndexCatalog.Parse(tried), HoldOuts = holdOuts };
    }

    public override double Seconds(int group = 1) => 0.001;

    public override long Bytes(int threads, int group = 1) => 0;

    /// <summary>A tie goes to the better precision overall, then the usual index, and then the first listed.</summary>
    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        RepetitionResult[] results = [.. work.Earlier.Take(First - 1)];
        double Mean(string index, Metric metric) => results.Average(result => result[index][metric] ?? 0);

        var standings = settings.Tried
            .Select(index => (Index: index, Precision: heads.Average(head => Mean(index, Metric.PrecisionAt(head)))))
            .OrderByDescending(entry => Digits.OfScore(entry.Precision))
            .ThenByDescending(entry => Digits.OfScore(Mean(entry.Index, Metric.Precision)))
            .ThenBy(entry => entry.Index != usual)
            .ToArray();
        string best = standings[0].Index;
        string chose =
            $"Chose {best} of {standings.Length} indices, by precision near the head of the list on "
            + $"{Words.Count(results.Length, "hold-out")} of {Size.TestLinks:N0} links: "
            + $"{string.Join(", ", standings.Take(3).Select(entry => $"{entry.Index} {entry.Precision:F3}"))}.";
        string leftOut = string.Join(", ", Suitable.Except(settings.Tried));
        string[] notices = leftOut == "" ? [] : [$"Not tried, for the time or memory needed here: {leftOut}."];
        double precision = Digits.OfWeight(Mean(best, Metric.PrecisionAt(top)));
        var chosen = new ChosenIndex(best, new(top, precision, results.Length, Size.TestLinks), [.. notices, chose]);
        return Giving(new StageOutput(chosen));
    }
}
