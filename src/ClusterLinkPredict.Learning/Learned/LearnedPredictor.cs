using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Trees;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Learned;

/// <summary>
/// Both models for one repetition: a function of its training links and the seed, and of nothing else.
/// </summary>
/// <param name="Links">
/// Null where there is too little to learn from. The weights are then the simple calibration's.
/// </param>
/// <param name="Weights">On the scale that indices use.</param>
internal sealed record LearnedPredictor(PairFeatures Features, LinkModel? Links, WeightModel Weights)
{
    /// <summary>Trees are not grown on fewer links.</summary>
    public const int FewestLinks = 500;

    public static LearnedPredictor Fit(TrainingCopy training, long seed, int repetition, CancellationToken cancellation)
    {
        // Hold-outs take the streams from 1 up.
        var (features, random, network) = (
            new PairFeatures(training.Known),
            new SeededRandom(seed, -repetition),
            training.Known.Network
        );
        LinkModel? links = LinkModel.Fit(features, random, cancellation);
        Link[] sample = WeightModels.Sample(HoldOut.Of(network, []), WeightModels.MostExamples, random);
        FeatureTable examples = features.Of(PairFeatures.PairsOf(sample), cancellation);
        double[] weights = Array.ConvertAll(sample, link => network.Weights[link.Number]);
        return new LearnedPredictor(
            features,
            links,
            links is null
                ? WeightModels.Calibration(examples, weights)
                : WeightModels.Trees(examples, weights, random, cancellation)
        );
    }
}
