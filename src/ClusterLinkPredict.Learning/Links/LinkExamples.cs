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
internal sealed class LinkExamples
{
    private readonly FeatureTable table = new(PairDetails.Count);
    private readonly List<(float Target, float Offset)> labels = [];

    public static Examples Draw(Graph known, Reach reach, Protocol protocol, SeededRandom random, Threads threads)
    {
        var plan = FoldPlan.Of(known.NodeCount, known.LinkCount, known.TwoStepPaths);
        NodePair[][] folds = Folds.Draw(known, plan.Folds, plan.LinksPerFold, protocol, random);
        long seed = (long)random.Next();

        // Few folds are large ones, which share the threads among their own rows.
        Threads inner = threads with { Count = Math.Max(1, threads.Count / folds.Length) };
        LinkExamples[][] parts = threads.Map(folds.Length, fold =>
        {
            var prepared = new PreparedGraph(known.Without(folds[fold]), reach, inner);
            return OfFold(prepared, folds[fold], plan, new SeededRandom(seed, fold), inner);
        });
        return Shuffled([.. parts.SelectMany(part => part)], random);
    }

    private static LinkExamples[] OfFold(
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
            .. graph.Rows().Where(x => random.Fraction() < plan.ChanceOfRow(graph.Degree(x))).Chunk(Floats.Lanes),
        ];
        long seed = (long)random.Next();
        return threads.Map(
            blocks.Length,
            () => (Block: new WalkBlock(prepared), Hidden: new MarkedPairs(hidden, graph.NodeCount)),
            (buffers, i) =>
            {
                var examples = new LinkExamples();
                buffers.Hidden.Load(blocks[i]);
                buffers.Block.Load(blocks[i]);
                examples.Take(buffers.Block, buffers.Hidden, plan.NonLinksPerLink, fold.Length, new(seed, i));
                return examples;
            }
        );
    }

    private static Examples Shuffled(LinkExamples[] parts, SeededRandom random)
    {
        (LinkExamples Part, int Row)[] rows =
        [
            .. parts.SelectMany(part => Enumerable.Range(0, part.table.Rows).Select(row => (part, row))),
        ];
        random.Shuffle(rows);
        var (table, values) = (new FeatureTable(PairDetails.Count, rows.Length), new float[PairDetails.Count]);
        var (targets, offsets) = (new float[rows.Length], new float[rows.Length]);
        foreach ((LinkExamples part, int row) in rows)
        {
            (targets[table.Rows], offsets[table.Rows]) = part.labels[row];
            part.table.CopyRow(row, values);
            table.Add(values);
        }

        return new Examples(table, targets, offsets, Loss.Logistic);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(WalkBlock block, MarkedPairs hidden, float nonLinksPerLink, int links, SeededRandom random)
    {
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
                chance = Vector512.MinNative(expected * nonLinksPerLink, Sixteen.One),
                draw = Vector512.ConvertToSingle((draws >> 1).AsInt32()) * (0.5f / (1 << 30));
            uint taken = open & (hidden[y] | (uint)Vector512.LessThan(draw, chance).ExtractMostSignificantBits());
            if (taken == 0)
            {
                continue;
            }

            block.Finish(y);
            Sixteen offsets = Floats.RoughLog(expected) - Floats.RoughLog(chance);
            for (; taken != 0; taken &= taken - 1)
            {
                int lane = BitOperations.TrailingZeroCount(taken);
                PairDetails.Describe(block, lane, y, values);
                table.Add(values);
                labels.Add((hidden[y] >> lane & 1, offsets[lane]));
            }
        }
    }
}
