using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>The screen at work on one thread's block.</summary>
internal sealed class Screening(Screen screen, PairBlock block)
{
    private readonly SplitPerceptron? split =
        screen.Perceptron is { } whole && block.Prepared is { Reach.EveryPair: true } prepared
            ? new(whole, prepared.FeaturesOfEnd(0), prepared.FeaturesOfEnd(1), prepared.Graph.NodeCount)
            : null;

    public PairBlock Block => block;

    public void Load(ReadOnlySpan<int> rows)
    {
        block.Load(rows);
        split?.ForgetRows();
    }

    /// <summary>Finishes a group that has been begun, and screens it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sixteen LogOdds(int group)
    {
        block.Finish(group);
        Span<Sixteen> features = block.Features;
        return split is null
            ? screen.LogOdds(features)
            : screen.PriorLogOdds(features) + split.Predict(features, group);
    }

    /// <summary>Parts the open lanes of a group that has been begun at a threshold of log-odds.</summary>
    /// <param name="chances">Those of the pairs that go no further. Other lanes have 0.</param>
    /// <returns>A bit for each lane that goes on to the second stage.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Sift(int group, uint open, float threshold, out Sixteen chances)
    {
        (uint inside, uint outside) = (open & ~block.Outside, open & block.Outside);
        chances = outside == 0 ? default : screen.ChancesOutside(block.Prior) & Floats.LanesOf(outside);
        if (inside == 0)
        {
            return 0;
        }

        Sixteen logOdds = LogOdds(group);
        uint over = inside & Floats.Over(logOdds, threshold);
        chances |= Floats.Chance(logOdds) & Floats.LanesOf(inside & ~over);
        return over;
    }
}
