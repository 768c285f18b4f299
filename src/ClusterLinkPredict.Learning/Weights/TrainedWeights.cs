using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>A sweep's weight model: it is fitted to all the training links, on the scale that indices use.</summary>
internal static class TrainedWeights
{
    /// <param name="known">The graph of the training links.</param>
    /// <returns>The weights of any unlinked pairs of that graph.</returns>
    public static Func<NodePair[], double[]> Fit(
        TrainingNetwork training,
        Graph known,
        SeededRandom random,
        Workers workers
    )
    {
        double WeightOf(NodePair link)
        {
            (int x, int y) = known.ParentOf(link);
            return training.WeightsOf(x)[training.NeighboursOf(x).BinarySearch(y)];
        }

        if (!known.Weights.AsSpan().ContainsAnyExcept(0f))
        {
            double only = known.Links() is [var first, ..] ? WeightOf(first) : 0;
            return pairs => Array.ConvertAll(pairs, _ => only);
        }

        var examples = WeightExamples.Draw(known, WeightOf, random, workers);
        WeightModel model =
            known.LinkCount < WeightModels.FewestToLearn
                ? WeightModels.Calibration(examples)
                : WeightModels.Learned(examples, random, workers);
        var describer = new WeightDescriber(known, workers);
        return pairs => describer.Apply(model, pairs);
    }
}
