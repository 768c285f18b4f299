using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>Scores a whole network's unlinked pairs with a prediction's one index, and keeps the best.</summary>
/// <param name="model">It is null for a formula.</param>
/// <param name="threads">How many the index may use while it is opened.</param>
internal sealed class PredictionScorer(Network network, string index, int top, IndexModel? model, int threads)
{
    private readonly WholeNetwork whole = WholeNetwork.Of(network);

    /// <summary>The best of a partition's pairs that do not score 0.</summary>
    /// <param name="progress">Hears what share of the partition is done.</param>
    public IndexFigures Score(Partition partition, Action<double> progress, CancellationToken cancellation)
    {
        RowBlock[] all = RowBlock.Of(network, network.Candidates, Partition.MostPerRepetition);
        RowBlock[] blocks = Array.FindAll(all, partition.Has);
        IKernel kernel = Open(cancellation);
        TwinRows? twins = model is null ? new TwinRows(whole.Training, top) : null;
        var best = new TopPairs(top, whole);
        foreach ((int done, RowBlock block) in blocks.Index())
        {
            foreach (RowBlock rows in twins?.Needed(block) ?? [block])
            {
                kernel.ScoreRows(rows, Pairs.Candidates, [best], cancellation);
            }

            progress((done + 1.0) / blocks.Length);
        }

        return Figures(kernel, best);
    }

    /// <summary>The best of these distinct, unlinked pairs, whatever they score.</summary>
    public IndexFigures Among(NodePair[] pairs, CancellationToken cancellation)
    {
        IKernel kernel = Open(cancellation);
        var (scores, best) = (new double[pairs.Length], new TopPairs(top, whole));
        kernel.ScorePairs(pairs, [scores], cancellation);
        for (int i = 0; i < pairs.Length; i++)
        {
            best.Offer(pairs[i], scores[i]);
        }

        return Figures(kernel, best);
    }

    private IKernel Open(CancellationToken cancellation)
    {
        var options = new KernelOptions(Threads: threads);
        if (model is not null)
        {
            return model.Open(index, whole.Training, options, cancellation);
        }

        IKernel kernel = IndexCatalog.Kernel(whole.Training, [index], options);
        kernel.Prepare();
        return kernel;
    }

    private IndexFigures Figures(IKernel kernel, TopPairs best)
    {
        var fitted = kernel as IFittedKernel;
        int? shortlist = fitted?.Shortlist is { } count ? int.CreateSaturating(count) : null;
        return new IndexFigures(index) { Note = fitted?.Note, Best = new Ranking(top, best.Best(), shortlist) };
    }
}
