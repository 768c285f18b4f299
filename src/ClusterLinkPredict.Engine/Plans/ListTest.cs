using System.Collections.Immutable;
using System.Text.Json;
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
    /// <summary>The figure that says how many hits a question's lists could hold, all together.</summary>
    public const string MostHits = "most_hits";

    /// <summary>Given pairs are sought among this many of each source's best.</summary>
    private const int RowLength = 100;

    private const int ShortestHead = 50;

    public ListTest(NetworkSize whole, PredictionSettings settings)
    {
        Settings = settings;
        Size = whole with { TestLinks = settings.HiddenLinks ?? Tenth(whole.Links) };
        long candidates = Size.Pairs - Size.Links + TestLinks;
        long most = IsPerNode ? Size.Nodes : Math.Clamp(settings.AskedPairs ?? candidates, 1, candidates);
        Top = (int)Math.Min(settings.PerNode ?? settings.Top, most);
        long head = Math.Max(Top, ShortestHead);
        Heads = [.. new[] { head, 3 * head, 10 * head }.Select(places => (int)Math.Min(places, TestLinks))];
    }

    public PredictionSettings Settings { get; }

    public NetworkSize Size { get; }

    /// <summary>The length of the list, or of each.</summary>
    public int Top { get; }

    /// <summary>
    /// Precision among a few pairs is noisy. So indices are compared at the list's length, and at three and ten times
    /// that, as far as there are test links.
    /// </summary>
    public int[] Heads { get; }

    public bool IsWeakestFirst { get; init; }

    public int TestLinks => Size.TestLinks;

    /// <summary>How far down each list the test of a question goes.</summary>
    public int Places =>
        IsPerNode ? Top
        : Settings.Tested == ListKind.Pairs ? RowLength
        : Math.Max(Top, Depth);

    /// <summary>Whether it is one list for the whole network, though some pairs may be left out of it.</summary>
    public bool IsWhole => Settings is { Tested: ListKind.Top } or { Tested: ListKind.Sets, ListsSources: false };

    /// <summary>The deepest rank at which one list's precision is taken.</summary>
    public int Depth => IsWhole ? TestLinks : Heads[^1];

    /// <summary>How many lists the expected hits are a mean of. Peers only stand in for one node.</summary>
    public int Lists => Settings.Tested == ListKind.PerNode ? Settings.TestedSources!.Value : 1;

    /// <summary>What tells apart the indices that tie in their merit, or saturate it, and its words.</summary>
    public (Metric Metric, string Words) Deeper =>
        IsPerNode
            ? (Metric.NodeRecallAt(Top), $"recall at {Top:N0}")
            : (Metric.Precision, $"precision in the top {Depth:N0}");

    /// <summary>
    /// How many independent trials a hold-out's merit is worth, and its deeper figure. The three heads are nested,
    /// so the covariance of two is the variance of the longer.
    /// </summary>
    public (double Merit, double Deeper) Trials =>
        IsPerNode && Math.Min(Settings.TestedSources!.Value, TestLinks) is var judged
            ? (judged, judged)
            : (9 / ((1.0 / Heads[0]) + (3.0 / Heads[1]) + (5.0 / Heads[2])), Depth);

    public string MeritWords => IsPerNode ? $"NDCG at {Top:N0}" : "precision near the head of the list";

    /// <summary>Says whose lists were tested, unless it was the whole network's.</summary>
    public string Scope =>
        Settings.Tested switch
        {
            ListKind.Top => "",
            ListKind.Sets => IsWhole ? " among the pairs that may be listed" : " within the given limits",
            ListKind.PerNode => $" in the lists of {Words.Count(Lists, "node")}",
            ListKind.Node => $" in the lists of {Words.Count(Settings.TestedSources!.Value, "node")} of like degree",
            _ => " for the given pairs' nodes and their like",
        };

    private bool IsPerNode => Settings.Tested is ListKind.PerNode or ListKind.Node;

    public static int Tenth(int links) => HoldOut.Size(links, SweepSettings.Defaults.TestFraction);

    public Hiding HidingOf(PredictionInput input) =>
        new(input.Past ?? input.Network, Settings.Seed, TestLinks)
        {
            Newest = input.Past is { } past ? LastCut.Newest(past) : null,
            Among = TestedSources.Of(input with { Settings = Settings }, Settings.Tested),
            IsPerNode = IsPerNode,
            LowersDegrees = Settings.LowersDegrees,
            IsWeakestFirst = IsWeakestFirst,
        };

    /// <summary>The stage that scores these indices on so many hold-outs.</summary>
    public Stage Stage(string name, ImmutableArray<string> indices, int holdOuts)
    {
        var sweep = new SweepSettings
        {
            Seed = Settings.Seed,
            At = [.. Heads.Append(Top).Distinct().Order()],
            Indices = indices,
            Repetitions = holdOuts,
        };
        return Settings.Tested == ListKind.Top
            ? new SweepStage(name, Size, sweep) { Hiding = HidingOf }
            : new QuestionStage(name, this, indices, holdOuts);
    }

    /// <summary>What indices are compared by.</summary>
    public double Merit(IndexFigures figures) =>
        IsPerNode
            ? figures[Metric.NodeNdcgAt(Top)] ?? 0
            : Heads.Average(head => figures[Metric.PrecisionAt(head)] ?? 0);

    /// <param name="holdOuts">One index's figures on each.</param>
    public HeldOutPrecision Outcome(IndexFigures[] holdOuts)
    {
        int most = (int)holdOuts.Max(figures => figures.Values.GetValueOrDefault(MostHits, TestLinks));
        ExpectedHits At(long rank)
        {
            // A sweep's curve has no point at the list's end.
            double Hits(IndexFigures figures) =>
                rank == Top && Settings.Tested == ListKind.Top
                    ? Top * figures[Metric.PrecisionAt(Top)] ?? 0
                    : figures.Curve.First(point => point.Places == rank).Hits;

            // Where there is one side, a link may be found from both its ends.
            int ends = Lists > 1 && Size.Candidates.IsSymmetric ? 2 : 1;
            return ExpectedHits.Of((int)rank, Array.ConvertAll(holdOuts, Hits), Lists, most, ends);
        }

        ExpectedHits[] curve = [.. HitCurve.Grid(Top, Top).Select(At)];
        return new(Top, Digits.OfWeight(curve[^1].Hits / Top), holdOuts.Length, TestLinks)
        {
            List = JsonNamingPolicy.SnakeCaseLower.ConvertName($"{(IsWhole ? ListKind.Top : Settings.Tested)}"),
            Hidden = Settings.PastHash is null ? "random" : "newest",
            ExpectedHits = curve,
        };
    }
}
