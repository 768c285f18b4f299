using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Learning.Learned;

namespace ClusterLinkPredict.Learning.Prediction;

/// <summary>A whole network's unlinked pairs, best first under one index.</summary>
internal sealed class PairRanking
{
    private readonly TrainingNetwork known;
    private readonly PairFeatures features;
    private readonly PredictionWatch watch;
    private readonly LinkModel? model;
    private readonly int[] nameOrder;

    public PairRanking(PairFeatures features, string index, long seed, PredictionWatch watch)
    {
        (this.features, this.watch, known, Index) = (features, watch, features.Known, index);
        nameOrder = TopPairs.NameOrder(known.Network);
        if (
            index == LearnedFamily.Name
            && (model = LinkModel.Fit(features, new SeededRandom(seed), watch.Cancellation)) is null
        )
        {
            watch.Notice(LearnedIndex.TooSmall);
            Index = LearnedIndex.Fallback;
        }
    }

    /// <summary>The index asked for, unless that was the learned one and there is too little to learn from.</summary>
    public string Index { get; }

    /// <summary>See <see cref="Shortlist.PerIndex"/>. Only <see cref="Overall"/> can need one.</summary>
    public int? ShortlistPerIndex { get; private set; }

    /// <summary>Of all pairs that score over 0.</summary>
    public ScoredPair[] Overall(int top, int threads)
    {
        if (model is null)
        {
            return Scan(top, threads);
        }

        watch.Progress($"Scoring with {Index}", 0, 2);
        var shortlist = Shortlist.Of(known, top, watch.Cancellation);
        ShortlistPerIndex = shortlist.PerIndex;
        watch.Progress($"Scoring with {Index}", 1, 2);
        return Among(shortlist.Pairs, top);
    }

    /// <summary>Of one node's pairs that score over 0.</summary>
    public ScoredPair[] Around(int node, int top)
    {
        IEnumerable<int> others = Enumerable
            .Range(0, known.NodeCount)
            .Where(other => other != node && known.NeighboursOf(node).BinarySearch(other) < 0);
        return Array.FindAll(Among([.. others.Select(other => NodePair.Of(node, other))], top), scored =>
            scored.Score > 0
        );
    }

    /// <summary>Of distinct unlinked pairs, whatever they score.</summary>
    public ScoredPair[] Among(NodePair[] pairs, int top)
    {
        double[] scores = model is null
            ? FormulaScores(known, Index, pairs, watch.Cancellation)
            : features.Apply(pairs, model.Scores, watch.Cancellation);
        return Best(pairs.Zip(scores, (pair, score) => new ScoredPair(pair, score)), top);
    }

    public static double[] FormulaScores(
        TrainingNetwork known,
        string index,
        NodePair[] pairs,
        CancellationToken cancellation
    )
    {
        var scores = new double[pairs.Length];
        Kernels(known, index).ScorePairs(pairs, [scores], cancellation);
        return scores;
    }

    private static IndexKernels Kernels(TrainingNetwork known, string index)
    {
        var kernels = new IndexKernels(known, [index], new KernelOptions(Protocol.Standard));
        kernels.Prepare(1, CancellationToken.None);
        return kernels;
    }

    private ScoredPair[] Scan(int top, int threads)
    {
        RowBlock[] blocks = RowBlock.Of(known.Network, Partition.MostPerRepetition);
        int taken = 0;
        ScoredPair[] Work()
        {
            (IndexKernels kernels, var sink) = (Kernels(known, Index), new TopPairs(top, nameOrder));
            for (int block; (block = Interlocked.Increment(ref taken) - 1) < blocks.Length;)
            {
                watch.Progress($"Scoring with {Index}", block, blocks.Length);
                kernels.ScoreRows(blocks[block], Pairs.Candidates, [sink], watch.Cancellation);
            }

            return sink.End();
        }

        Task<ScoredPair[]>[] workers =
        [
            .. Enumerable
                .Range(0, Math.Min(threads, blocks.Length))
                .Select(_ =>
                    Task.Factory.StartNew(
                        Work,
                        watch.Cancellation,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
        return Best(Task.WhenAll(workers).GetAwaiter().GetResult().SelectMany(found => found), top);
    }

    private ScoredPair[] Best(IEnumerable<ScoredPair> pairs, int top)
    {
        var best = new TopPairs(top, nameOrder);
        foreach ((NodePair pair, double score) in pairs)
        {
            best.Add(pair, score);
        }

        return best.End();
    }
}
