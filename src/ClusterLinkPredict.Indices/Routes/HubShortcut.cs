using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// Lets a search for the best pairs under one of the paper's indices skip most paths, and still find the same pairs.
/// A hub has the longest list and adds the least to a score. So a row is walked without its last neighbours, as many as
/// could together add only a share of the floor. A pair that comes within that share of the floor is a contender, and
/// is then scored in full.
/// </summary>
/// <remarks>It stands between the kernel and the list, and holds for one hold-out and one list.</remarks>
internal sealed class HubShortcut : ScoreSink
{
    /// <summary>A larger share skips more paths, and makes more contenders.</summary>
    private const double SkippedShare = 0.3;

    /// <summary>Rounding moves a sum by far less than this share of it.</summary>
    private const double Margin = 1e-6;

    private const int MostWaiting = 1 << 16;

    private readonly TrainingNetwork training;
    private readonly RouteIndex index;
    private readonly (double Heaviest, double Factor)[] middles;
    private readonly bool[] isShortened;
    private readonly List<NodePair> waiting = [];

    /// <summary>
    /// The paths skipped, less what contenders have cost. Where many pairs tie near the floor it falls under 0, and
    /// rows are walked whole until a sixteenth of their paths has made up for that.
    /// </summary>
    private long saved;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HubShortcut(TrainingNetwork training, RouteIndex index, Protocol protocol, NamingSink best)
    {
        (this.training, this.index, Best) = (training, index, best);
        (middles, isShortened) = (new (double, double)[training.NodeCount], new bool[training.NodeCount]);
        for (int z = 0; z < middles.Length; z++)
        {
            double heaviest = 0;
            foreach (double weight in training.WeightsOf(training.Twin(z)))
            {
                heaviest = double.MaxNative(heaviest, weight);
            }

            // A negative factor only lowers a score.
            middles[z] = (heaviest, Math.Max(0, index.Divisor.Factor(training, z, protocol)));
        }
    }

    public NamingSink Best { get; }

    /// <summary>How many of the first neighbours of x its row must be walked through.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NeighboursToWalk(int x)
    {
        (int first, int needed) = (training.Starts[x], training.Degree(x));
        (double floor, double ceiling, long paths, long skipped) = (Best.Floor, 0, 0, 0);
        for (int xz = first + needed - 1; xz >= first; xz--)
        {
            int z = training.Neighbours[xz];
            ceiling += index.Route(training.Weights[xz], middles[z].Heaviest, middles[z].Factor);
            paths += training.OnwardEnds[z] - training.Onward[xz];
            if (ceiling < SkippedShare * floor)
            {
                (needed, skipped) = (xz - first, paths);
            }
        }

        if (ceiling < (1 - Margin) * floor)
        {
            return 0;
        }

        isShortened[x] = skipped > paths / 4 && saved >= 0 && waiting.Count < MostWaiting;
        saved += isShortened[x] ? skipped : paths / 16;
        return isShortened[x] ? needed : training.Degree(x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Take(ScoreChunk chunk)
    {
        for (int i = 0; i < chunk.Pairs.Length; i++)
        {
            NodePair pair = chunk.Pairs[i];
            if (!isShortened[pair.Source])
            {
                Offer(pair, chunk[i]);
            }
            else if (chunk[i] >= Floor)
            {
                waiting.Add(pair);
                saved -= 2L * (training.Degree(pair.Source) + training.Degree(pair.Target));
            }
        }
    }

    /// <summary>Scores the contenders so far in full, and offers them to the list.</summary>
    public void Settle(IKernel kernel, CancellationToken cancellation)
    {
        if (waiting.Count == 0)
        {
            return;
        }

        var scores = new double[waiting.Count];
        kernel.ScorePairs([.. waiting], [scores], cancellation);
        for (int i = 0; i < scores.Length; i++)
        {
            Offer(waiting[i], scores[i]);
        }

        // A kernel counts through all the nodes to sort its pairs.
        saved -= training.NodeCount;
        waiting.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(NodePair pair, double score)
    {
        if (score >= Best.Floor && score != 0 && Best.Offer(pair, score))
        {
            // Nothing is skipped while the list's floor is not over 0.
            Floor = Math.Min(Best.Floor, (1 - SkippedShare - Margin) * Best.Floor);
        }
    }
}
