using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>Fits any weight model but the paper's.</summary>
/// <param name="whole">With no link held out.</param>
internal delegate FittedWeights WeightFitter(
    TrainingNetwork whole,
    WeightRequest request,
    CancellationToken cancellation
);

/// <summary>How a prediction is followed and stopped.</summary>
/// <param name="Progress">Takes the step's name, how much of it is done, and of how much, from any thread.</param>
internal sealed record PredictionWatch(
    Action<string> Notice,
    Action<string, int, int> Progress,
    CancellationToken Cancellation
);
