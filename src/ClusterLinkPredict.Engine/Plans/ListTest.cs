using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>How a prediction's kind of list is tested on hold-outs, for auto's choice and for trust.</summary>
internal sealed class ListTest
{
    private const int ShortestHead = 50;

    private readonly PredictionSettings settings;
    private readonly NetworkSize size;

    /// <summary>
    /// Precision among a few pairs is noisy. So indices are compared at the list's length, and at three and ten times
    /// that, as far as there are test links.
    /// </summary>
    private readonly int[] heads;

    public ListTest(NetworkSize whole, PredictionSettings settings)
    {
        this.settings = settings;
        size = whole with { TestLinks = settings.HiddenLinks ?? Tenth(whole.Links) };
        long candidates = size.Pairs - size.Links + size.TestLinks;
        Top = (int)Math.Min(settings.AskedPairs is null ? settings.Top : PredictionSettings.DefaultTop, candidates);
        long head = Math.Max(Top, ShortestHead);
        heads = [.. new[] { head, 3 * head, 10 * head }.Select(places => (int)Math.Min(places, size.TestLinks))];
    }

    public int Top { get; }

    public int TestLinks => size.TestLinks;

    public static int Tenth(int links) => HoldOut.Size(links, SweepSettings.Defaults.TestFraction);

    public Hiding HidingOf(Network network) =>
        new(network, settings.Seed, TestLinks) { LowersDegrees = settings.LowersDegrees };

    /// <summary>The stage that scores the tried indices on each hold-out.</summary>
    public Stage Stage(string name, bool weakestFirst = false)
    {
        var sweep = new SweepSettings
        {
            Seed = settings.Seed,
            At = [.. heads.Append(Top).Distinct().Order()],
            Indices = settings.Tried,
            Repetitions = settings.HoldOuts ?? 1,
        };
        return new SweepStage(name, size, sweep)
        {
            Hiding = network => HidingOf(network) with { IsWeakestFirst = weakestFirst },
        };
    }

    /// <summary>What indices are compared by.</summary>
    public double Merit(IndexFigures figures) => heads.Average(head => figures[Metric.PrecisionAt(head)] ?? 0);

    /// <param name="holdOuts">One index's figures on each.</param>
    public HeldOutPrecision Outcome(IndexFigures[] holdOuts)
    {
        ExpectedHits At(int rank, Func<IndexFigures, double> hits) =>
            ExpectedHits.Of(rank, Array.ConvertAll(holdOuts, figures => hits(figures)), 1, TestLinks);

        IEnumerable<ExpectedHits> head = holdOuts[0].Curve.TakeWhile(point => point.Places < Top)
            .Select((point, place) => At((int)point.Places, figures => figures.Curve[place].Hits));
        ExpectedHits end = At(Top, figures => Top * figures[Metric.PrecisionAt(Top)] ?? 0);
        return new(Top, Digits.OfWeight(end.Hits / Top), holdOuts.Length, TestLinks) { ExpectedHits = [.. head, end] };
    }
}
