using System.Collections.Immutable;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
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

    /// <summary>Where not every pair is taken, about so many are within reach for each two-step path.</summary>
    private const double PairsPerPath = 10;

    public override ImmutableArray<IndexKind> Kinds { get; } = [new(Name)];

    public override int Revision => 3;

    public override bool PredictsWeights => true;

    public override bool ListsByRow => true;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices)
    {
        (double pairs, double walking) = Screening(size, wholeRows: false);
        double examples = Math.Min(size.Links, FoldPlan.Wanted(size.Links, wholeRows: false));
        double seconds = 1 + (1e-4 * examples) + (8e-8 * pairs) + (1e-9 * walking) + (3e-8 * size.TwoStepPaths);
        double fitting = Math.Min(0.8 * seconds, 1 + (1e-4 * examples) + (0.2 * seconds));
        return new(seconds, Bytes(size, examples), FittingSeconds: fitting);
    }

    public override IndexCost? CostOfLists(NetworkSize size, int places)
    {
        (double pairs, double walking) = Screening(size, wholeRows: true);
        double examples = Math.Min(size.Links, FoldPlan.Wanted(size.Links, wholeRows: true));
        double rows = (3e-8 * pairs) + (1e-10 * walking) + (3e-8 * size.TwoStepPaths);
        double listed = size.Candidates.Sources.Count * (double)Math.Min(size.Nodes, RowScan.ShortlistFor(places));
        double fitting = 1 + (2e-4 * examples) + (rows * Math.Min(1, 5 * examples / Math.Max(1, size.Links)));
        return new(fitting + rows + (3e-6 * listed), Bytes(size, examples), TestLinkSeconds: 0, fitting);
    }

    public override IndexModel Fit(TrainingNetwork training, FitOptions options, CancellationToken cancellation)
    {
        // Hold-outs take the streams from 1 up.
        var random = new SeededRandom(options.Seed, -options.Repetition);
        (long ownSeed, var threads) = ((long)random.Next(), new Threads(options.Threads, cancellation));
        var data = new KnownData(training, threads);
        PreparedGraph prepared = data.Prepare(threads);
        LinkModel? links = options.Asks.HasFlag(Asks.Pairs)
            ? LinkModel.Fit(prepared, data, LinkModel.PairsInDetail(prepared.Graph), options.Protocol, random, threads)
            : null;
        Reach? ofLists = options.Asks.HasFlag(Asks.Rows) ? Reach.Of(prepared.Graph, wholeRows: true) : null;
        LinkModel? lists = ofLists is not null
            ? LinkModel.Fit(prepared with { Reach = ofLists }, data, null, options.Protocol, new(ownSeed, 1), threads)
            : null;
        WeightModel? weights = options.WithWeights
            ? WeightModel.Fit(KnownWeights.Of(data.Graph, training), learns: true, new SeededRandom(ownSeed), threads)
            : null;
        return new LearnedModel(new LearnedModel.Numbers(links, lists, ofLists, weights), prepared);
    }

    public IndexCost CostOfWeights(NetworkSize size) => WeightTrial.Cost(size, learns: true);

    public WeightGuess[] Weigh(TrainingNetwork training, bool linksStay, FitOptions options, CancellationToken stop) =>
        WeightTrial.Weigh(training, linksStay, learns: true, options, stop);

    public override IndexModel Read(byte[] bytes) => LearnedModel.Read(bytes);

    /// <summary>How many pairs are screened, and how many entries the long walks visit.</summary>
    private static (double Pairs, double Walking) Screening(NetworkSize size, bool wholeRows) =>
        Reach.TakesEveryPair(size.Nodes, size.Pairs, wholeRows)
            ? (
                size.Pairs,
                (Reach.StepsFor(size.Nodes, size.Links, wholeRows) - 2) * Reach.EntriesPerStep(size.Nodes, size.Links)
            )
            : (Math.Min(size.Pairs, PairsPerPath * size.TwoStepPaths), 0);

    /// <summary>It counts examples and their copies, two graphs' features, a block and the weights' graphs.</summary>
    private static long Bytes(NetworkSize size, double examples) =>
        30_000_000 + (long)(8000 * examples) + (2400L * size.Nodes) + (90L * size.Links) + (200L * size.TestLinks);
}
