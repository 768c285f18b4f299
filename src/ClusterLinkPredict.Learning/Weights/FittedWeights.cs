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
internal sealed record WeightRequest(WeightChoice Choice, long Seed, int Threads = 1);

/// <summary>A weight model fitted to a user's whole network.</summary>
internal sealed record FittedWeights(WeightMethod Method, WeightRange Range)
{
    /// <summary>It rises with every change that can move a bit of a prediction's weights.</summary>
    public const int Revision = 1;

    /// <summary>It is null where nothing was held out.</summary>
    public WeightCheck? Check { get; init; }

    /// <summary>What the user must be told of the fit.</summary>
    public string? Note { get; init; }

    /// <summary>Every link's weight under <see cref="WeightMethod.Mean"/>.</summary>
    public double? Mean { get; init; }

    /// <summary>The paper's λ, where that is the method and it is defined.</summary>
    public double? Lambda { get; init; }

    /// <summary>It gives shares of the largest weight, whose squares cannot overflow.</summary>
    public WeightModel? Model { get; init; }

    public WeightInterval? Interval { get; init; }

    /// <summary>It describes the whole network's pairs to the model.</summary>
    public WeightDescriber? Describer { get; init; }

    /// <summary>Estimates unlinked pairs of the whole network. An estimate is null where λ is undefined.</summary>
    public WeightEstimate?[] Estimate(
        TrainingNetwork whole,
        ScoredPair[] pairs,
        int threads,
        CancellationToken cancellation
    )
    {
        if (Model is null)
        {
            return Array.ConvertAll(pairs, pair => Mean is { } mean ? new(mean) : OfScore(pair.Score, whole.Network));
        }

        IEnumerable<NodePair> own = pairs.Select(pair => Describer!.Graph.PairOf(pair.Pair));
        return Array.ConvertAll(Describer!.Apply(Model, own, new Threads(threads, cancellation)), OfShare);
    }

    /// <summary>A score on the whole network can pass all that λ was fitted to, and 1 maps back to infinity.</summary>
    public WeightEstimate? OfScore(double score, Network network) =>
        Lambda is { } lambda ? new(Range.Present(Math.Min(Range.Largest, network.Scale.Invert(lambda * score)))) : null;

    public WeightEstimate OfShare(double share)
    {
        double InFileUnits(double part) => Range.Present(part * Range.Largest);
        return Interval?.Around(share) is var (low, high)
            ? new(InFileUnits(share), InFileUnits(low), InFileUnits(high))
            : new(InFileUnits(share));
    }
}

/// <summary>The least and the largest weight of a file, in its own units.</summary>
internal sealed record WeightRange(double Least, double Largest)
{
    public static WeightRange Of(Network network)
    {
        (double least, double largest) = (double.MaxValue, 0);
        foreach (double weight in network.FileWeights)
        {
            (least, largest) = (Math.Min(least, weight), Math.Max(largest, weight));
        }

        return new WeightRange(least, largest);
    }

    /// <summary>An estimate as the user gets it: rounded, and within the range.</summary>
    public double Present(double weight) => Math.Clamp(Digits.OfWeight(weight), Least, Largest);
}
