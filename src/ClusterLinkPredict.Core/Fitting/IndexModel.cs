using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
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

/// <summary>A family with a weight model of its own, which can be judged without ranking any pair.</summary>
internal interface IWeighingFamily
{
    /// <summary>Estimates the time and memory of <see cref="Weigh"/>.</summary>
    IndexCost CostOfWeights(NetworkSize size);

    /// <summary>Guesses the weight of each test link, and never reads the true one.</summary>
    /// <param name="linksStay">Whether the held-out links are known, so that only their weights are hidden.</param>
    WeightGuess[] Weigh(TrainingNetwork training, bool linksStay, FitOptions options, CancellationToken stop);
}

/// <param name="Repetition">It is counted from 1. With the seed, it decides what is sampled.</param>
/// <param name="WithWeights">Whether the index's own weights will be judged, as they are in a sweep.</param>
/// <param name="Threads">How many the fit may use. It changes no result.</param>
internal sealed record FitOptions(
    Protocol Protocol,
    long Seed,
    int Repetition,
    bool WithWeights,
    int Threads,
    Asks Asks = Asks.Pairs
);

/// <summary>What a model's kernel will be asked for: pairs and blocks of them, or whole rows of sources.</summary>
[Flags]
internal enum Asks
{
    Pairs = 1,
    Rows = 2,
    Both = Pairs | Rows,

    /// <summary>The order of unlikely pairs matters too, as it does for AUC and for given pairs.</summary>
    Rest = 4,

    /// <summary>The model only stands in for a prediction's own in auto's test, so it may be a little worse.</summary>
    Brief = 8,
}

/// <summary>
/// All that an index needs, beside the training links, to score any pair. It is plain data, so one process can fit it
/// and others score with it. Threads may share one, and then also share what opening it works out.
/// </summary>
internal abstract class IndexModel
{
    /// <summary>The largest comes first. It is empty where the model had nothing but undirected links.</summary>
    public virtual ImmutableArray<Contribution> Contributions => [];

    /// <summary>Every bit of the model is kept.</summary>
    public abstract byte[] ToBytes();

    /// <param name="name">The index's name in results.</param>
    /// <param name="training">It has the links that the model was fitted to, for as long as the kernel is used.</param>
    public abstract IFittedKernel Open(
        string name,
        TrainingNetwork training,
        KernelOptions options,
        CancellationToken cancellation
    );
}

internal static class IndexModels
{
    /// <summary>An empty list of models by the name of their index.</summary>
    public static ImmutableSortedDictionary<string, IndexModel> None { get; } =
        ImmutableSortedDictionary.Create<string, IndexModel>(StringComparer.Ordinal);
}

/// <summary>The kernel of a model, which has more to say than its scores.</summary>
internal interface IFittedKernel : IKernel
{
    /// <summary>What must be shown with a prediction that it ranks.</summary>
    string? Note => null;

    /// <summary>
    /// For each pair, what raised its score beside the routes, in the user's own terms and with the strongest first:
    /// "the same country (Peru)". The first node is the source of a list or of an arrow.
    /// </summary>
    ImmutableArray<string>[] Evidence(NodePair[] pairs, CancellationToken cancellation) =>
        Array.ConvertAll(pairs, _ => ImmutableArray<string>.Empty);

    /// <summary>How many pairs its blocks have scored so far, where it scores only a shortlist.</summary>
    long? Shortlist => null;

    /// <summary>
    /// Adds what the model itself says of its weights to a partition's tally. It must say the same in each partition.
    /// The test links are given to be judged against, and must not change a score.
    /// </summary>
    IndexTally Amend(IndexTally tally, NodePair[] testLinks, TestWeights truth, CancellationToken cancellation);
}
