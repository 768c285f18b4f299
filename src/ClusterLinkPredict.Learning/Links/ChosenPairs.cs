using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>Scores a list of pairs, to the same bits as <see cref="PairScan"/>.</summary>
internal sealed class ChosenPairs(LinkModel model, PreparedGraph prepared)
{
    private readonly WalkBlock block = new(prepared);
    private readonly SecondStage second = new(model, prepared.Width);

    /// <param name="pairs">Unlinked pairs of the prepared graph.</param>
    /// <returns>The chance of each, or 0 for one that is out of reach.</returns>
    public static double[] Score(LinkModel model, PreparedGraph prepared, NodePair[] pairs, Threads threads)
    {
        var scores = new double[pairs.Length];
        ILookup<int, int> byRow = Enumerable.Range(0, pairs.Length).ToLookup(place => pairs[place].Target);
        int[][] blocks = [.. byRow.Select(row => row.Key).Order().Chunk(Floats.Lanes)];
        threads.Map(blocks.Length, () => new ChosenPairs(model, prepared), (scorer, i) =>
        {
            (int Source, int Lane, int Place)[] wanted =
                [.. blocks[i].SelectMany((x, lane) => byRow[x].Select(place => (pairs[place].Source, lane, place)))];
            Array.Sort(Array.ConvertAll(wanted, pair => pair.Source), wanted);
            scorer.Score(blocks[i], wanted, scores);
            return i;
        });
        return scores;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(int[] rows, (int Column, int Lane, int Place)[] wanted, double[] scores)
    {
        block.Load(rows);
        var passed = new List<int>();
        (int described, uint open, Sixteen logOdds) = (-1, 0, default);
        foreach ((int y, int lane, int place) in wanted)
        {
            if (y != described)
            {
                (described, open) = (y, block.Begin(y));
                block.Finish(y);
                logOdds = model.Screen.LogOdds(block.Features);
            }

            scores[place] = (open >> lane & 1) == 0 ? 0 : Floats.Chance(logOdds)[lane];
            if (scores[place] > 0 && logOdds[lane] > model.Threshold)
            {
                passed.Add(place);
                second.Add(block, lane, y);
            }
        }

        foreach ((int place, float chance) in passed.Zip(second.TakeChances()))
        {
            scores[place] = chance;
        }
    }
}

/// <summary>Gathers the pairs that pass the screen, so that their models run with every lane in use.</summary>
internal sealed class SecondStage(LinkModel model, int width)
{
    private const int PairsAtOnce = 256;

    private readonly FeatureTable waiting = new(width, PairsAtOnce);
    private readonly float[] values = new float[width];
    private readonly List<float> chances = [];

    /// <summary>By waiting pair, the share of its chance that the models decide, and what is added to that.</summary>
    private readonly (float OfModels, float Added)[] mixes = new (float, float)[PairsAtOnce];

    /// <param name="y">The column that the block last described.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(WalkBlock block, int lane, int y)
    {
        PairDetails.Describe(block, lane, y, values);
        float share = block.Prepared.ShareOfConsensus;
        mixes[waiting.Rows] = (1 - share, share > 0 ? share * block.Prepared.Consensus.Chance(block.Row(lane), y) : 0);
        waiting.Add(values);
        if (waiting.Rows == PairsAtOnce)
        {
            Flush();
        }
    }

    /// <summary>Gives the chances of the pairs added since the last time, in their order.</summary>
    public float[] TakeChances()
    {
        Flush();
        float[] all = [.. chances];
        chances.Clear();
        return all;
    }

    private void Flush()
    {
        float[] learnt = waiting.Predict(model.Chances);
        for (int i = 0; i < learnt.Length; i++)
        {
            chances.Add((learnt[i] * mixes[i].OfModels) + mixes[i].Added);
        }

        waiting.Clear();
    }
}
