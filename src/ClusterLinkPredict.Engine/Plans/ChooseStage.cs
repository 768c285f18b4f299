using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>
/// Reads the hold-outs of a <see cref="ListTest"/>: which index is best, and how many of its list to expect right. If
/// nearly all of it was, that index gets a harder test.
/// </summary>
internal sealed class ChooseStage(NetworkSize size, PredictionSettings settings)
    : Stage(settings.IsAuto ? "Choosing an index" : $"Testing {settings.Index}")
{
    private const int MostHarderHoldOuts = 3;

    /// <summary>A harder test of a short list still hides this many links, or its figure would be noise.</summary>
    private const int Few = 10;

    private readonly ListTest test = new(size, settings);

    /// <summary>The stage that goes before this one.</summary>
    public Stage Testing => test.Stage(Name);

    /// <summary>The whole network stands in for a narrower question, of whose hits it says nothing.</summary>
    private bool IsWider => settings is { Tested: ListKind.Top } and ({ ListsSources: true } or { HasPairs: true });

    /// <summary>Few predictions need the harder test, so the estimate leaves it out.</summary>
    public override double Seconds(int group = 1) => 0.001;

    public override long Bytes(int threads, int group = 1) => Testing.Bytes(threads: 1);

    /// <summary>
    /// Indices that saturate the head of the list are told apart deeper in it, and so are any that tie. Then the usual
    /// index wins, and then the first listed.
    /// </summary>
    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        IndexFigures[] Of(string index) => [.. work.Earlier.Take(First - 1).Select(result => result[index])];
        (string Index, double Merit, double Deeper)[] standings =
        [
            .. from index in settings.Tried
            let merit = Digits.OfScore(Of(index).Average(test.Merit))
            let deeper = Digits.OfScore(Of(index).Average(figures => figures[test.Deeper.Metric] ?? 0))
            orderby Math.Min(merit, HeldOutPrecision.Saturation) descending, deeper descending,
                index != settings.NamedOrUsual(size)
            select (index, merit, deeper),
        ];
        string best = standings[0].Index;
        HeldOutPrecision? outcome = IsWider ? null : test.Outcome(Of(best));
        string[] notices = settings.IsAuto ? [.. Notices(standings)] : [];
        HeldOutPrecision? harder = outcome is { Saturated: true, Hidden: "random" } ? Harder(best, work) : null;
        return Giving(new StageOutput(new ChosenIndex(best, outcome, notices, harder)));
    }

    private IEnumerable<string> Notices((string Index, double Merit, double Deeper)[] standings)
    {
        if (string.Join(", ", TestPlan.Suitable(size, settings).Except(settings.Tried)) is not "" and var leftOut)
        {
            yield return $"Not tried, for the time or memory needed here: {leftOut}.";
        }

        if (settings.LowersDegrees)
        {
            yield return "Only formulas were tried. Nearly every node has the network's least degree, so an index that "
                + "learns would tell a hidden link by its ends.";
        }

        if (IsWider)
        {
            yield return "Too few known links are of the kind that was asked for, so the index is chosen on the whole "
                + "network, and no hits are estimated.";
        }

        bool isDeep = standings[0].Merit >= HeldOutPrecision.Saturation;
        string basis = isDeep
            ? $"{test.Deeper.Words}{test.Scope}, since the head of the list is saturated,"
            : test.MeritWords + test.Scope;
        var best = standings.Where(each => !isDeep || each.Merit >= HeldOutPrecision.Saturation).Take(3);
        string trial = settings.PastHash is null ? $"{Words.Count(First - 1, "hold-out")} of" : "the newest";
        yield return $"Chose {standings[0].Index} of {standings.Length} indices, by {basis} on "
            + $"{trial} {test.TestLinks:N0} links: "
            + $"{string.Join(", ", best.Select(each => $"{each.Index} {(isDeep ? each.Deeper : each.Merit):F3}"))}.";
    }

    /// <summary>
    /// Hides the weakest links, which are most like those that a network lacks. Where weights do not tell them from
    /// the rest, it hides only as many links as the list has places, so that easy ones cannot fill it.
    /// </summary>
    private HeldOutPrecision? Harder(string index, StageWork work)
    {
        double[] weights = [.. work.Input.Network.Weights];
        Array.Sort(weights);
        bool weakest = weights[weights.Length / 10] < weights[weights.Length / 2];
        int holdOuts = Math.Min(First - 1, MostHarderHoldOuts);
        int few = (int)Math.Min(Math.Max((long)test.Top * test.Lists, Few), test.TestLinks / 4);
        ListTest Of(int count) =>
            new(size, settings with { Tried = [index], HoldOuts = holdOuts, HiddenLinks = count })
            {
                IsWeakestFirst = weakest,
            };

        Hiding hiding = Of(weakest ? test.TestLinks : few).HidingOf((PredictionInput)work.Input).Within(holdOuts);
        if (hiding.Count == 0)
        {
            return null;
        }

        ListTest harder = Of(hiding.Count);
        Partition[] all = [.. Enumerable.Range(1, holdOuts).Select(repetition => new Partition(repetition, 0, 1))];
        work = work with { Earlier = [], Group = all, Scorer = new PartitionScorer(threads: work.Threads) };
        IndexFigures[] figures = [.. harder.Stage(Name).Run(work).Select(result => result.Finished[0])];
        return harder.Outcome(figures) with { Hidden = weakest ? "weakest" : "few" };
    }
}
