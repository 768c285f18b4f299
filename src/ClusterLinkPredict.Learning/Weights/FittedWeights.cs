using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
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

/// <summary>A weight model fitted to a user's whole network. It is plain data.</summary>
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

    /// <summary>The fit's own, of the whole network. Without it, estimating makes another.</summary>
    [JsonIgnore]
    public WeightDescriber? Describer { get; init; }

    public static FittedWeights Read(byte[] bytes) => PlainData.Read<FittedWeights>(bytes);

    public byte[] ToBytes() => PlainData.ToBytes(this);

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

        WeightDescriber describer = Describer ?? new WeightDescriber(Graph.Of(whole));
        IEnumerable<NodePair> own = pairs.Select(pair => describer.Graph.PairOf(pair.Pair));
        return Array.ConvertAll(describer.Apply(Model, own, new Threads(threads, cancellation)), OfShare);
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
