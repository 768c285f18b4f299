using System.Collections.Immutable;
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

    public override IndexModel Read(byte[] bytes) => new LearnedModel(PlainData.Read<LearnedModel.Numbers>(bytes));
}
