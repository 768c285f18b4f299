using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// The weight that each row's pair would have if it were a link, within the range of the weights that were learnt from.
/// </summary>
internal delegate double[] WeightModel(FeatureTable features);

/// <summary>The two ways to fit weights to the features of known links.</summary>
internal static class WeightModels
{
    /// <summary>Nothing but the calibration is fitted to fewer links.</summary>
    public const int FewestToLearn = 50;

    /// <summary>The mean of boosted trees and perceptrons.</summary>
    public static WeightModel Learned(WeightExamples known, SeededRandom random, Workers workers)
    {
        // The weights may be of any size, and the models are given them with mean 0 and variance 1.
        (double[] weights, double largest) = (known.Weights, known.Weights.Max());
        Summary shares = Summary.Of([.. weights.Select(weight => largest > 0 ? weight / largest : 0)]);
        if (shares is not { Mean: { } mean, Sd: > 0 and { } sd })
        {
            return table => [.. Enumerable.Repeat(largest, table.Rows)];
        }

        float[] targets = Array.ConvertAll(weights, weight => (float)(((weight / largest) - mean) / sd));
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
        Model trees = Boosting.Fit(examples, boosting, random, workers),
            smooth = Perceptron.Fit(examples, perceptron, random, workers);
        Sixteen Both(ReadOnlySpan<Sixteen> features) => (trees(features) + smooth(features)) * 0.5f;
        return Within(weights, table =>
            Array.ConvertAll(table.Predict(Both), output => largest * (mean + (sd * output)))
        );
    }

    /// <summary>
    /// Least squares on the rWRA score and the two nodes' mean weight, shrunk towards the mean where examples are few.
    /// </summary>
    public static WeightModel Calibration(WeightExamples known)
    {
        var seen = new HashSet<NodePair>();
        (_, FeatureTable examples, double[] weights) = known.Where(seen.Add);

        // As if this many more links had shown no trend. It also keeps the two equations solvable.
        const double Shrinkage = 5;
        Func<FeatureTable, double[]> score = Standardised(examples, (table, row) => table[row, WeightFeatures.RWRA]);
        Func<FeatureTable, double[]> level = Standardised(examples, (table, row) =>
            (double)table[row, WeightFeatures.FirstMeanWeight] + table[row, WeightFeatures.SecondMeanWeight]
        );
        double mean = weights.Average();
        double[] u = score(examples),
            v = level(examples),
            w = Array.ConvertAll(weights, weight => weight - mean);
        double uu = Dot(u, u) + Shrinkage,
            vv = Dot(v, v) + Shrinkage,
            uv = Dot(u, v),
            uw = Dot(u, w),
            vw = Dot(v, w);
        double determinant = (uu * vv) - (uv * uv),
            a = ((uw * vv) - (vw * uv)) / determinant,
            b = ((vw * uu) - (uw * uv)) / determinant;
        return Within(weights, table => [.. score(table).Zip(level(table), (x, y) => mean + (a * x) + (b * y))]);
    }

    private static WeightModel Within(double[] weights, Func<FeatureTable, double[]> model)
    {
        (double least, double most) = (weights.Min(), weights.Max());
        return table => Array.ConvertAll(model(table), weight => Math.Clamp(weight, least, most));
    }

    private static Func<FeatureTable, double[]> Standardised(
        FeatureTable examples,
        Func<FeatureTable, int, double> feature
    )
    {
        IEnumerable<double> Values(FeatureTable table) =>
            Enumerable.Range(0, table.Rows).Select(row => feature(table, row));
        Summary summary = Summary.Of([.. Values(examples)]);
        return table =>
            [
                .. Values(table)
                    .Select(value => summary is { Mean: { } mean, Sd: > 0 and { } sd } ? (value - mean) / sd : 0),
            ];
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
