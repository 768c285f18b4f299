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

        var examples = WeightExample.Draw(known, WeightOf, random, threads);
        return known.LinkCount < FewestToLearn ? Calibrated(examples) : Learned(examples, random, threads);
    }

    public static WeightModel Calibrated(WeightExample[] known) =>
        new(known.Min(link => link.Weight), known.Max(link => link.Weight)) { Calibration = Calibration.Fit(known) };

    /// <summary>Fits boosted trees and perceptrons, whose mean is the estimate.</summary>
    public static WeightModel Learned(WeightExample[] known, SeededRandom random, Threads threads)
    {
        // The weights may be of any size, and the models are given them with mean 0 and variance 1.
        double[] weights = Array.ConvertAll(known, example => example.Weight);
        double largest = weights.Max();
        var shares = Standardisation.Of([.. weights.Select(weight => largest > 0 ? weight / largest : 0)]);
        if (shares.Sd == 0)
        {
            return new WeightModel(largest, largest);
        }

        float[] targets = Array.ConvertAll(weights, weight => (float)shares.Apply(weight / largest));
        var table = FeatureTable.Of(Array.ConvertAll(known, example => example.Features));
        var examples = new Examples(table, targets, new float[targets.Length], Loss.Squares);
        int links = known.DistinctBy(example => example.Link).Count();
        var boosting = new BoostingSettings(
            Trees: 100,
            LearningRate: 0.08f,
            Shrinkage: 30f * targets.Length / links,
            FeatureShare: 0.25,
            MostRows: 8000
        );
        float decay = 0.5f * MathF.Sqrt(2000f / links);
        var perceptron = new PerceptronSettings(Members: 2, Steps: 1500, LearningRate: 0.01f, decay);
        TreeEnsemble trees = Boosting.Fit(examples, boosting, random, threads);
        var blend = new Blend(trees, Perceptron.Fit(examples, perceptron, random, threads), OfTrees: 0.5f);
        return new WeightModel(weights.Min(), largest) { Blend = blend, Shares = shares };
    }

    public double[] Predict(WeightFeatures[] rows)
    {
        IEnumerable<double> weights = Blend is null
            ? Array.ConvertAll(rows, row => Calibration?.Predict(row) ?? Most)
            : FeatureTable.Of(rows).Predict(Blend.Predict).Select(z => Most * (Shares.Mean + (Shares.Sd * z)));
        return [.. weights.Select(weight => Math.Clamp(weight, Least, Most))];
    }
}

/// <summary>Gives values mean 0 and variance 1, or makes them 0 where they do not vary.</summary>
internal readonly record struct Standardisation(double Mean, double Sd)
{
    public static Standardisation Of(double[] values)
    {
        // The mean is taken about the first value, so that equal values have no spread at all.
        double mean = values[0] + values.Average(value => value - values[0]);
        double squares = values.Sum(value => (value - mean) * (value - mean));
        return new(mean, Math.Sqrt(squares / Math.Max(1, values.Length - 1)));
    }

    public double Apply(double value) => Sd > 0 ? (value - Mean) / Sd : 0;
}

/// <summary>
/// Least squares on the rWRA score and the two nodes' mean weight, shrunk towards the mean where examples are few.
/// </summary>
internal sealed record Calibration(
    double Mean,
    Standardisation Score,
    double PerScore,
    Standardisation Level,
    double PerLevel
)
{
    /// <summary>It is as if this many more links had shown no trend, which also keeps the equations solvable.</summary>
    private const double Shrinkage = 5;

    public static Calibration Fit(WeightExample[] known)
    {
        var seen = new HashSet<NodePair>();
        known = Array.FindAll(known, example => seen.Add(example.Link));
        double[] scores = Array.ConvertAll(known, example => (double)example.Features.RWRA),
            levels = Array.ConvertAll(known, example => LevelOf(example.Features)),
            weights = Array.ConvertAll(known, example => example.Weight);
        var (score, level, mean) = (Standardisation.Of(scores), Standardisation.Of(levels), weights.Average());
        double[] u = Array.ConvertAll(scores, score.Apply),
            v = Array.ConvertAll(levels, level.Apply),
            w = Array.ConvertAll(weights, weight => weight - mean);
        (double uu, double vv, double uv) = (Dot(u, u) + Shrinkage, Dot(v, v) + Shrinkage, Dot(u, v));
        (double uw, double vw, double determinant) = (Dot(u, w), Dot(v, w), (uu * vv) - (uv * uv));
        return new(mean, score, ((uw * vv) - (vw * uv)) / determinant, level, ((vw * uu) - (uw * uv)) / determinant);
    }

    public double Predict(WeightFeatures features) =>
        Mean + (PerScore * Score.Apply(features.RWRA)) + (PerLevel * Level.Apply(LevelOf(features)));

    private static double LevelOf(WeightFeatures features) => (double)features.X.Own.Mean + features.Y.Own.Mean;

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
