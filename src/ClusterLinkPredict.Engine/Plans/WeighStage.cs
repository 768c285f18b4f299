using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>Gives the best pairs their weights and reasons. Its output is the whole answer, with names.</summary>
internal sealed class WeighStage(NetworkSize size, PredictionSettings settings, string index)
    : Stage("Weighing the links")
{
    /// <summary>More would gain little, and each has buffers of its own.</summary>
    public const int MostThreads = 8;

    private readonly int length = settings.ListLength(size, index);
    private Task<Fitted>? anticipated;

    public override (long, string) Results => (ListBytes + (300L * (settings.OtherPairs ?? 0)), ShorterList);

    public override string LessMemory => Bytes(1) > 2 * ModelBytes ? ShorterList : "a smaller network";

    /// <summary>The weight model sees the network twice: whole, and without the links that it learns from.</summary>
    private long ModelBytes => (180L * size.Links) + ((400L + (12 * MostThreads)) * size.Nodes);

    /// <summary>Only a network with more than undirected links has evidence beside its routes.</summary>
    private bool AsksModel =>
        settings is { GivesEvidence: true, Fits: true } && (size.IsDirected || size.DataBytes > 0);

    private string ShorterList => settings.HasPairs ? "fewer --pairs" : $"a smaller {settings.LengthFlag}";

    /// <summary>The links as they are stored or sent. Until then, those without reasons take far less.</summary>
    private long ListBytes => length * (settings.Explain ? 1200L : 300);

    public override double Seconds(int group = 1) => 0.1 + (3e-6 * size.Links) + (2e-5 * length);

    public override long Bytes(int threads, int group = 1) =>
        (threads * (ModelBytes + (ListBytes / (settings.Explain || settings.HasPairs ? 1 : 3))))
        + (threads * settings.QuestionBytes)
        + (AsksModel ? ScoreStage.CostOf(size, settings, index).Bytes(threads: 1) : 0);

    /// <summary>The weight model needs no scores, and is partly serial.</summary>
    public override void Anticipate(StageWork work) => anticipated = OwnThread.Run(() => Fit(work), work.Cancellation);

    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        (WholeNetwork whole, FittedWeights weights) = anticipated?.GetAwaiter().GetResult() ?? Fit(work);
        IndexFigures scored = work.Earlier.SelectMany(result => result.Indices).Single(each => each.Best is not null);
        var input = (PredictionInput)work.Input;
        var links = new ListedLinks(scored.Best!, whole, input);
        var estimates = weights.Estimate(whole.Training, links.Pairs, ThreadsOf(work), work.Cancellation);
        foreach ((int place, WeightEstimate? weight) in estimates.Index())
        {
            links.Weigh(place, weight);
            work.Progress((double)place / links.Count / (settings.Explain ? 2 : 1));
        }

        ChosenIndex? choice = work.Output(output => output.Choice);
        string? untested = choice is null && settings.WantsTest ? TestPlan.Untested(size, settings) : null;
        string? shortfall = settings.PerNode is { } each ? ShortLists(links, each, input) : Shortfall(links.Count);
        string?[] notices = [untested, weights.Note, input.Question.LeftOutNotice, shortfall];
        PredictedLink[] others = [.. input.Question.OtherPairs ?? []];
        IReadOnlyList<PredictedLink> all =
            settings.Explain ? WithReasons(links, scored.Best!, whole, work)
            : others is [] ? links
            : links.Concat(others).ToArray();
        int longest = settings.PerNode is null ? all.Count : links.Ranks.DefaultIfEmpty().Max();
        var prediction = new Prediction
        {
            Index = index,
            Shortlist = scored.Best!.Shortlist,
            Note = scored.Note,
            WeightModel = OptionValues.TextOf(weights.Method)!,
            HeldOut = ErrorOf(weights),
            HeldOutPrecision = choice?.Precision?.Within(longest),
            HarderTest = choice?.Harder?.Within(longest),
            Contributions = Contributions.Of(scored) is { Count: > 0 } helped ? helped : null,
            Notices = [.. choice?.Notices ?? [], .. notices.OfType<string>()],
            Links = all,
        };
        return Giving(new StageOutput(Answer: prediction));
    }

    public static WeightError? ErrorOf(FittedWeights weights) =>
        weights.Check is { } check ? new(check.Links, check.Rmse, check.RmseMeanWeight, check.Coverage) : null;

    private static int ThreadsOf(StageWork work) => Math.Min(work.Threads, MostThreads);

    /// <summary>Pairs that were asked about and cannot be missing links come last, and have none.</summary>
    private PredictedLink[] WithReasons(ListedLinks links, Ranking best, WholeNetwork whole, StageWork work)
    {
        Question question = ((PredictionInput)work.Input).Question;
        var explainer = new Explainer(whole, index, question.ShownNames);
        ImmutableArray<string>[]? evidence = Evidence(best, links.Count, whole, work);
        IReadOnlyList<string>? none = settings.GivesEvidence ? [] : null;
        PredictedLink Explained(PredictedLink link, int place)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            work.Progress((1 + ((double)place / links.Count)) / 2);
            (int source, int target) = links.EndsAt(place);
            return explainer.Explained(link with { Evidence = evidence?[place] ?? none }, source, target);
        }

        PredictedLink Bare(PredictedLink pair) => pair with { Routes = [], ReliableRoutes = [], Evidence = none };
        return [.. links.Select(Explained), .. question.OtherPairs?.Select(Bare) ?? []];
    }

    /// <summary>A model that scores whole rows is asked from the end whose row it was.</summary>
    private ImmutableArray<string>[]? Evidence(Ranking ranking, int count, WholeNetwork whole, StageWork work)
    {
        if (!AsksModel || FitStage.ModelOf(index, work) is not { } model)
        {
            return null;
        }

        Candidates candidates = ((PredictionInput)work.Input).Candidates;
        NodePair FromSource(RankedPair ranked) =>
            (whole.NodeAt(ranked.Earlier), whole.NodeAt(ranked.Later)) is var (x, y)
            && (ranking.IsPerNode || candidates.MayList(x, y))
                ? new(x, y)
                : new(y, x);

        IFittedKernel kernel = model.Open(index, whole.Training, new(Threads: work.Threads), work.Cancellation);
        return kernel.Evidence([.. ranking.Pairs.Take(count).Select(FromSource)], work.Cancellation);
    }

    private Fitted Fit(StageWork work)
    {
        var request = new WeightRequest(settings.WeightModel, settings.Seed, ThreadsOf(work));
        var whole = WholeNetwork.Of(work.Input.Network);
        FittedWeights weights = settings.WeightModel == WeightChoice.Paper
            ? PaperWeights.Fit(work.Input.Network, index, settings.Seed, work.Cancellation)
            : HeldOutWeights.Fit(whole.Training, request, work.Cancellation);
        return new(whole, weights);
    }

    private string? ShortLists(ListedLinks links, int places, PredictionInput input)
    {
        int lists = input.Candidates.Owners.Count();
        (int full, int begun) = (links.Ranks.Count(rank => rank == places), links.Ranks.Count(rank => rank == 1));
        return full == lists
            ? null
            : $"Lists shorter than {places:N0}: {lists - full:N0} of {lists:N0}, and {lists - begun:N0} of them empty. "
                + $"Those nodes have no further candidate with a score over 0 under {index}.";
    }

    private string? Shortfall(int count) =>
        count >= settings.Top || settings.HasPairs ? null
        : count == 0 ? $"No unlinked pair scores over 0 under {index}, so there is nothing to list."
        : $"Only {count:N0} unlinked pair{(count == 1 ? " has" : "s have")} a score over 0 under {index}.";

    /// <summary>It holds on to the network's lists, which would otherwise be freed and built again.</summary>
    private sealed record Fitted(WholeNetwork Whole, FittedWeights Weights);
}
