using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Testing;

/// <summary>A local prediction, for tests and benchmarks.</summary>
internal static class Predicting
{
    /// <summary>The paper's best formula, with the weight model that is quickest to fit.</summary>
    public static PredictionSettings Formula { get; } = new() { Index = "rWRA", WeightModel = WeightChoice.Calibrated };

    public static Prediction Run(
        Network network,
        PredictionSettings settings,
        Question? question = null,
        JobLimits? limits = null
    )
    {
        var driver = new ThreadDriver(limits ?? new JobLimits(Threads: 1, Memory: long.MaxValue), (_, _) => { });
        ByteBlob? asked = question is null ? null : ByteBlob.Of(question, PredictionJson.Default.Question);
        IJobInput input = driver.Admit(PredictionInput.Of(network, settings, asked));
        input.Validate(mostRepetitions: 1);
        return driver.RunAsync(input, CancellationToken.None).GetAwaiter().GetResult()[^1].Output!.Answer!;
    }

    public static (string Source, string Target, double Score)[] Named(Prediction found) =>
        [.. found.Links.Select(link => (link.Source, link.Target, link.Score!.Value))];
}
