using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>
/// Reads the rounds of a <see cref="Race"/>: which index is best, and how many of its list to expect right. If
/// nearly all of it was, that index gets a harder test.
/// </summary>
internal sealed class ChooseStage(NetworkSize size, PredictionSettings settings)
    : Stage(settings.IsAuto ? "Choosing an index" : $"Testing {settings.Index}")
{
    private const int MostHarderHoldOuts = 3;

    /// <summary>A harder test of a short list still hides this many links, or its figure would be noise.</summary>
    private const int Few = 10;

    private readonly ListTest test = new(size, settings);

    /// <summary>The stages that go before this one.</summary>
    public IEnumerable<Stage> Rounds => RoundStage.All(test, Name);

    /// <summary>The whole network stands in for a narrower question, of whose hits it says nothing.</summary>
    private bool IsWider => settings is { Tested: ListKind.Top } and ({ ListsSources: true } or { HasPairs: true });

    /// <summary>Few predictions need the harder test, so the estimate leaves it out.</summary>
    public override double Seconds(int group = 1) => 0.001;

    public override long Bytes(int threads, int group = 1) =>
        test.Stage(Name, settings.Tried, holdOuts: 1).Bytes(threads);

    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        var race = new Race(test, work.Earlier);
        string best = race.Finalists[0].Index;
        HeldOutPrecision? outcome = IsWider ? null : test.Outcome(race.Figures(best));
        string[] notices = settings.IsAuto ? [.. Limits(), .. Account(race, best)] : [];
        HeldOutPrecision? harder =
            outcome is { Saturated: true, Hidden: "random" } ? Harder(best, outcome.HoldOuts, work) : null;
        return Giving(new StageOutput(new ChosenIndex(best, outcome, notices, harder)));
    }

    private static string Figures(IEnumerable<Standing> standings, bool isDeep) =>
        string.Join(", ", standings.Select(each => $"{each.Index} {(isDeep ? each.Deeper : each.Merit):F3}"));

    private IEnumerable<string> Limits()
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
    }

    /// <summary>Says who won, ahead of whom, and what was dropped when.</summary>
    private IEnumerable<string> Account(Race race, string best)
    {
        int holdOuts = race.Figures(best).Length;
        Standing[] standings = [.. race.Ranked(settings.Tried, holdOuts).SkipWhile(each => each.Index != best)];
        bool isDeep = standings[0].IsSaturated;
        string basis = isDeep
            ? $"{test.Deeper.Words}{test.Scope}, since the head of the list is saturated,"
            : test.MeritWords + test.Scope;
        string trial = settings.PastHash is null ? $"{Words.Count(holdOuts, "hold-out")} of" : "the newest";
        yield return $"Chose {best} of {settings.Tried.Length} indices, by {basis} on {trial} {test.TestLinks:N0} "
            + $"links: {Figures(standings.Where(each => !isDeep || each.IsSaturated).Take(3), isDeep)}.";

        if (race.Finalists is [_, var second] finalists)
        {
            yield return $"An index that learns is tested on the first {Words.Count(Race.Ends(test)[0], "hold-out")}, "
                + $"against the formula that is best on all {First - 1}: {Figures(finalists, second.IsSaturated)}.";
        }

        string[] rounds =
        [
            .. from each in race.Dropped
            group each.Index by each.HoldOuts into lost
            let names = lost.Count() == settings.Tried.Length - 1 ? "all the others" : string.Join(", ", lost)
            select $"after {Words.Count(lost.Key, "hold-out")}, {names}",
        ];
        if (rounds is not [])
        {
            yield return $"Dropped as clearly behind: {string.Join("; ", rounds)}.";
        }
    }

    /// <summary>
    /// Hides the weakest links, which are most like those that a network lacks. Where weights do not tell them from
    /// the rest, it hides only as many links as the list has places, so that easy ones cannot fill it.
    /// </summary>
    private HeldOutPrecision? Harder(string index, int tested, StageWork work)
    {
        double[] weights = [.. work.Input.Network.Weights];
        Array.Sort(weights);
        bool weakest = weights[weights.Length / 10] < weights[weights.Length / 2];
        int holdOuts = Math.Min(tested, MostHarderHoldOuts);
        int few = (int)Math.Min(Math.Max((long)test.Top * test.Lists, Few), test.TestLinks / 4);
        ListTest Of(int count) =>
            new(size, settings with { HiddenLinks = count }) { IsWeakestFirst = weakest };

        Hiding hiding = Of(weakest ? test.TestLinks : few).HidingOf((PredictionInput)work.Input).Within(holdOuts);
        if (hiding.Count == 0)
        {
            return null;
        }

        ListTest harder = Of(hiding.Count);
        Stage stage = harder.Stage(Name, [index], holdOuts);
        var driver = new ThreadDriver(new JobLimits(work.Threads, long.MaxValue), (_, done) => work.Progress(done));
        RepetitionResult[] results = driver.RunAsync(stage, work with { Earlier = [] }).GetAwaiter().GetResult();
        HeldOutPrecision outcome = harder.Outcome(Array.ConvertAll(results, result => result[index]));
        return outcome with { Hidden = weakest ? "weakest" : "few" };
    }
}
