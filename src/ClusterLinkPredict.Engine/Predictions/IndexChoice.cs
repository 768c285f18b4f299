using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>What share of an index's best pairs were links that had been hidden from it.</summary>
/// <param name="Top">How many of its best pairs were judged.</param>
/// <param name="TestLinks">How many links each hold-out hid.</param>
internal sealed record HeldOutPrecision(int Top, double Precision, int HoldOuts, int TestLinks);

/// <summary>Plans the sweep by which an index is picked, and reads its results.</summary>
internal sealed class IndexChoice
{
    public const int FewestLinks = 20;

    /// <summary>Estimated core seconds: for one repetition of all the indices tried, and for having several.</summary>
    private const double MostSeconds = 300,
        SecondsToRepeat = 30;

    private const int MostRepetitions = 10,
        ShortestHead = 50;

    private readonly NetworkSize size;
    private readonly string usual;
    private readonly int top;

    /// <summary>
    /// Precision among a few pairs is noisy, and on a dense network many indices get them all right. So indices are
    /// compared at the list's length, and at three and ten times that, as far as there are test links.
    /// </summary>
    private readonly int[] heads;

    /// <param name="memory">Indices that need more bytes than this are left out.</param>
    public IndexChoice(Network network, PredictionRequest request, long memory)
    {
        size = NetworkSize.Of(network, HoldOut.Size(network.LinkCount, SweepSettings.Defaults.TestFraction));
        usual = PredictionRequest.DefaultFor(network);
        long candidates = size.Pairs - size.Links + size.TestLinks;
        top = (int)Math.Min(request.IsOverall ? request.Top : PredictionRequest.DefaultTop, candidates);
        long head = Math.Max(top, ShortestHead);
        heads = [.. new[] { head, 3 * head, 10 * head }.Select(places => (int)Math.Min(places, size.TestLinks))];

        string[] suitable = [.. IndexCatalog.Names.Where(index => Suits(index, network, request))];
        var settings = new SweepSettings { Seed = request.Seed, At = [.. heads.Append(top).Distinct().Order()] };
        settings = settings with { Indices = Affordable(suitable, settings, memory) };
        double repetitions = SecondsToRepeat / new WorkCost(size, settings).Seconds();
        Sweep = new SweepInput(
            network,
            settings with
            {
                Repetitions = (int)Math.Clamp(repetitions, 1, MostRepetitions),
            }
        );
        LeftOut = [.. suitable.Except(settings.Indices)];
    }

    public SweepInput Sweep { get; }

    /// <summary>The indices that would take too much time or memory to try.</summary>
    public string[] LeftOut { get; }

    /// <summary>Best first. A tie goes to the better precision overall, then the default, then the catalogue.</summary>
    public (string Index, double Precision)[] Standings(ImmutableArray<RepetitionResult> results) =>
        [
            .. Sweep
                .Settings.Indices.Select(index =>
                    (Index: index, Precision: heads.Average(head => Mean(results, index, Metric.PrecisionAt(head))))
                )
                .OrderByDescending(entry => Digits.OfScore(entry.Precision))
                .ThenByDescending(entry => Digits.OfScore(Mean(results, entry.Index, Metric.Precision)))
                .ThenBy(entry => entry.Index != usual),
        ];

    public HeldOutPrecision PrecisionOf(string index, ImmutableArray<RepetitionResult> results) =>
        new(top, Digits.OfWeight(Mean(results, index, Metric.PrecisionAt(top))), results.Length, size.TestLinks);

    private static bool Suits(string index, Network network, PredictionRequest request) =>
        IndexCatalog.Spec(index).Family is var family
        && !(family.NeedsCommonNeighbour && network.IsTwoSided)
        && !(family.PredictsWeights && request.Weights == WeightChoice.Paper);

    private static double Mean(ImmutableArray<RepetitionResult> results, string index, Metric metric) =>
        results.Average(result => result.Indices.First(figures => figures.Index == index)[metric] ?? 0);

    /// <summary>
    /// The default and L3, whatever they take, and then the cheapest of the rest while the limits last.
    /// </summary>
    private ImmutableArray<string> Affordable(string[] indices, SweepSettings settings, long memory)
    {
        WorkCost Cost(IEnumerable<string> some) => new(size, settings with { Indices = IndexCatalog.Parse(some) });

        List<string> tried = [usual, IndexCatalog.L3];
        double mostSeconds = Math.Max(MostSeconds, 1.5 * Cost(tried).Seconds());
        foreach (string index in indices.OrderBy(index => Cost([index]).Seconds()))
        {
            WorkCost together = Cost([.. tried, index]);
            if (together.Seconds() <= mostSeconds && together.Bytes(threads: 1) <= memory)
            {
                tried.Add(index);
            }
        }

        return IndexCatalog.Parse(tried);
    }
}
