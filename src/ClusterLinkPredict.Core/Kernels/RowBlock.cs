using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>
/// A share of the candidates: those whose source lies from <paramref name="First"/> up to <paramref name="End"/>, or
/// where non-links are given, those at these places of their list.
/// </summary>
internal readonly record struct RowBlock(int First, int End)
{
    /// <summary>A block of given non-links has this many, and rounds its own sums.</summary>
    private const int GivenRun = 1 << 16;

    /// <summary>Which of how many blocks it is, for a kernel that shares out the pairs in its own way.</summary>
    public (int Number, int Count) Place { get; init; } = (0, 1);

    /// <summary>They depend on the network and the candidates alone, because each block rounds its own sums.</summary>
    public static RowBlock[] Of(Network network, Candidates candidates, int most)
    {
        List<RowBlock> blocks = candidates.GivenNonLinks is { } given
            ? [.. Enumerable.Range(0, given.Length).Chunk(GivenRun).Select(run => new RowBlock(run[0], run[^1] + 1))]
            : OfEqualWork(network, candidates, most);
        return [.. blocks.Select((block, number) => block with { Place = (number, blocks.Count) })];
    }

    /// <summary>By row x, the routes x–z–y of the whole network with y &gt; x. They follow any arrows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long[] PathsByRow(Network network)
    {
        // Row x takes, from each neighbour z, the neighbours of z above x. Links come in the order of every list.
        int[] above = network.Degrees();
        (var paths, int[]? twins) = (new long[network.NodeCount], network.Candidates.Twins);
        ReadOnlySpan<int> first = network.FirstLinks,
            targets = network.Targets;
        for (int x = 0; x < paths.Length; x++)
        {
            foreach (int y in targets[first[x]..first[x + 1]])
            {
                paths[x] += twins is null ? --above[y] : above[twins[y]];
                paths[y] += twins is null ? --above[x] : 0;
            }
        }

        return paths;
    }

    public long NonLinks(Network network, Candidates candidates) =>
        candidates.GivenNonLinks is null
            ? candidates.CountFrom(new NodeRange(First, End)) - (network.FirstLinks[End] - network.FirstLinks[First])
            : End - First;

    /// <summary>Gives each index's sink the scores of this block's non-links.</summary>
    public void Score(IKernel kernel, Candidates candidates, ScoreSink[] sinks, CancellationToken cancellation)
    {
        if (candidates.GivenNonLinks is not { } given)
        {
            kernel.ScoreRows(this, Pairs.NonLinks, sinks, cancellation);
            return;
        }

        ReadOnlySpan<NodePair> pairs = given.AsSpan(First..End);
        int count = pairs.Length;
        double[][] scores = Array.ConvertAll(sinks, _ => new double[count]);
        kernel.ScorePairs(pairs, scores, cancellation);
        foreach ((ScoreSink sink, double[] own) in sinks.Zip(scores))
        {
            sink.Take(new ScoreChunk(pairs, own));
            sink.AddSums(own.Sum(), own.Sum(score => score * score));
        }
    }

    /// <summary>Hubs come first, since their high scores raise a sink's floor soonest.</summary>
    private static List<RowBlock> OfEqualWork(Network network, Candidates candidates, int most)
    {
        // A row costs its paths, and a step for each neighbour.
        (long[] work, int[] degrees) = (PathsByRow(network), network.Degrees());
        for (int x = 0; x < work.Length; x++)
        {
            work[x] = candidates.Sources.Contains(x) ? work[x] + degrees[x] : 0;
        }

        const int LeastWork = 256;
        long total = work.Sum(),
            done = 0,
            count = Math.Clamp(total / LeastWork, 1, most);
        var blocks = new List<RowBlock>();
        for (int end = work.Length, x = end - 1; x >= 0; x--)
        {
            done += work[x];
            if (x == 0 || (blocks.Count + 1 < count && done >= total / count * (blocks.Count + 1)))
            {
                blocks.Add(new RowBlock(x, end));
                end = x;
            }
        }

        return blocks;
    }
}
