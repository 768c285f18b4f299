using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Data;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>The learned index, as the catalogue lists it.</summary>
internal sealed class LearnedFamily : FittedFamily, IWeighingFamily
{
    public const string Name = "learned";

    public override ImmutableArray<IndexKind> Kinds { get; } = [new(Name)];

    public override int Revision => 3;

    public override bool PredictsWeights => true;

    public override bool ListsByRow => true;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) => LearnedCost.OfPairs(size);

    public override IndexCost? CostOfLists(NetworkSize size, int places) => LearnedCost.OfLists(size, places);

    public override IndexModel Fit(TrainingNetwork training, FitOptions options, CancellationToken cancellation)
    {
        // Hold-outs take the streams from 1 up.
        var random = new SeededRandom(options.Seed, -options.Repetition);
        (long ownSeed, var threads) = ((long)random.Next(), new Threads(options.Threads, cancellation));
        var data = new KnownData(training, threads);
        WeightModel FitWeights() =>
            WeightModel.Fit(KnownWeights.Of(data.Graph, training), learns: true, new SeededRandom(ownSeed), threads);

        (PreparedGraph prepared, WeightModel? weights) =
            threads.Both(() => data.Prepare(threads), () => options.WithWeights ? FitWeights() : null);
        Reach AsAsked(Reach reach) => reach with { IsBrief = options.Asks.HasFlag(Asks.Brief) };
        prepared = prepared with { Reach = AsAsked(prepared.Reach) };
        LinkModel? links = options.Asks.HasFlag(Asks.Pairs)
            ? LinkModel.Fit(prepared, data, LinkModel.PairsInDetail(prepared), options.Protocol, random, threads)
            : null;
        Reach? ofLists = options.Asks.HasFlag(Asks.Rows) ? AsAsked(Reach.Of(prepared.Graph, true)) : null;
        LinkModel? lists = ofLists is not null
            ? LinkModel.Fit(prepared with { Reach = ofLists }, data, null, options.Protocol, new(ownSeed, 1), threads)
            : null;
        return new LearnedModel(new(links, lists, ofLists, weights, options.Asks.HasFlag(Asks.Rest)), prepared);
    }

    public IndexCost CostOfWeights(NetworkSize size) => WeightTrial.Cost(size, learns: true);

    public WeightGuess[] Weigh(TrainingNetwork training, bool linksStay, FitOptions options, CancellationToken stop) =>
        WeightTrial.Weigh(training, linksStay, learns: true, options, stop);

    public override IndexModel Read(byte[] bytes) => LearnedModel.Read(bytes);
}
