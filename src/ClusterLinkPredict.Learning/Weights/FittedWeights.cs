using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>A weight in the file's own units, with its 80% interval where there is one.</summary>
internal sealed record WeightEstimate(double Weight, double? Low = null, double? High = null);

internal enum WeightChoice
{
    /// <summary>Whichever of the next two is closer on held-out links.</summary>
    Auto,
    Learned,
    Calibrated,

    /// <summary>λS.</summary>
    Paper,
}

internal enum WeightMethod
{
    /// <summary>The mean weight, where all are equal or there are too few to do better.</summary>
    Mean,
    Calibrated,
    Learned,
    Paper,
}

/// <param name="Threads">They change no result.</param>
internal sealed record WeightRequest(WeightChoice Choice, long Seed, int Threads = 1)
{
    /// <summary>Whether the pairs to be weighed are the network's own links with a blank weight.</summary>
    public bool Fills { get; init; }
}

/// <summary>A weight model fitted to a user's whole network.</summary>
internal sealed record FittedWeights(WeightMethod Method, WeightRange Range)
{
    /// <summary>It rises with every change that can move a bit of a prediction's weights.</summary>
    public const int Revision = 1;

    /// <summary>It is null where nothing was held out.</summary>
    public WeightCheck? Check { get; init; }

    /// <summary>What the user must be told of the fit.</summary>
    public string? Note { get; init; }

    /// <summary>The paper's λ, where that is the method and it is defined.</summary>
    public double? Lambda { get; init; }

    public Estimator? Model { get; init; }

    public WeightInterval? Interval { get; init; }

    /// <summary>It describes the whole network's pairs to the model.</summary>
    public WeightDescriber? Describer { get; init; }

    /// <summary>Estimates pairs of the whole network that have no weight. It is null where λ is undefined.</summary>
    public IEnumerable<WeightEstimate?> Estimate(
        TrainingNetwork whole,
        IEnumerable<ScoredPair> pairs,
        int threads,
        CancellationToken cancellation
    )
    {
        if (Model is null)
        {
            var mean = new WeightEstimate(Present(Range.Mean));
            return pairs.Select(pair => Method == WeightMethod.Mean ? mean : OfScore(pair.Score, whole.Network));
        }

        IEnumerable<NodePair> own = pairs.Select(pair => Describer!.Graph.PairOf(pair.Pair));
        IEnumerable<WeightFeatures[]> batches = Describer!.InBatches(own, new Threads(threads, cancellation));
        return batches.SelectMany(rows => Model.Predict(rows).Zip(rows, Of));
    }

    /// <summary>A score on the whole network can pass all that λ was fitted to, and 1 maps back to infinity.</summary>
    public WeightEstimate? OfScore(double score, Network network) =>
        Lambda is { } lambda ? new(Present(Math.Min(Range.Largest, network.Scale.Invert(lambda * score)))) : null;

    public WeightEstimate Of(double weight, WeightFeatures features) =>
        Interval?.Around(Range.ShareOf(weight), SupportOf(features)) is var (low, high)
            ? new(Present(weight), Present(Range.At(low)), Present(Range.At(high)))
            : new(Present(weight));

    /// <summary>Two sides have no common neighbours, so there it comes from the nodes that are like each end.</summary>
    public static float SupportOf(WeightFeatures pair) =>
        pair.CN > 0 ? pair.RA : -1 / (1 + pair.X.Likeness + pair.Y.Likeness);

    /// <summary>An estimate as the user gets it: rounded, and within the range.</summary>
    private double Present(double weight) => Math.Clamp(Digits.OfWeight(weight), Range.Least, Range.Largest);
}
