using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>Gathers the pairs that pass the screen, so that their models run with every lane in use.</summary>
internal sealed class SecondStage(LinkModel model)
{
    private const int PairsAtOnce = 256;

    private readonly FeatureTable waiting = new(PairDetails.Count, PairsAtOnce);
    private readonly float[] values = new float[PairDetails.Count];
    private readonly List<float> chances = [];

    /// <param name="y">The column that the block last described.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(WalkBlock block, int lane, int y)
    {
        PairDetails.Describe(block, lane, y, values);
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
        chances.AddRange(waiting.Predict(model.Chances));
        waiting.Clear();
    }
}
