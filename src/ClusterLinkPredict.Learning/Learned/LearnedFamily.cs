using System.Collections.Immutable;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Learning.Learned;

/// <summary>The learned index, as the catalogue lists it.</summary>
internal sealed class LearnedFamily : IndexFamily
{
    public const string Name = "learned";

    public override ImmutableArray<IndexKind> Kinds { get; } = [new(Name)];

    public override int Revision => 1;

    public override bool NeedsFitting => true;

    public override bool PredictsWeights => true;

    /// <summary>The trainer, the pairs that are ranked, and a copy of the training links.</summary>
    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) =>
        new(
            1 + (5e-9 * size.TwoStepPaths),
            30_000_000 + (80 * Math.Min(size.Pairs, 1_000_000)) + (70L * size.Links) + (200L * size.Nodes) + (600L * size.TestLinks)
        );

    public override IKernel Kernel(TrainingNetwork training, ImmutableArray<IndexSpec> indices, KernelOptions options) =>
        new WholeRepetition(training, options);

    /// <summary>It scores no pair for the counter, and replaces all the figures with its own evaluation's.</summary>
    private sealed class WholeRepetition(TrainingNetwork training, KernelOptions options) : IFittedKernel
    {
        private int repetition;

        public ImmutableArray<string> Indices => [Name];

        public void Prepare(int repetition, CancellationToken cancellation) => this.repetition = repetition;

        public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation) { }

        public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation) { }

        public IndexFigures Amend(IndexFigures figures, ReadOnlySpan<NodePair> testPairs, ReadOnlySpan<double> testWeights, CancellationToken cancellation)
        {
            var links = new TestLinks(training.TestLinks.Select(link => link.Number));
            var settings = new SweepSettings { Seed = options.Seed, Protocol = options.Protocol, RankingMetrics = figures[Metric.Auc] is not null };
            return LearnedIndex.Evaluate(new SweepInput(training.Network, settings, links), repetition, cancellation);
        }
    }
}
