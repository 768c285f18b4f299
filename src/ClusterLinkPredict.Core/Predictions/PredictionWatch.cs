namespace ClusterLinkPredict.Core.Predictions;

/// <summary>How a prediction is followed and stopped.</summary>
/// <param name="Progress">Takes the step's name, how much of it is done, and of how much, from any thread.</param>
internal sealed record PredictionWatch(
    Action<string> Notice,
    Action<string, int, int> Progress,
    CancellationToken Cancellation
);
