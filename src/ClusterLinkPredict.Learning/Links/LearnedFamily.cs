using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>The learned index, as the catalogue lists it.</summary>
internal sealed class LearnedFamily : FittedFamily
{
    public const string Name = "learned";

    public override ImmutableArray<IndexKind> Kinds { get; } = [new(Name)];

    public override int Revision => 3;

    public override bool PredictsWeights => true;

    public override bool ListsByRow => true;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices)
    {
        // Beyond the limit, about ten pairs are within reach for each two-step path.
        double pairs =
            size.Nodes <= Reach.MostNodesForEveryPair ? size.Pairs : Math.Min(size.Pairs, 10.0 * size.TwoStepPaths);
        double walking =
            (Reach.StepsFor(size.Nodes, size.Links) - 2) * (size.Nodes * ((2.0 * size.Links) + size.Nodes));
        double examples = Math.Min(size.Links, 30_000);
        double seconds = 1 + (1e-4 * examples) + (8e-8 * pairs) + (1e-9 * walking) + (3e-8 * size.TwoStepPaths);

        // The bytes are the examples and their copies, two graphs' features, a band of rows and the weights' graphs.
        return new(
            seconds,
            30_000_000 + (long)(8000 * examples) + (2400L * size.Nodes) + (90L * size.Links) + (200L * size.TestLinks),
            FittingSeconds: Math.Min(0.8 * seconds, 1 + (1e-4 * examples) + (0.2 * seconds))
        );
    }

    public override IndexModel Fit(TrainingNetwork training, FitOptions options, CancellationToken cancellation)
    {
        // Hold-outs take the streams from 1 up.
        var random = new SeededRandom(options.Seed, -options.Repetition);
        var (forWeights, threads) = (new SeededRandom((long)random.Next()), new Threads(options.Threads, cancellation));
        var prepared = PreparedGraph.Of(training, threads);
        var links = LinkModel.Fit(prepared, LinkModel.PairsInDetail(prepared.Graph), options.Protocol, random, threads);
        WeightModel? weights = options.WithWeights
            ? WeightModel.Fit(training, prepared.Graph, forWeights, threads)
            : null;
        return new LearnedModel(new LearnedModel.Numbers(links, weights), prepared);
    }

    public override IndexModel Read(byte[] bytes) => LearnedModel.Read(bytes);
}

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

    private double[]? testWeights;

    public LinkModel Links => numbers.Links;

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
            prepared ??= PreparedGraph.Of(training, new Threads(options.Threads, cancellation));
            describer ??= new WeightDescriber(prepared.Graph);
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
        describer!.Apply(numbers.Weights!, pairs, threads);

    /// <summary>A model serves one hold-out, so every kernel asks for the same.</summary>
    public double[] WeightsOfTestLinks(NodePair[] pairs, Threads threads)
    {
        lock (gate)
        {
            return testWeights ??= Weights(pairs, threads);
        }
    }

    /// <param name="Weights">It is null where the index's own weights are not judged.</param>
    public sealed record Numbers(LinkModel Links, WeightModel? Weights);
}
