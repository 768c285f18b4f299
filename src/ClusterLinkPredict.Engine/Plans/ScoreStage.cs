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
    private readonly WorkCost cost = CostOf(size, settings, index);
    private readonly int length = settings.ListLength(size, index);

    public override ImmutableArray<string> Indices => [index];

    /// <summary>Given pairs, and the rows of a few sources, are scored in one piece.</summary>
    public override long PartialBytes =>
        settings.HasPairs || settings.AskedPairs <= (long)RowSink.SourcesAtOnce * size.Nodes ? 0 : 20L * length;

    public override string LessMemory => $"another index, or a smaller {settings.LengthFlag} or network";

    /// <summary>A row's scores, and a floor and a list for each node.</summary>
    private long RowBytes => settings.ListsSources ? 200L * size.Nodes : 0;

    /// <summary>What it costs to fit the index, and to score all that the prediction could list.</summary>
    public static WorkCost CostOf(NetworkSize size, PredictionSettings settings, string index)
    {
        int? places = settings.ListsSources ? settings.PerNode ?? settings.ListLength(size, index) : null;
        return new WorkCost(size, new SweepSettings { Indices = [index], PerNode = places }, listsAlone: true);
    }

    public override double Seconds(int group = 1)
    {
        double share = Math.Min(1, (settings.AskedPairs ?? size.Pairs) / Math.Max(1.0, size.Pairs));
        return SetupSeconds() + (share * (cost.Seconds() - cost.SetupSeconds()));
    }

    public override double SetupSeconds(int group = 1) => cost.SetupSeconds() - cost.FittingSeconds;

    public override long Bytes(int threads, int group = 1) =>
        cost.BytesOfScoring(threads) + (96L * length * Lists(threads)) + (threads * RowBytes) + settings.QuestionBytes;

    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        var input = (PredictionInput)work.Input;
        WholeNetwork whole = WholeNetwork.Of(input.Network);
        IndexModel? model = FitStage.ModelOf(index, work);
        IKernel kernel = Open(model, whole.Training, work);
        var lister = new Lister(whole.Training, input.Limits, settings.PerNode ?? length, settings.PerNode is not null);
        Ranking ranking = input.Question.Pairs is { } pairs
            ? lister.BestOf(kernel, Array.ConvertAll(pairs, Unordered), work.Cancellation)
            : lister.Best(kernel, work.Group[0], work.Progress, work.Cancellation);

        var fitted = kernel as IFittedKernel;
        ranking = ranking with { Shortlist = fitted?.Shortlist is { } count ? int.CreateSaturating(count) : null };
        var figures = new IndexFigures(index) { Note = fitted?.Note, Best = ranking };
        return [new PartialResult([], [figures.With(Contributions.FiguresOf(model?.Contributions ?? []))])];
    }

    /// <summary>Each thread has all the lists, unless it scores whole rows and so has only its own nodes'.</summary>
    private int Lists(int threads) =>
        settings.PerNode is not null && IndexCatalog.Spec(index).Family.ListsByRow ? 1 : threads;

    private static NodePair Unordered(NodePair pair) => NodePair.Of(pair.Source, pair.Target);

    private IKernel Open(IndexModel? model, TrainingNetwork training, StageWork work)
    {
        var options = new KernelOptions(Threads: work.Threads);
        if (model is not null)
        {
            return model.Open(index, training, options, work.Cancellation);
        }

        IKernel kernel = IndexCatalog.Kernel(training, [index], options);
        kernel.Prepare();
        return kernel;
    }
}
