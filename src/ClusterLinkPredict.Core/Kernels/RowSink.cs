using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>
/// Receives the scores of each node's own list, and has a floor for each. It takes whole rows of chosen sources, or
/// each pair once, which it offers to the lists of both ends. A score of 0 is never offered.
/// </summary>
/// <param name="length">K, the places in a list.</param>
internal abstract class RowSink(TrainingNetwork training, Candidates candidates, int length) : ScoreSink
{
    /// <summary>A kernel is given up to this many sources at a time.</summary>
    public const int SourcesAtOnce = 16;

    public int Length => length;

    /// <summary>Whether it needs all of a tie for a list's last place, or only the earliest names.</summary>
    public virtual bool CountsTies => false;

    /// <summary>By source, the score under which an offer is of no interest. Each starts at 0.</summary>
    protected double[] Floors { get; } = new double[training.NodeCount];

    /// <summary>A kernel may leave out of the source's row all that scores less.</summary>
    public virtual double FloorOf(int source) => double.NegativeInfinity;

    /// <summary>Whether the user has limited the pairs that may be listed.</summary>
    public bool HasLimits => candidates.Limits is not null;

    /// <summary>Whether the user's sets let a node be in any list.</summary>
    public bool IsTarget(int node) => candidates.Limits?.IsTarget(node) ?? true;

    /// <summary>Whether a pair is a candidate for the source's list. Test links are, and training links not.</summary>
    public bool MayList(int source, int target) =>
        candidates.MayList(source, target) && training.HoldOut.IsCandidate(NodePair.Of(source, target), candidates);

    /// <summary>
    /// Takes a source's whole row, once. The targets come in any order, and some may be no candidates. One that is left
    /// out scores 0, is under the row's floor, or is beaten by <see cref="Length"/> candidates that are given.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Take(int source, ReadOnlySpan<int> targets, ReadOnlySpan<double> scores)
    {
        // Hubs mostly come last, and their high scores raise the floor soonest.
        for (int i = targets.Length - 1; i >= 0; i--)
        {
            if (scores[i] >= Floors[source] && scores[i] != 0 && MayList(source, targets[i]))
            {
                Offer(source, targets[i], scores[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Take(ScoreChunk chunk)
    {
        double[] floors = Floors;
        for (int i = chunk.Pairs.Length - 1; i >= 0; i--)
        {
            ((int x, int y), double score) = (chunk.Pairs[i], chunk[i]);
            if (score >= floors[x] && score != 0 && candidates.MayList(x, y))
            {
                Offer(x, y, score);
            }

            if (score >= floors[y] && score != 0 && candidates.MayList(y, x))
            {
                Offer(y, x, score);
            }
        }
    }

    protected abstract void Offer(int source, int target, double score);
}
