using System.Collections.Immutable;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>The non-links that the user gave. They and the test links are then the only candidates.</summary>
internal sealed class Negatives : IHashed
{
    /// <summary>A run of this many pairs rounds its own sums, so that partitions change no bit.</summary>
    private const int Run = 1 << 16;

    public Negatives(IEnumerable<NodePair> pairs)
    {
        Pairs = [.. pairs.Distinct().OrderBy(pair => ((long)pair.Source << 32) | (uint)pair.Target)];

        // No list of test links starts with a negative number, so the two kinds cannot share a hash.
        Hash = ContentHash.Of([-1, .. Ends]);
    }

    /// <summary>Distinct, by rising source and then target.</summary>
    public ImmutableArray<NodePair> Pairs { get; }

    /// <summary>Each pair's source and then its target.</summary>
    public ReadOnlySpan<int> Ends => MemoryMarshal.Cast<NodePair, int>(Pairs.AsSpan());

    public string Hash { get; }

    public long Bytes => 8L * Pairs.Length;

    /// <summary>Whether each pair could be a link of the network, and is not one.</summary>
    public bool BelongTo(Network network) =>
        Pairs.All(pair =>
            (uint)pair.Source < network.NodeCount
            && pair.Target >= network.FirstPartner(pair.Source)
            && pair.Target < network.NodeCount
            && network.FindLink(pair.Source, pair.Target) < 0
        );

    /// <summary>
    /// Gives each index's sink the scores of one share of the pairs, and returns how many pairs that is.
    /// </summary>
    public long Score(
        IKernel kernel,
        int share,
        int shares,
        ReadOnlySpan<ScoreSink> sinks,
        CancellationToken cancellation
    )
    {
        double[][] scores = [.. kernel.Indices.Select(_ => new double[Math.Min(Run, Pairs.Length)])];
        long count = 0;
        for (long first = (long)share * Run; first < Pairs.Length; first += (long)shares * Run)
        {
            ReadOnlySpan<NodePair> pairs = Pairs.AsSpan((int)first, (int)Math.Min(Run, Pairs.Length - first));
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
