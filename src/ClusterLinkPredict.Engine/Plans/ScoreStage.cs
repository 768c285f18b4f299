using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>Scores the pairs that a prediction may list, and keeps the best.</summary>
internal sealed class ScoreStage(NetworkSize size, PredictionSettings settings, string index)
    : Stage($"Scoring with {index}")
{
    private readonly WorkCost cost = new(size, new SweepSettings { Indices = [index] });
    private readonly int length = settings.ListLength(size, index);

    public override ImmutableArray<string> Indices => [index];

    /// <summary>The pairs of a question are few, so they are scored in one piece.</summary>
    public override long PartialBytes => settings.AskedPairs is null ? 20L * length : 0;

    public override string LessMemory => "another index, or a smaller --top or network";

    public override double Seconds(int group = 1)
    {
        double share = Math.Min(1, (settings.AskedPairs ?? size.Pairs) / Math.Max(1.0, size.Pairs));
        return SetupSeconds() + (share * (cost.Seconds() - cost.SetupSeconds()));
    }

    public override double SetupSeconds(int group = 1) => cost.SetupSeconds() - cost.FittingSeconds;

    public override long Bytes(int threads, int group = 1) => cost.Bytes(threads) + (96L * threads * length);

    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        (Network network, Question question) = (work.Input.Network, ((PredictionInput)work.Input).Question);
        var scorer = new PredictionScorer(network, index, length, FitStage.ModelOf(index, work), work.Threads);
        IEnumerable<NodePair>? asked = question.Pairs?.Select(pair => NodePair.Of(pair.Source, pair.Target))
            ?? question.Nodes?.SelectMany(WholeNetwork.Of(network).CandidatesOf).Distinct();
        IndexFigures best = asked is null
            ? scorer.Score(work.Group[0], work.Progress, work.Cancellation)
            : scorer.Among([.. asked], work.Cancellation);
        return [new PartialResult([], [best])];
    }
}
