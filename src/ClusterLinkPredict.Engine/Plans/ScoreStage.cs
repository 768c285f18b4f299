using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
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
        (var whole, Question question) = (WholeNetwork.Of(work.Input.Network), ((PredictionInput)work.Input).Question);
        (IKernel kernel, var best) = (Open(whole.Training, work), new TopPairs(length, whole));
        IEnumerable<NodePair>? asked = question.Pairs?.Select(pair => NodePair.Of(pair.Source, pair.Target))
            ?? question.Nodes?.SelectMany(whole.CandidatesOf).Distinct();
        if (asked is null)
        {
            ScoreRows(kernel, best, kernel is IFittedKernel ? null : new TwinRows(whole.Training, length), work);
        }
        else
        {
            ScorePairs(kernel, best, [.. asked], work.Cancellation);
        }

        var fitted = kernel as IFittedKernel;
        int? shortlist = fitted?.Shortlist is { } count ? int.CreateSaturating(count) : null;
        var ranking = new Ranking(length, best.Best(), shortlist);
        return [new PartialResult([], [new IndexFigures(index) { Note = fitted?.Note, Best = ranking }])];
    }

    /// <summary>Offers those of the partition's pairs that do not score 0.</summary>
    private static void ScoreRows(IKernel kernel, TopPairs best, TwinRows? twins, StageWork work)
    {
        RowBlock[] all = RowBlock.Of(work.Input.Network, work.Input.Network.Candidates, Partition.MostPerRepetition);
        RowBlock[] blocks = Array.FindAll(all, work.Group[0].Has);
        foreach ((int done, RowBlock block) in blocks.Index())
        {
            foreach (RowBlock rows in twins?.Needed(block) ?? [block])
            {
                kernel.ScoreRows(rows, Pairs.Candidates, [best], work.Cancellation);
            }

            work.Progress((done + 1.0) / blocks.Length);
        }
    }

    /// <summary>Offers these distinct, unlinked pairs, whatever they score.</summary>
    private static void ScorePairs(IKernel kernel, TopPairs best, NodePair[] pairs, CancellationToken cancellation)
    {
        var scores = new double[pairs.Length];
        kernel.ScorePairs(pairs, [scores], cancellation);
        for (int i = 0; i < pairs.Length; i++)
        {
            best.Offer(pairs[i], scores[i]);
        }
    }

    private IKernel Open(TrainingNetwork training, StageWork work)
    {
        var options = new KernelOptions(Threads: work.Threads);
        if (FitStage.ModelOf(index, work) is { } model)
        {
            return model.Open(index, training, options, work.Cancellation);
        }

        IKernel kernel = IndexCatalog.Kernel(training, [index], options);
        kernel.Prepare();
        return kernel;
    }
}
