using System.Collections.Immutable;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>Collects each source's best pairs, or the best of all the sources' rows together.</summary>
/// <param name="length">The places in each list, or in the only one.</param>
internal sealed class SourceLists(TrainingNetwork training, Candidates candidates, int length, bool isPerNode)
    : RowSink(training, candidates, length)
{
    /// <summary>Another order of summation moves a score by less than this share of it.</summary>
    private const double Noise = 3e-14;

    private readonly Candidates asked = candidates;
    private readonly Network network = training.Network;
    private readonly TopPairs?[] lists = new TopPairs?[isPerNode ? training.NodeCount : 1];
    private readonly List<(int Source, int Target, double Score)> inDoubt = [];

    /// <summary>
    /// Whether rows are summed in another order than their pairs are. A score whose rounding could depend on that then
    /// waits for <see cref="Settle"/>, so that a pair shows the same score however it is asked for.
    /// </summary>
    public bool ChecksRounding { get; init; }

    public override double FloorOf(int source) => ListOf(source).Floor;

    public override void Take(int source, ReadOnlySpan<int> targets, ReadOnlySpan<double> scores)
    {
        Floors[source] = FloorOf(source);
        base.Take(source, targets, scores);
    }

    /// <summary>Scores as pairs those that wait and can still reach their list.</summary>
    public void Settle(IKernel kernel, CancellationToken cancellation)
    {
        var left = inDoubt.FindAll(each => each.Score >= FloorOf(each.Source));
        if (left.Count == 0)
        {
            return;
        }

        var scores = new double[left.Count];
        kernel.ScorePairs([.. left.Select(each => NodePair.Of(each.Source, each.Target))], [scores], cancellation);
        foreach (((int source, int target, _), double score) in left.Zip(scores))
        {
            Keep(source, target, score);
        }
    }

    /// <summary>They are in the order of a <see cref="Ranking"/>.</summary>
    /// <param name="twins">They tell which rows were not scored, if any were not.</param>
    public ImmutableArray<RankedPair> Best(TwinRows? twins = null) =>
        !isPerNode
            ? ListOf(0).Best()
            :
            [
                .. from source in CanonicalForm.Inverse(network.Places)
                let owner = twins?.StandIn(source) ?? source
                from pair in lists[owner]?.Best() ?? []
                let target = pair.Earlier == network.Places[owner] ? pair.Later : pair.Earlier
                select new RankedPair(pair.Score, network.Places[source], target),
            ];

    protected override void Offer(int source, int target, double score)
    {
        // Where two sources share one list, their pair comes from the row of the first.
        if (!isPerNode && target < source && asked.MayList(target, source))
        {
            return;
        }

        if (ChecksRounding && Digits.OfScore(score * (1 - Noise)) != Digits.OfScore(score * (1 + Noise)))
        {
            inDoubt.Add((source, target, score));
            return;
        }

        Keep(source, target, score);
    }

    private void Keep(int source, int target, double score)
    {
        TopPairs list = ListOf(source);
        list.Offer(NodePair.Of(source, target), score);
        Floors[source] = list.Floor;
    }

    private TopPairs ListOf(int source) => lists[isPerNode ? source : 0] ??= new TopPairs(Length, network);
}
