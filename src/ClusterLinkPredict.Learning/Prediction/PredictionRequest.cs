namespace ClusterLinkPredict.Learning.Prediction;

internal enum WeightChoice
{
    /// <summary>Whichever of the next two is closer on held-out links.</summary>
    Auto,
    Learned,
    Calibrated,

    /// <summary>λS.</summary>
    Paper,
}

/// <summary>
/// What to predict: the best missing links overall, or those of <see cref="Node"/>, or the best of <see cref="Pairs"/>.
/// </summary>
internal sealed record PredictionRequest
{
    public const string DefaultIndex = "rWRA";

    /// <summary>As the catalogue spells it, or null to choose by <see cref="IndexChoice"/>.</summary>
    public string? Index { get; init; } = DefaultIndex;

    public int Top { get; init; } = 100;

    public int? Node { get; init; }

    /// <summary>Distinct and unlinked. Each comes back the way round that it is given.</summary>
    public (int Source, int Target)[]? Pairs { get; init; }

    public WeightChoice Weights { get; init; }

    public bool Explain { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>It changes no result.</summary>
    public int Threads { get; init; } = 1;
}

/// <summary>How a prediction is followed and stopped.</summary>
/// <param name="Progress">
/// Takes the step's name, how much of it is done, and of how much. Any thread may call it.
/// </param>
internal sealed record PredictionWatch(
    Action<string> Notice,
    Action<string, int, int> Progress,
    CancellationToken Cancellation
);
