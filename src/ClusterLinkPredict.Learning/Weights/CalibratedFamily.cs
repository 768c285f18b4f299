using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>The calibration, as a sweep lists it. It gives weights, and ranks no pair.</summary>
internal sealed class CalibratedFamily : IndexFamily, IWeighingFamily
{
    public const string Name = "calibrated";

    public override ImmutableArray<IndexKind> Kinds { get; } = [new(Name)];

    public override int Revision => FittedWeights.Revision;

    public override bool PredictsWeights => true;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) => CostOfWeights(size);

    public IndexCost CostOfWeights(NetworkSize size) => WeightTrial.Cost(size, learns: false);

    public WeightGuess[] Weigh(TrainingNetwork training, bool linksStay, FitOptions options, CancellationToken stop) =>
        WeightTrial.Weigh(training, linksStay, learns: false, options, stop);
}
