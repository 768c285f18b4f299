using System.Text.Json.Serialization;

namespace ClusterLinkPredict.Engine;

/// <summary>A network's likeliest missing links, best first, and how far they can be trusted.</summary>
public sealed record Prediction
{
    internal const string NoIndex = "none";

    /// <summary>The index that ranked the pairs: the one named, or auto's choice. A fill has "none".</summary>
    public required string Index { get; init; }

    /// <summary>Where the index ranked only a shortlist, how many pairs that was.</summary>
    public int? Shortlist { get; init; }

    /// <summary>What must be shown with this index's list, if anything.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Note { get; init; }

    /// <summary>What gave the weights: learned, calibrated, paper or mean.</summary>
    public required string WeightModel { get; init; }

    /// <summary>How the weights fared on held-out links. It is null where nothing was held out.</summary>
    public WeightError? HeldOut { get; init; }

    /// <summary>How the index fared on held-out links. It is null without auto or trust, or a fair test.</summary>
    public HeldOutPrecision? HeldOutPrecision { get; init; }

    /// <summary>How it fared in a harder test. It is null unless the first one was saturated.</summary>
    public HeldOutPrecision? HarderTest { get; init; }

    /// <summary>
    /// What helped the index, with the most first: structure, direction, time, and each column of node data. Each has
    /// the average precision that held-out links lose when it is shuffled. It is null where there were only links.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? Contributions { get; init; }

    /// <summary>The command, version, seed and input that gave it.</summary>
    public PredictionOrigin? Provenance { get; init; }

    /// <summary>Sentences on what was chosen or left out on the way.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>The links, best first. Pairs that were asked about and cannot be missing links come last.</summary>
    public required IReadOnlyList<PredictedLink> Links { get; init; }
}

/// <summary>How predicted weights fared on held-out links, in the file's own units.</summary>
/// <param name="Links">How many links were held out.</param>
/// <param name="Rmse">The root of the mean squared error.</param>
/// <param name="RmseMeanWeight">The same for guessing the mean of the other links' weights.</param>
/// <param name="IntervalCoverage">The share of the weights that lay within their interval, where there is one.</param>
public sealed record WeightError(int Links, double Rmse, double RmseMeanWeight, double? IntervalCoverage);
