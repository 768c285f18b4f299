using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// Examples that look like the task: a fold of the known links is hidden, and those links and a sample of non-links are
/// described on what is left. Non-links are drawn in proportion to their prior, so most are hard ones. Each example's
/// offset undoes that draw, and a model learns only how far the prior is wrong.
/// </summary>
internal static class LinkExamples
{
    private const float NonLinksPerLink = 8;

    public static Examples Draw(Graph known, Reach reach, Protocol protocol, SeededRandom random, Threads threads)
    {
        var plan = FoldPlan.Of(known.NodeCount, known.LinkCount, known.TwoStepPaths, reach.WholeRows);
        NodePair[][] folds = known.DrawFolds(plan.Folds, plan.LinksPerFold, protocol, random);
        long seed = (long)random.Next();

        // Few folds are large ones, which share the threads among their own rows.
        Threads inner = threads with { Count = Math.Max(1, threads.Count / folds.Length) };
        Examples[][] parts = threads.Map(folds.Length, fold =>
        {
            var prepared = new PreparedGraph(known.Without(folds[fold]), reach, inner);
            return OfFold(prepared, folds[fold], plan, new SeededRandom(seed, fold), inner);
        });
        (Examples, int)[] rows = [.. parts.SelectMany(part => part).SelectMany(part => part.Rows())];
        random.Shuffle(rows);
        return Examples.Gather(rows, PairDetails.Count, Loss.Logistic);
    }

    private static Examples[] OfFold(
        PreparedGraph prepared,
        NodePair[] fold,
        FoldPlan plan,
        SeededRandom random,
        Threads threads
    )
    {
        Graph graph = prepared.Graph;
        ILookup<int, int> hidden = MarkedPairs.ByRow(fold.Select(graph.PairOf));

        // Rows are chosen by what the model sees, and not by their hidden links, so the choice needs no correction.
        int[][] blocks =
        [
            .. prepared.Rows().Where(x => random.Fraction() < plan.ChanceOfRow(graph.Degree(x))).Chunk(Floats.Lanes),
        ];
        long seed = (long)random.Next();
        return threads.Map(
            blocks.Length,
            () => (Block: new WalkBlock(prepared), Hidden: new MarkedPairs(hidden, graph.NodeCount)),
            (buffers, i) => OfRows(blocks[i], buffers.Block, buffers.Hidden, fold.Length, new SeededRandom(seed, i))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Examples OfRows(int[] rows, WalkBlock block, MarkedPairs hidden, int links, SeededRandom random)
    {
        hidden.Load(rows);
        block.Load(rows);
        var (table, targets, offsets) = (new FeatureTable(PairDetails.Count), new List<float>(), new List<float>());
        Span<float> values = stackalloc float[PairDetails.Count];
        Vector512<uint> draws = default;
        for (int lane = 0; lane < Floats.Lanes; lane++)
        {
            draws = draws.WithElement(lane, (uint)random.Next() | 1);
        }

        foreach (int y in block.Columns())
        {
            // Marsaglia's xorshift, in each lane.
            draws ^= draws << 13;
            draws ^= draws >> 17;
            draws ^= draws << 5;
            uint open = block.Begin(y);
            Sixteen expected = block.Named.Prior * links,
                chance = Vector512.MinNative(expected * NonLinksPerLink, Sixteen.One),
                draw = Vector512.ConvertToSingle((draws >> 1).AsInt32()) * (0.5f / (1 << 30));
            uint taken = open & (hidden[y] | (uint)Vector512.LessThan(draw, chance).ExtractMostSignificantBits());
            if (taken == 0)
            {
                continue;
            }

            block.Finish(y);
            Sixteen offset = Floats.RoughLog(expected) - Floats.RoughLog(chance);
            for (; taken != 0; taken &= taken - 1)
            {
                int lane = BitOperations.TrailingZeroCount(taken);
                PairDetails.Describe(block, lane, y, values);
                table.Add(values);
                targets.Add(hidden[y] >> lane & 1);
                offsets.Add(offset[lane]);
            }
        }

        return new Examples(table, [.. targets], [.. offsets], Loss.Logistic);
    }
}

/// <summary>
/// How many examples a network gives. A small one hides each link many times, in different company, and a large one
/// only some of its links, so that the examples are bounded.
/// </summary>
/// <param name="RowShare">The share of a fold's rows that give examples.</param>
/// <param name="FullDegree">Rows of lower degree, which have few links to give, are taken less often.</param>
internal sealed record FoldPlan(int Folds, int LinksPerFold, double RowShare, double FullDegree)
{
    /// <summary>About how many of the examples are hidden links.</summary>
    public static int Wanted(int links, bool wholeRows) => Math.Clamp(links, 4000, wholeRows ? 100_000 : 30_000);

    public static FoldPlan Of(int nodes, int links, long twoStepPaths, bool wholeRows)
    {
        // In whole rows a link is an example at each of its ends, and a node with few links counts as much as any.
        int size = (int)Math.Ceiling(links * 0.1);
        bool favoursHubs = !wholeRows && (double)nodes * links > 1e8;
        double wanted = Wanted(links, wholeRows) / (wholeRows ? 2.0 : 1),
            affordable = Math.Min(100, 5e8 / (twoStepPaths + (4000.0 * nodes)));
        int folds = (int)Math.Max(1, Math.Min(Math.Round(wanted / Math.Max(1, size)), affordable));
        double rowShare = Math.Min(1, 1.2 * wanted / folds / Math.Max(1, size));
        return new FoldPlan(folds, size, rowShare, favoursHubs ? 2.0 * links / nodes : 1);
    }

    public double ChanceOfRow(int degree) => RowShare * Math.Min(1, (degree + 1) / FullDegree);
}

/// <summary>Which of a block's pairs are among some links that its graph lacks.</summary>
/// <param name="links">They come from <see cref="ByRow"/>.</param>
internal sealed class MarkedPairs(ILookup<int, int> links, int nodes)
{
    private readonly ushort[] lanes = new ushort[nodes];
    private int[] loaded = [];

    /// <summary>A bit for each lane whose row makes one of the links with a column.</summary>
    public uint this[int column] => lanes[column];

    /// <summary>Each link is marked in the rows of both its ends.</summary>
    public static ILookup<int, int> ByRow(IEnumerable<NodePair> links) =>
        links
            .SelectMany(link => new[] { link, new NodePair(link.Target, link.Source) })
            .ToLookup(link => link.Target, link => link.Source);

    public void Load(int[] rows)
    {
        Flip();
        loaded = rows;
        Flip();
    }

    private void Flip()
    {
        for (int lane = 0; lane < loaded.Length; lane++)
        {
            foreach (int column in links[loaded[lane]])
            {
                lanes[column] ^= (ushort)(1 << lane);
            }
        }
    }
}
