using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Listed;

/// <summary>
/// Gives the ranks of listed scores in their place, and 0 for a pair that is not listed, so that they are counted as
/// any index's scores are. The figures that judge weights follow from the scores themselves.
/// </summary>
internal sealed class ListedKernel(string name, ListedScores listed, TrainingNetwork training) : IFittedKernel
{
    public const string UnlistedNote = "Candidates that its file does not list tie for the last place.";

    private static readonly Metric[] OfWeights = [Metric.PearsonAll, Metric.PearsonTest, Metric.Lambda, Metric.Rmse];

    public ImmutableArray<string> Indices => [name];

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        for (int i = 0; i < pairs.Length; i++)
        {
            scores[0][i] = listed.Pairs.BinarySearch(pairs[i]) is >= 0 and var row ? listed.Ranks[row] : 0;
        }
    }

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        int Start(long block) => (int)(block * listed.Pairs.Length / rows.Place.Count);
        for (int row = Start(rows.Place.Number), end = Start(rows.Place.Number + 1); row < end; row++)
        {
            if (IsCandidate(listed.Pairs[row], out bool isTestLink) && (pairs == Pairs.Candidates || !isTestLink))
            {
                sinks[0].Take(new ScoreChunk(listed.Pairs.Slice(row, 1), [listed.Ranks[row]]));
            }
        }
    }

    /// <summary>Every partition sums the whole list in its order, so that partitions change no bit.</summary>
    public IndexTally Amend(IndexTally tally, NodePair[] testLinks, double[] weights, CancellationToken cancellation)
    {
        (Network network, Candidates candidates) = (training.Network, training.Candidates);
        long nonLinks = candidates.GivenNonLinks?.Length ?? (candidates.Count - network.LinkCount),
            unlisted = nonLinks;
        (double sum, double squares, double least, double largest) = (0, 0, 0, 0);
        for (int row = 0; row < listed.Pairs.Length; row++)
        {
            bool isCandidate = IsCandidate(listed.Pairs[row], out bool isTestLink);
            double score = listed.Scores[row];
            least = isCandidate ? Math.Min(least, score) : least;
            if (isCandidate && !isTestLink)
            {
                (sum, squares) = (sum + score, squares + (score * score));
                (largest, unlisted) = (Math.Max(largest, score), unlisted - 1);
            }
        }

        // Where weights are judged, a candidate with no score has 0, or the least score if that is negative.
        int[] testRows = Array.ConvertAll(testLinks, pair => listed.Pairs.BinarySearch(pair));
        double[] testScores = Array.ConvertAll(testRows, row => row >= 0 ? listed.Scores[row] : least);
        var test = TestSums.Of(testScores, weights, training.MeanWeight);
        (sum, squares) = (sum + (unlisted * least), squares + (unlisted * least * least));
        if (!double.IsFinite(squares + test.ScoreSquares))
        {
            throw new InputException($"The scores of {name} are too large to square. Give their logarithms.");
        }

        (ExactSum allSum, ExactSum allSquares) = (ExactSum.Of(sum), ExactSum.Of(squares));
        var whole = new IndexTally(name, tally.Asked, test, tally.Levels, nonLinks, allSum, allSquares, largest);
        return tally with
        {
            Stated = OfWeights.ToDictionary(metric => metric.Name, metric => metric.Formula(whole)),
            Note = unlisted > 0 || testRows.Any(row => row < 0) ? UnlistedNote : null,
        };
    }

    private bool IsCandidate(NodePair pair, out bool isTestLink)
    {
        bool isCandidate = training.HoldOut.IsCandidate(pair, training.Candidates);
        isTestLink = isCandidate && training.Network.FindLink(pair.Source, pair.Target) >= 0;
        return isCandidate;
    }
}
