using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>What is kept of some rows' pairs, beside what the sink took.</summary>
/// <param name="Pairs">How many were scored.</param>
/// <param name="Sum">Of their chances.</param>
/// <param name="Likely">Those whose chance is at least <see cref="PairScan.Likely"/>.</param>
internal sealed record Scanned(long Pairs, double Sum, double Squares, (NodePair Pair, double Chance)[] Likely);

/// <summary>Scores every pair within reach, sixteen rows at a time. Nothing is stored for a pair.</summary>
internal sealed class PairScan
{
    public const float Likely = 0.1f;

    private const int PairsAtOnce = 4096;

    private readonly LinkModel model;
    private readonly ScoreSink sink;
    private readonly WalkBlock block;
    private readonly SecondStage second;
    private readonly MarkedPairs skipped;
    private readonly NodePair[] pairs = new NodePair[PairsAtOnce];
    private readonly double[] chances = new double[PairsAtOnce];
    private readonly List<(NodePair, double)> likely = [];
    private int count;

    private PairScan(LinkModel model, ILookup<int, int> skip, ScoreSink sink)
    {
        (this.model, this.sink, block, second) = (model, sink, new(model.Survey), new(model));
        skipped = new MarkedPairs(skip, model.Survey.Graph.NodeCount);
    }

    /// <param name="skip">Pairs of the model's graph that are passed over.</param>
    /// <param name="sink">Takes pairs of the network that the graph was made from, from one thread at a time.</param>
    public static Scanned[] Run(LinkModel model, IEnumerable<NodePair> skip, ScoreSink sink, Workers workers)
    {
        // Hubs come first, since their high scores raise the sink's floor soonest.
        Graph graph = model.Survey.Graph;
        int[][] blocks =
        [
            .. Enumerable.Range(0, graph.NodeCount).Where(x => graph.Partners(x) > 0).Reverse().Chunk(Floats.Lanes),
        ];
        ILookup<int, int> byRow = MarkedPairs.ByRow(skip);
        Scanned[] parts = workers.Map(
            blocks.Length,
            () => new PairScan(model, byRow, sink),
            (scan, i) => scan.Score(blocks[i])
        );
        Array.ForEach(parts, part => sink.AddSums(part.Sum, part.Squares));
        return parts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Scanned Score(int[] rows)
    {
        block.Load(rows);
        skipped.Load(rows);
        likely.Clear();
        var passed = new List<NodePair>();
        Vector512<double> sums = default,
            squares = default;
        long scored = 0;

        // The floor only rises, so one that is read a little late is safe.
        float floor = MathF.BitDecrement(MathF.BitDecrement((float)Math.Min(sink.Floor, Likely)));
        foreach (int y in block.Columns())
        {
            uint open = block.Begin(y) & ~skipped[y];
            if (open == 0)
            {
                continue;
            }

            block.Finish(y);
            scored += BitOperations.PopCount(open);
            Sixteen logOdds = model.Screen.LogOdds(block.Features);
            uint over = open & Floats.Over(logOdds, model.Cut);
            Sixteen stopped = Floats.Chance(logOdds) & Floats.LanesOf(open & ~over);
            (Vector512<double> low, Vector512<double> high) = Vector512.Widen(stopped);
            sums += low + high;
            squares += (low * low) + (high * high);
            for (uint wanted = over | Floats.Over(stopped, Math.Max(0, floor)); wanted != 0; wanted &= wanted - 1)
            {
                int lane = BitOperations.TrailingZeroCount(wanted);
                if ((over >> lane & 1) == 0)
                {
                    Give(new NodePair(y, rows[lane]), stopped[lane]);
                    continue;
                }

                passed.Add(new NodePair(y, rows[lane]));
                second.Add(block, lane, y);
            }
        }

        (double sum, double sumOfSquares) = (0, 0);
        for (int lane = 0; lane < Vector512<double>.Count; lane++)
        {
            (sum, sumOfSquares) = (sum + sums[lane], sumOfSquares + squares[lane]);
        }

        float[] ofPassed = second.TakeChances();
        for (int i = 0; i < ofPassed.Length; i++)
        {
            (sum, sumOfSquares) = (sum + ofPassed[i], sumOfSquares + ((double)ofPassed[i] * ofPassed[i]));
            Give(passed[i], ofPassed[i]);
        }

        Flush();
        return new Scanned(scored, sum, sumOfSquares, [.. likely]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Give(NodePair pair, float chance)
    {
        if (chance >= Likely)
        {
            likely.Add((pair, chance));
        }

        pairs[count] = model.Survey.Graph.ParentOf(pair);
        chances[count++] = chance;
        if (count == PairsAtOnce)
        {
            Flush();
        }
    }

    private void Flush()
    {
        lock (sink)
        {
            sink.Take(new ScoreChunk(pairs.AsSpan(0, count), chances.AsSpan(0, count)));
        }

        count = 0;
    }
}
