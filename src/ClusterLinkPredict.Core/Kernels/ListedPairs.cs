using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>Scores given negatives in place of rows.</summary>
internal static class ListedPairs
{
    /// <summary>A run of this many pairs rounds its own sums, so that partitions change no bit.</summary>
    private const int Run = 1 << 16;

    /// <summary>
    /// Gives each index's sink the scores of one share of the pairs, and returns how many pairs that is.
    /// </summary>
    public static long Score(
        this Negatives negatives,
        IKernel kernel,
        int share,
        int shares,
        ReadOnlySpan<ScoreSink> sinks,
        CancellationToken cancellation
    )
    {
        double[][] scores = [.. kernel.Indices.Select(_ => new double[Math.Min(Run, negatives.Pairs.Length)])];
        long count = 0;
        for (long first = (long)share * Run; first < negatives.Pairs.Length; first += (long)shares * Run)
        {
            int length = (int)Math.Min(Run, negatives.Pairs.Length - first);
            ReadOnlySpan<NodePair> pairs = negatives.Pairs.AsSpan((int)first, length);
            kernel.ScorePairs(pairs, scores, cancellation);
            for (int index = 0; index < sinks.Length; index++)
            {
                var run = new ArraySegment<double>(scores[index], 0, pairs.Length);
                sinks[index].Take(new ScoreChunk(pairs, run));
                sinks[index].AddSums(run.Sum(), run.Sum(score => score * score));
            }

            count += pairs.Length;
        }

        return count;
    }
}
