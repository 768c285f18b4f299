using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Predictions;

/// <param name="Source">
/// The node of the first side. Without sides, the node that was asked about, or the first of a given pair, or else the
/// one whose name sorts first.
/// </param>
/// <param name="Weight">Null where the model is undefined.</param>
internal sealed record PredictedLink(
    int Source,
    int Target,
    double Score,
    WeightEstimate? Weight,
    Explanation? Explanation
);

/// <summary>A network's likeliest missing links, best first, and how far they can be trusted.</summary>
internal sealed record MissingLinks(Network Network, string Index, FittedWeights Weights, PredictedLink[] Links)
{
    /// <summary>See <see cref="Ranking.Shortlist"/>.</summary>
    public int? Shortlist { get; init; }

    /// <summary>What the index says must be shown with its list.</summary>
    public string? Note { get; init; }

    /// <summary>Where the index was chosen by a sweep, how it fared there.</summary>
    public HeldOutPrecision? Precision { get; init; }

    /// <summary>Gives a prediction's best pairs their weights and explanations.</summary>
    public static MissingLinks Of(
        WholeNetwork whole,
        IndexFigures figures,
        PredictionRequest request,
        FittedWeights weights,
        PredictionWatch watch,
        int threads = 1
    )
    {
        if (weights.Note is { } note)
        {
            watch.Notice(note);
        }

        Ranking ranking = figures.Best ?? throw new ArgumentException("They are no prediction's.", nameof(figures));
        ScoredPair[] best =
        [
            .. ranking
                .Pairs.Where(pair => pair.Score != 0 || request.Pairs is not null)
                .Select(pair => new ScoredPair(
                    NodePair.Of(whole.NodeAt(pair.Earlier), whole.NodeAt(pair.Later)),
                    pair.Score
                )),
        ];

        Func<NodePair, int> sourceOf = Sources(whole, request);
        Explainer? explainer = request.Routes > 0 ? new Explainer(whole, figures.Index, request.Routes) : null;
        var links = new List<PredictedLink>(best.Length);
        WeightEstimate?[] estimates = weights.Estimate(whole.Training, best, threads, watch.Cancellation);
        foreach (((NodePair pair, double score), WeightEstimate? weight) in best.Zip(estimates))
        {
            watch.Cancellation.ThrowIfCancellationRequested();
            watch.Progress("Describing the links", links.Count, best.Length);
            int source = sourceOf(pair);
            int target = source == pair.Source ? pair.Target : pair.Source;
            links.Add(new PredictedLink(source, target, score, weight, explainer?.Explain(source, target)));
        }

        return new MissingLinks(whole.Network, figures.Index, weights, [.. links])
        {
            Shortlist = ranking.Shortlist,
            Note = figures.Note,
        };
    }

    private static Func<NodePair, int> Sources(WholeNetwork whole, PredictionRequest request)
    {
        if (request.IsOverall || whole.Network.IsTwoSided)
        {
            return pair => whole.Places[pair.Source] < whole.Places[pair.Target] ? pair.Source : pair.Target;
        }

        if (request.Pairs is not { } given)
        {
            return _ => request.Nodes![0];
        }

        var sources = given.ToDictionary(pair => NodePair.Of(pair.Source, pair.Target), pair => pair.Source);
        return pair => sources[pair];
    }
}
