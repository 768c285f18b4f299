using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>Estimates shares from 0 to 1, by the calibration or else by boosted trees and perceptrons.</summary>
/// <param name="Blend">
/// It gives log-odds beyond the offset. Small shares then multiply, as counts with a long tail do.
/// </param>
internal sealed record Member(Calibration? Calibration, Blend? Blend, float Offset)
{
    public static Member Fit(WeightExample[] known, bool learns, int perceptrons, SeededRandom random, Threads threads)
    {
        double mean = known.Average(example => example.Weight);
        if (!learns || mean is not (> 0 and < 1))
        {
            return new Member(Calibration.Fit(known), null, 0);
        }

        (float offset, int links) = ((float)PortableMath.Log(mean / (1 - mean)), WeightExample.Links(known));
        var examples = new Examples(
            FeatureTable.Of(Array.ConvertAll(known, example => example.Features)),
            Array.ConvertAll(known, example => (float)example.Weight),
            Array.ConvertAll(known, _ => offset),
            Loss.Logistic
        );
        var boosting = new BoostingSettings(
            Trees: 100,
            LearningRate: 0.08f,
            Shrinkage: (float)(30 * mean * (1 - mean) * known.Length / links),
            FeatureShare: 0.25f,
            MostRows: 5000
        );
        float decay = 0.5f * MathF.Sqrt(2000f / links);
        var perceptron = new PerceptronSettings(perceptrons, Steps: 1500, LearningRate: 0.01f, decay);
        TreeEnsemble trees = Boosting.Fit(examples, boosting, random, threads);
        var blend = new Blend(trees, Perceptron.Fit(examples, perceptron, random, threads), OfTrees: 0.5f);
        return new Member(null, blend, offset);
    }

    public double[] Predict(WeightFeatures[] rows) =>
        Blend is null
            ? Array.ConvertAll(rows, row => Math.Clamp(Calibration!.Predict(row), 0, 1))
            : [.. FeatureTable.Of(rows).Predict(Blend.Predict).Select(odds => (double)Floats.Chance(Offset + odds))];
}
