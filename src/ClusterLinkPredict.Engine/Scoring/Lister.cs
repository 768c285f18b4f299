using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>
/// Finds a partition's best pairs within some limits, overall or for each node. This is the one place that chooses
/// between scoring each pair once and scoring the sources' whole rows. For a formula, both give the same list.
/// </summary>
/// <param name="training">It may hold links out only where there are limits.</param>
/// <param name="length">The places in each node's list, or in the only one.</param>
internal sealed class Lister(TrainingNetwork training, PairLimits? limits, int length, bool isPerNode)
{
    /// <summary>Rows meet a pair from both ends, and slowly, so they pay up to this share of the links.</summary>
    private const double MostShareByRow = 0.2;

    private readonly Candidates candidates = training.Candidates with { Limits = limits };

    private long LinksOfOwners => candidates.Owners.Sum(owner => (long)training.Degree(owner));

    /// <summary>Pairs that score 0 are left out.</summary>
    /// <param name="kernel">It is prepared, and has one index.</param>
    public Ranking Best(IKernel kernel, Partition share, Action<double> progress, CancellationToken cancellation)
    {
        IndexFamily family = IndexCatalog.Spec(kernel.Indices[0]).Family;
        bool isByRow = IsByRow(family);
        TwinRows? twins = !isByRow && limits is null && !family.NeedsFitting ? new TwinRows(training, length) : null;
        if (!isByRow && !isPerNode)
        {
            TopPairs best = NewList();
            ScoreBlocks(best);
            return RankingOf(best.Best());
        }

        // A model's rows have scores of their own, and a pair across two sides is always summed from the first.
        var lists = new SourceLists(training, candidates, length, isPerNode)
        {
            ChecksRounding = isByRow && !family.NeedsFitting && candidates.Owners.Any(candidates.Targets.Contains),
        };
        if (!isByRow)
        {
            ScoreBlocks(lists);
            return RankingOf(lists.Best(twins));
        }

        int[][] bands = share.ShareOf(candidates.Owners);
        foreach ((int done, int[] sources) in bands.Index())
        {
            kernel.ScoreSources(sources, lists, cancellation);
            progress((done + 1.0) / bands.Length);
        }

        lists.Settle(kernel, cancellation);
        return RankingOf(lists.Best());

        void ScoreBlocks(ScoreSink sink)
        {
            RowBlock[] all = RowBlock.Of(training.Network, candidates, Partition.MostPerRepetition);
            RowBlock[] blocks = Array.FindAll(all, share.Has);
            foreach ((int done, RowBlock block) in blocks.Index())
            {
                foreach (RowBlock rows in twins?.Needed(block) ?? [block])
                {
                    kernel.ScoreRows(rows, Pairs.Candidates, [sink], cancellation);
                }

                progress((done + 1.0) / blocks.Length);
            }
        }
    }

    /// <summary>Ranks these distinct, unlinked pairs, whatever they score.</summary>
    public Ranking BestOf(IKernel kernel, NodePair[] pairs, CancellationToken cancellation)
    {
        (TopPairs best, var scores) = (NewList(), new double[pairs.Length]);
        kernel.ScorePairs(pairs, [scores], cancellation);
        for (int i = 0; i < pairs.Length; i++)
        {
            best.Offer(pairs[i], scores[i]);
        }

        return RankingOf(best.Best());
    }

    /// <summary>
    /// Across two sides, a side's rows meet each pair once. PA's search of the pairs needs nodes that rise by degree,
    /// which those of a hold-out do not.
    /// </summary>
    private bool IsByRow(IndexFamily family) =>
        isPerNode || limits is { HasSets: true }
            ? family.ListsByRow || !candidates.IsSymmetric || LinksOfOwners <= MostShareByRow * 2 * training.LinkCount
            : family is { ListsByRow: true, NeedsFitting: false } && training.HoldOut.Count > 0;

    private TopPairs NewList() => new(length, training.Network, limits is null ? null : candidates);

    private Ranking RankingOf(ImmutableArray<RankedPair> best) => new(length, best, IsPerNode: isPerNode);
}
