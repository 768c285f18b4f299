using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Data;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// The learned index's models, and what the kernels of one process share. That follows from the training links, and is
/// worked out by whichever kernel first needs it while the others wait.
/// </summary>
/// <param name="prepared">The fit's own, where the model was fitted in this process.</param>
internal sealed class LearnedModel(LearnedModel.Numbers numbers, PreparedGraph? prepared = null) : IndexModel
{
    /// <summary>JSON's shortest form of a number reads back with every bit.</summary>
    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
    };

    private readonly Lock gate = new();
    private WeightDescriber? describer;

    /// <summary>The first pairs asked for. In a sweep they are the test links, which all partitions need.</summary>
    private (NodePair[] Pairs, double[] Chances)? first;

    private WeightGuess[]? testWeights;

    public LinkModel Links => numbers.Links ?? throw new InvalidOperationException("It was fitted for lists alone.");

    public LinkModel Lists => numbers.Lists ?? throw new InvalidOperationException("It was not fitted for lists.");

    public Reach ReachOfLists => numbers.ReachOfLists!;

    public bool RanksPairs => numbers.Links is not null;

    /// <summary>The model whose scores a prediction lists.</summary>
    public LinkModel Listing => numbers.Links ?? Lists;

    public override ImmutableArray<Contribution> Contributions => Listing.Helped?.Contributions ?? [];

    public bool HasWeights => numbers.Weights is not null;

    public static LearnedModel Read(byte[] bytes) => new(JsonSerializer.Deserialize<Numbers>(bytes, Json)!);

    public override byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(numbers, Json);

    public override IFittedKernel Open(
        string name,
        TrainingNetwork training,
        KernelOptions options,
        CancellationToken cancellation
    )
    {
        lock (gate)
        {
            var threads = new Threads(options.Threads, cancellation);
            prepared ??= new KnownData(training, threads).Prepare(threads);
            prepared = prepared with { Reach = prepared.Reach with { RanksRest = numbers.RanksRest } };
            describer ??= HasWeights ? new WeightDescriber(KnownWeights.Of(prepared.Graph, training)) : null;
        }

        return new LearnedKernel(name, this, prepared, training, options.Threads);
    }

    /// <param name="pairs">They are pairs of the prepared graph, here and below.</param>
    /// <param name="threads">Only the first pairs get all its threads, since later each kernel has work.</param>
    public double[] Chances(NodePair[] pairs, Threads threads)
    {
        lock (gate)
        {
            first ??= (pairs, ChosenPairs.Score(Links, prepared!, pairs, threads));
        }

        return first.Value.Pairs.SequenceEqual(pairs)
            ? first.Value.Chances
            : ChosenPairs.Score(Links, prepared!, pairs, threads with { Count = 1 });
    }

    public double[] Weights(IEnumerable<NodePair> pairs, Threads threads) =>
        numbers.Weights!.Sizes(describer!, pairs, threads);

    /// <summary>A model serves one hold-out, so every kernel asks for the same.</summary>
    public WeightGuess[] WeightsOfTestLinks(NodePair[] pairs, Threads threads)
    {
        lock (gate)
        {
            return testWeights ??= numbers.Weights!.Guess(describer!, pairs, threads);
        }
    }

    /// <param name="Links">It ranks the pairs of the whole network, where those were asked for.</param>
    /// <param name="Lists">It ranks each node's own pairs, where those were asked for.</param>
    /// <param name="Weights">It is null where the index's own weights are not judged.</param>
    /// <param name="RanksRest">See <see cref="Reach.RanksRest"/>.</param>
    public sealed record Numbers(
        LinkModel? Links,
        LinkModel? Lists,
        Reach? ReachOfLists,
        WeightModel? Weights,
        bool RanksRest
    );
}
