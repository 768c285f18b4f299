using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>What is kept of some rows' pairs, beside what the sink took.</summary>
internal sealed class ScannedPairs
{
    public const float LikelyChance = 0.1f;

    /// <summary>How many the screen saw.</summary>
    public long Count { get; set; }

    /// <summary>The sum of their chances, and that of the squares.</summary>
    public (double Sum, double Squares) Sums { get; set; }

    /// <summary>The graph's pairs whose chance is at least <see cref="LikelyChance"/>.</summary>
    public List<(NodePair Pair, double Chance)> Likely { get; } = [];
}

/// <summary>Scores every pair within reach, sixteen rows at a time. Nothing is stored for an unlikely pair.</summary>
/// <param name="skip">The pairs of the prepared graph that are passed over.</param>
internal sealed class PairScan(LinkModel model, PreparedGraph prepared, IEnumerable<NodePair> skip)
{
    private const int PairsAtOnce = 4096;

    private readonly Screening screening = new(model.Screen, prepared.NewBlock());
    private readonly SecondStage second = new(model, prepared.Width);
    private readonly MarkedPairs skipped = new(MarkedPairs.ByRow(skip), prepared.Graph.NodeCount);
    private readonly NodePair[] pairs = new NodePair[PairsAtOnce];
    private readonly double[] chances = new double[PairsAtOnce];

    /// <summary>Hubs come first, since their high scores raise the sink's floor soonest.</summary>
    private readonly int[][] bands = [.. prepared.Rows().Reverse().Chunk(Floats.Lanes)];

    private int count;

    /// <summary>
    /// The graph's rows are not the network's, so blocks take its bands of sixteen rows in turn. That also gives them
    /// about equal work.
    /// </summary>
    /// <param name="sink">It takes pairs of the network that the graph was made from.</param>
    public ScannedPairs Score(RowBlock rows, ScoreSink sink, CancellationToken cancellation)
    {
        var scanned = new ScannedPairs();
        for (int band = rows.Place.Number; band < bands.Length; band += rows.Place.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            Score(bands[band], sink, scanned);
        }

        return scanned;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(int[] rows, ScoreSink sink, ScannedPairs scanned)
    {
        PairBlock block = screening.Block;
        screening.Load(rows);
        skipped.Load(rows);
        var passed = new List<NodePair>();
        Vector512<double> sums = default,
            squares = default;
        long scored = 0;

        // The floor only rises, so one that is read a little late is safe.
        float floor = MathF.BitDecrement(MathF.BitDecrement((float)Math.Min(sink.Floor, ScannedPairs.LikelyChance)));
        for (int group = block.Groups.First; group < block.Groups.End; group++)
        {
            uint open = block.Begin(group) & ~skipped.In(block, group);
            if (open == 0)
            {
                continue;
            }

            scored += BitOperations.PopCount(open & ~block.Outside);
            uint over = screening.Sift(group, open, model.Threshold, out Sixteen stopped);
            (Vector512<double> low, Vector512<double> high) = Vector512.Widen(stopped);
            sums += low + high;
            squares += (low * low) + (high * high);
            for (uint wanted = over | Floats.Over(stopped, Math.Max(0, floor)); wanted != 0; wanted &= wanted - 1)
            {
                int lane = BitOperations.TrailingZeroCount(wanted);
                (int place, int y) = block.PairAt(group, lane);
                if ((over >> lane & 1) == 0)
                {
                    Give(new NodePair(y, rows[place]), stopped[lane], sink, scanned);
                    continue;
                }

                passed.Add(new NodePair(y, rows[place]));
                second.Add(block, group, lane);
            }
        }

        (double sum, double sumOfSquares) = scanned.Sums;
        for (int lane = 0; lane < Vector512<double>.Count; lane++)
        {
            (sum, sumOfSquares) = (sum + sums[lane], sumOfSquares + squares[lane]);
        }

        float[] ofPassed = second.TakeChances();
        for (int i = 0; i < ofPassed.Length; i++)
        {
            (sum, sumOfSquares) = (sum + ofPassed[i], sumOfSquares + ((double)ofPassed[i] * ofPassed[i]));
            Give(passed[i], ofPassed[i], sink, scanned);
        }

        Flush(sink);
        (scanned.Count, scanned.Sums) = (scanned.Count + scored, (sum, sumOfSquares));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Give(NodePair pair, float chance, ScoreSink sink, ScannedPairs scanned)
    {
        if (chance >= ScannedPairs.LikelyChance)
        {
            scanned.Likely.Add((pair, chance));
        }

        pairs[count] = prepared.Graph.ParentOf(pair);
        chances[count++] = chance;
        if (count == PairsAtOnce)
        {
            Flush(sink);
        }
    }

    private void Flush(ScoreSink sink)
    {
        sink.Take(new ScoreChunk(pairs.AsSpan(0, count), chances.AsSpan(0, count)));
        count = 0;
    }
}
