using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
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
    private const int MostThreads = 8;

    private readonly int length = settings.ListLength(size, index);
    private Task<FittedWeights>? anticipated;

    public override (long, string) Results => (ListBytes, "a smaller --top");

    public override string LessMemory => ListBytes > ModelBytes ? "a smaller --top" : "a smaller network";

    /// <summary>The weight models see the network twice: whole, and without the links that check them.</summary>
    private long ModelBytes => (180L * size.Links) + ((400L + (12 * MostThreads)) * size.Nodes);

    private long ListBytes => length * (settings.Routes > 0 ? 600 + (200L * settings.Routes) : 300);

    public override double Seconds(int group = 1) => 0.1 + (3e-6 * size.Links) + (2e-5 * length);

    public override long Bytes(int threads, int group = 1) => threads * (ModelBytes + ListBytes);

    /// <summary>The weight model needs no scores, and is partly serial.</summary>
    public override void Anticipate(StageWork work) => anticipated = OwnThread.Run(() => Fit(work), work.Cancellation);

    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        FittedWeights weights = anticipated?.GetAwaiter().GetResult() ?? Fit(work);
        IndexFigures scored = work.Earlier.SelectMany(result => result.Indices).Single(each => each.Best is not null);
        List<PredictedLink> links = Describe(scored.Best!, weights, work);
        ChosenIndex? choice = work.Output(output => output.Choice);
        string? untested = choice is null && settings.WantsTest ? TestPlan.Untested(size, settings) : null;
        string?[] notices = [untested, weights.Note, Shortfall(links.Count)];
        var prediction = new Prediction
        {
            Index = index,
            Shortlist = scored.Best!.Shortlist,
            Note = scored.Note,
            WeightModel = OptionValues.TextOf(weights.Method)!,
            HeldOut = weights.Check is { } check
                ? new WeightError(check.Links, check.Rmse, check.RmseMeanWeight, check.Coverage)
                : null,
            HeldOutPrecision = choice?.Precision.Within(links.Count),
            HarderTest = choice?.Harder?.Within(links.Count),
            Notices = [.. choice?.Notices ?? [], .. notices.OfType<string>()],
            Links = links,
        };
        return Giving(new StageOutput(Answer: prediction));
    }

    private static int ThreadsOf(StageWork work) => Math.Min(work.Threads, MostThreads);

    /// <summary>Pairs that score 0 are left out, unless the question lists them.</summary>
    private List<PredictedLink> Describe(Ranking ranking, FittedWeights weights, StageWork work)
    {
        (Network network, Question question) = (work.Input.Network, ((PredictionInput)work.Input).Question);
        (WholeNetwork whole, HashSet<NodePair> given) = (WholeNetwork.Of(network), [.. question.Pairs ?? []]);
        bool IsShownAsItIs(NodePair pair) =>
            settings.AskedPairs is null || network.IsTwoSided ? whole.Places[pair.Source] < whole.Places[pair.Target]
            : question.Nodes is [var asked, ..] ? pair.Source == asked
            : given.Contains(pair);

        Explainer? explainer = settings.Routes > 0 ? new(whole, index, settings.Routes, question.ShownNames) : null;
        ScoredPair[] best =
        [
            .. from pair in ranking.Pairs
            where pair.Score != 0 || question.Pairs is not null
            select new ScoredPair(NodePair.Of(whole.NodeAt(pair.Earlier), whole.NodeAt(pair.Later)), pair.Score),
        ];
        var links = new List<PredictedLink>(best.Length);
        WeightEstimate?[] estimates = weights.Estimate(whole.Training, best, ThreadsOf(work), work.Cancellation);
        foreach (((NodePair pair, double score), WeightEstimate? weight) in best.Zip(estimates))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            work.Progress((double)links.Count / best.Length);
            (int source, int target) = IsShownAsItIs(pair) ? (pair.Source, pair.Target) : (pair.Target, pair.Source);
            (string first, string second) = (network.Names[source], network.Names[target]);
            var link = new PredictedLink(first, second, score, weight?.Weight, weight?.Low, weight?.High)
            {
                SourceName = question.ShownNames?[source],
                TargetName = question.ShownNames?[target],
                Status = question.Pairs is null ? null : "predicted",
            };
            links.Add(explainer?.Explained(link, source, target) ?? link);
        }

        IEnumerable<PredictedLink> others = question.OtherPairs ?? [];
        others = explainer is null ? others : others.Select(pair => pair with { Routes = [], ReliableRoutes = [] });
        return [.. links, .. others];
    }

    private FittedWeights Fit(StageWork work)
    {
        var request = new WeightRequest(settings.WeightModel, settings.Seed, ThreadsOf(work));
        return settings.WeightModel == WeightChoice.Paper
            ? PaperWeights.Fit(work.Input.Network, index, settings.Seed, work.Cancellation)
            : HeldOutWeights.Fit(WholeNetwork.Of(work.Input.Network).Training, request, work.Cancellation);
    }

    private string? Shortfall(int count) =>
        count >= settings.Top || settings.HasPairs ? null
        : count == 0 ? $"No unlinked pair scores over 0 under {index}, so there is nothing to list."
        : $"Only {count:N0} unlinked pair{(count == 1 ? " has" : "s have")} a score over 0 under {index}.";
}
