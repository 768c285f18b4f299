using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Learning.Learned;

/// <summary>
/// The unlinked pairs that the link model ranks: all that have a common neighbour or, where those are too many, the
/// best of the nine.
/// </summary>
internal sealed class Shortlist
{
    public const int MostToRankAll = 1_000_000,
        FewestPerIndex = 50_000;

    private readonly long[] keys;

    private Shortlist(BestPairs[] sinks, int? perIndex)
    {
        keys = Union(sinks);
        Pairs = Array.ConvertAll(keys, key => new NodePair((int)key, (int)(key >> 32)));
        PerIndex = perIndex;
    }

    /// <summary>By target and then source, the order in which they are scored fastest.</summary>
    public NodePair[] Pairs { get; }

    /// <summary>
    /// The most pairs that each of the nine gave, or null where no pair with a common neighbour is left out.
    /// </summary>
    public int? PerIndex { get; }

    public static string Describe(int perIndex) =>
        $"Only a shortlist is ranked: the best {perIndex:N0} pairs of each of the paper's nine indices.";

    /// <param name="places">How many of the best pairs are wanted in the end.</param>
    public static Shortlist Of(TrainingNetwork known, int places, CancellationToken cancellation) =>
        Of(known, MostToRankAll, (int)Math.Clamp(2L * places, FewestPerIndex, Array.MaxLength / 16), cancellation);

    public static Shortlist Of(TrainingNetwork known, int mostToRankAll, int perIndex, CancellationToken cancellation)
    {
        RowBlock[] blocks = RowBlock.Of(known.Network, Partition.MostPerRepetition);
        BestPairs[] Scan(IReadOnlyCollection<string> indices, int most, bool stopOnOverflow)
        {
            var kernels = new IndexKernels(known, indices, new KernelOptions(Protocol.Standard));
            BestPairs[] sinks = [.. indices.Select(_ => new BestPairs(most))];
            kernels.Prepare(1, CancellationToken.None);
            foreach (RowBlock block in blocks.TakeWhile(_ => !(stopOnOverflow && sinks[0].Overflowed)))
            {
                kernels.ScoreRows(block, Core.HoldOuts.Pairs.Candidates, sinks, cancellation);
            }

            return sinks;
        }

        return
            Scan([RouteIndex.CommonNeighbours.Name], mostToRankAll, stopOnOverflow: true) is [{ Overflowed: false }] all
            ? new Shortlist(all, null)
            : new Shortlist(Scan(IndexCatalog.Nine, perIndex, stopOnOverflow: false), perIndex);
    }

    /// <summary>A pair's place in <see cref="Pairs"/>, or a negative number.</summary>
    public int Find(NodePair pair) => keys.AsSpan().BinarySearch(Key(pair));

    private static long Key(NodePair pair) => ((long)pair.Target << 32) | (uint)pair.Source;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] Union(BestPairs[] sinks)
    {
        var all = new List<long>(sinks.Sum(sink => sink.End().Length));
        foreach (BestPairs sink in sinks)
        {
            foreach (NodePair pair in sink.End())
            {
                all.Add(Key(pair));
            }
        }

        Span<long> sorted = CollectionsMarshal.AsSpan(all);
        sorted.Sort();
        int distinct = 0;
        foreach (long key in sorted)
        {
            if (distinct == 0 || key != sorted[distinct - 1])
            {
                sorted[distinct++] = key;
            }
        }

        return [.. sorted[..distinct]];
    }
}
