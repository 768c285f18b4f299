using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>Gathers the pairs that pass the screen, so that their models run with every lane in use.</summary>
internal sealed class SecondStage(LinkModel model, int width)
{
    private const int PairsAtOnce = 256;

    private readonly FeatureTable waiting = new(width, PairsAtOnce);
    private readonly float[] values = new float[width];
    private readonly List<float> chances = [];

    /// <summary>By waiting pair, the share of its chance that the models decide, and what is added to that.</summary>
    private readonly (float OfModels, float Added)[] mixes = new (float, float)[PairsAtOnce];

    /// <param name="group">The one that the block last finished.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(PairBlock block, int group, int lane)
    {
        block.Describe(group, lane, values);
        float share = block.Prepared.ShareOfConsensus;
        (int place, int y) = block.PairAt(group, lane);
        float agreed = share > 0 ? block.Prepared.Consensus!.Chance(block.Rows[place], y) : 0;
        mixes[waiting.Rows] = (1 - share, share * agreed);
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
