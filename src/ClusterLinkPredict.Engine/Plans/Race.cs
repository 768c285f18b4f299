using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>An index's means over some hold-outs, of what a <see cref="ListTest"/> compares.</summary>
internal sealed record Standing(string Index, double Merit, double Deeper)
{
    public bool IsSaturated => Merit >= HeldOutPrecision.Saturation;
}

/// <summary>
/// Auto's indices run in rounds of hold-outs, and after each, those that have clearly lost are dropped. One that is
/// fitted costs more than all the formulas, so it runs only in the first round, and is set against the best formula on
/// those hold-outs. All this follows from the results, so every thread and node comes to the same.
/// </summary>
internal sealed class Race
{
    /// <summary>An index has clearly lost when it is this many standard errors behind the leader.</summary>
    private const double ClearGap = 2;

    /// <summary>The first round is one hold-out if that hides this many links.</summary>
    private const int PlentyHidden = 1000;

    /// <summary>Otherwise it is two, or as many as hide this many.</summary>
    private const double FewestHidden = 50;

    private readonly ListTest test;
    private readonly ImmutableArray<RepetitionResult> results;
    private readonly int[] ends;

    /// <param name="results">Those of the rounds so far.</param>
    public Race(ListTest test, ImmutableArray<RepetitionResult> results)
    {
        (this.test, this.results, ends, Running) = (test, results, Ends(test), test.Settings.Tried);
        foreach (int end in ends.SkipLast(1).Where(end => end <= results.Length))
        {
            Standing[] field = Ranked(Running, end);
            var lost = field.Where(each => HasLost(each, field[0], end)).Select(each => each.Index);
            Dropped.AddRange(Running.Intersect(lost).Select(index => (index, end)));
            Running = Formulas(Running.Except(lost));
        }
    }

    /// <summary>The indices of the next round, or else of the last.</summary>
    public ImmutableArray<string> Running { get; }

    /// <summary>Those that clearly lost, each with the number of hold-outs that showed it.</summary>
    public List<(string Index, int HoldOuts)> Dropped { get; } = [];

    /// <summary>The best of the last round and any that rested since the first, by how they did in the first.</summary>
    public Standing[] Finalists
    {
        get
        {
            var rested = test.Settings.Tried.Except(Running).Except(Dropped.Select(each => each.Index));
            return Ranked([.. rested, .. Ranked(Running, ends[^1]).Take(1).Select(best => best.Index)], ends[0]);
        }
    }

    /// <summary>The number of each round's last hold-out. A named index has nothing to race.</summary>
    public static int[] Ends(ListTest test)
    {
        int all = test.Settings.HoldOuts ?? 1;
        int first = test.TestLinks >= PlentyHidden ? 1 : Math.Max(2, (int)Math.Ceiling(FewestHidden / test.TestLinks));
        int[] early = test.Settings.IsAuto ? [first, 2 * first] : [];
        return [.. early.Where(end => end < all), all];
    }

    public static ImmutableArray<string> Formulas(IEnumerable<string> indices) =>
        [.. indices.Where(index => !IndexCatalog.Spec(index).Family.NeedsFitting)];

    /// <summary>An index's figures on each hold-out that it ran on.</summary>
    public IndexFigures[] Figures(string index) =>
        [.. results.Select(result => result[index]).TakeWhile(figures => !figures.Values.IsEmpty)];

    /// <summary>
    /// Ranks those that ran on so many hold-outs. Indices that saturate the head of the list are told apart deeper in
    /// it, and so are any that tie. Then the usual index wins, and then the first listed.
    /// </summary>
    public Standing[] Ranked(IEnumerable<string> indices, int holdOuts) =>
        [
            .. from index in test.Settings.Tried.Intersect(indices)
            let figures = Figures(index).Take(holdOuts).ToArray()
            where figures.Length == holdOuts
            let merit = Digits.OfScore(figures.Average(test.Merit))
            let deeper = Digits.OfScore(figures.Average(each => each[test.Deeper.Metric] ?? 0))
            orderby Math.Min(merit, HeldOutPrecision.Saturation) descending, deeper descending,
                index != test.Settings.NamedOrUsual(test.Size)
            select new Standing(index, merit, deeper),
        ];

    /// <summary>
    /// The two are taken for independent shares of hits. Their lists overlap, so that overstates the error, and keeps
    /// an index too long before it drops one too soon.
    /// </summary>
    private bool HasLost(Standing other, Standing leader, int holdOuts)
    {
        (double ahead, double behind, double trials) = other.IsSaturated
            ? (leader.Deeper, other.Deeper, test.Trials.Deeper)
            : (leader.Merit, other.Merit, test.Trials.Merit);
        double variance = ((ahead * (1 - ahead)) + (behind * (1 - behind))) / (trials * holdOuts);
        return ahead - behind > ClearGap * Math.Sqrt(variance);
    }
}
