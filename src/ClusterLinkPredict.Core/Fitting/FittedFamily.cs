using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Fitting;

/// <summary>An index that is fitted once to the training links, and then scores any blocks with that model.</summary>
internal abstract class FittedFamily : IndexFamily
{
    /// <summary>The model is a function of the training links and the options, and never of the test links.</summary>
    public abstract IndexModel Fit(TrainingNetwork training, FitOptions options, CancellationToken cancellation);

    /// <summary>Reads what <see cref="IndexModel.ToBytes"/> gave under the same revision.</summary>
    public abstract IndexModel Read(byte[] bytes);
}

/// <param name="Repetition">It is counted from 1. With the seed, it decides what is sampled.</param>
/// <param name="WithWeights">Whether the index's own weights will be judged, as they are in a sweep.</param>
/// <param name="Threads">How many the fit may use. It changes no result.</param>
internal sealed record FitOptions(Protocol Protocol, long Seed, int Repetition, bool WithWeights, int Threads);
