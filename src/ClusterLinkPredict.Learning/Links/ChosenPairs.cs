using System.Numerics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>Scores a list of pairs, to the same bits as <see cref="PairScan"/>.</summary>
/// <param name="byRow">By row, the columns that are wanted.</param>
internal sealed class ChosenPairs(LinkModel model, PreparedGraph prepared, ILookup<int, int> byRow)
{
    private readonly Screening screening = new(model.Screen, prepared.NewBlock());
    private readonly SecondStage second = new(model, prepared.Width);
    private readonly MarkedPairs wanted = new(byRow, prepared.Graph.NodeCount);

    /// <param name="pairs">Unlinked pairs of the prepared graph.</param>
    /// <returns>The chance of each, or 0 for one that is out of reach.</returns>
    public static double[] Score(LinkModel model, PreparedGraph prepared, NodePair[] pairs, Threads threads)
    {
        ILookup<int, int> byRow = pairs.Distinct().ToLookup(pair => pair.Target, pair => pair.Source);
        int[][] blocks = [.. byRow.Select(row => row.Key).Order().Chunk(Floats.Lanes)];
        var chances = threads
            .Map(blocks.Length, () => new ChosenPairs(model, prepared, byRow), (own, i) => own.Score(blocks[i]))
            .SelectMany(scored => scored)
            .ToDictionary();
        return Array.ConvertAll(pairs, pair => (double)chances.GetValueOrDefault(pair));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(NodePair Pair, float Chance)> Score(int[] rows)
    {
        PairBlock block = screening.Block;
        screening.Load(rows);
        wanted.Load(rows);
        (List<(NodePair, float)> scored, List<NodePair> passed) = ([], []);
        for (int group = block.Groups.First; group < block.Groups.End; group++)
        {
            uint open = wanted.In(block, group);
            if (open == 0)
            {
                continue;
            }

            open &= block.Begin(group);
            uint over = screening.Sift(group, open, model.Threshold, out Sixteen chances);
            for (; open != 0; open &= open - 1)
            {
                int lane = BitOperations.TrailingZeroCount(open);
                (int place, int y) = block.PairAt(group, lane);
                if ((over >> lane & 1) == 0)
                {
                    scored.Add((new NodePair(y, rows[place]), chances[lane]));
                    continue;
                }

                passed.Add(new NodePair(y, rows[place]));
                second.Add(block, group, lane);
            }
        }

        scored.AddRange(passed.Zip(second.TakeChances()));
        return scored;
    }
}
