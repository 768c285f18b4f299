using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Gives the weight that a pair would have if it were a link, within the range of the weights that were learnt from.
/// Where that range is one number, it needs no estimator.
/// </summary>
internal sealed record WeightModel(double Least, double Most)
{
    /// <summary>Nothing but the calibration is fitted to fewer links.</summary>
    public const int FewestToLearn = 50;

    public Calibration? Calibration { get; init; }

    /// <summary>Its output is a standardised share of the largest weight.</summary>
    public Blend? Blend { get; init; }

    public Standardisation Shares { get; init; }

    /// <summary>A sweep's model is fitted to all the training links, on the scale that indices use.</summary>
    /// <param name="known">The graph of the training links.</param>
    public static WeightModel Fit(TrainingNetwork training, Graph known, SeededRandom random, Threads threads)
    {
        double WeightOf(NodePair link)
        {
            (int x, int y) = known.ParentOf(link);
            return training.WeightsOf(x)[training.NeighboursOf(x).BinarySearch(y)];
        }

        if (!known.Weights.AsSpan().ContainsAnyExcept(0f))
        {
            double only = known.Links() is [var first, ..] ? WeightOf(first) : 0;
            return new WeightModel(only, only);
        }

        var examples = WeightExamples.Draw(known, WeightOf, random, threads);
        return known.LinkCount < FewestToLearn ? Calibrated(examples) : Learned(examples, random, threads);
    }

    public static WeightModel Calibrated(WeightExamples known) =>
        new(known.Weights.Min(), known.Weights.Max()) { Calibration = Calibration.Fit(known) };

    /// <summary>Fits boosted trees and perceptrons, whose mean is the estimate.</summary>
    public static WeightModel Learned(WeightExamples known, SeededRandom random, Threads threads)
    {
        // The weights may be of any size, and the models are given them with mean 0 and variance 1.
        (double[] weights, double largest) = (known.Weights, known.Weights.Max());
        var shares = Standardisation.Of([.. weights.Select(weight => largest > 0 ? weight / largest : 0)]);
        if (shares.Sd == 0)
        {
            return new WeightModel(largest, largest);
        }

        float[] targets = Array.ConvertAll(weights, weight => (float)shares.Apply(weight / largest));
        var examples = new Examples(known.Features, targets, new float[targets.Length], Loss.Squares);
        int links = known.Links.Distinct().Count();
        var boosting = new BoostingSettings(
            Trees: 100,
            LearningRate: 0.08f,
            Shrinkage: 30f * targets.Length / links,
            FeatureShare: 0.25,
            MostRows: 8000
        );
        var perceptron = new PerceptronSettings(
            Members: 2,
            Steps: 1500,
            LearningRate: 0.01f,
            Decay: 0.5f * MathF.Sqrt(2000f / links)
        );
        var blend = new Blend(
            Boosting.Fit(examples, boosting, random, threads),
            Perceptron.Fit(examples, perceptron, random, threads),
            OfTrees: 0.5f
        );
        return new WeightModel(weights.Min(), largest) { Blend = blend, Shares = shares };
    }

    public double[] Predict(FeatureTable features)
    {
        double Calibrated(int row) => Calibration?.Predict(features.Row<WeightFeatures>(row)) ?? Most;
        IEnumerable<double> weights =
            Blend is null
                ? Enumerable.Range(0, features.Rows).Select(Calibrated)
                : features.Predict(Blend.Predict).Select(output => Most * (Shares.Mean + (Shares.Sd * output)));
        return [.. weights.Select(weight => Math.Clamp(weight, Least, Most))];
    }
}
