using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// The learned index's models, and what the kernels of one process share. That follows from the training links, and is
/// worked out by whichever kernel first needs it while the others wait.
/// </summary>
/// <param name="survey">The fit's own, where the model was fitted in this process.</param>
internal sealed class LearnedModel(LearnedModel.Numbers numbers, Survey? survey = null) : IndexModel
{
    private readonly Lock gate = new();
    private WeightDescriber? describer;

    /// <summary>The first pairs asked for. In a sweep they are the test links, which all partitions need.</summary>
    private (NodePair[] Pairs, double[] Chances)? first;

    private double[]? testWeights;

    public LinkModel Links => numbers.Links;

    public bool HasWeights => numbers.Weights is not null;

    public override byte[] ToBytes() => PlainData.ToBytes(numbers);

    public override IFittedKernel Open(
        string name,
        TrainingNetwork training,
        KernelOptions options,
        CancellationToken cancellation
    )
    {
        lock (gate)
        {
            survey ??= Survey.Of(training, new Workers(options.Threads, cancellation));
            describer ??= new WeightDescriber(survey.Graph);
        }

        return new LearnedKernel(name, this, survey, training, options.Threads);
    }

    /// <param name="pairs">They are pairs of the survey's graph, here and below.</param>
    /// <param name="workers">Only the first pairs get all its threads, since later each kernel has work.</param>
    public double[] Chances(NodePair[] pairs, Workers workers)
    {
        lock (gate)
        {
            first ??= (pairs, ChosenPairs.Score(Links, survey!, pairs, workers));
        }

        return first.Value.Pairs.SequenceEqual(pairs)
            ? first.Value.Chances
            : ChosenPairs.Score(Links, survey!, pairs, workers with { Threads = 1 });
    }

    public double[] Weights(IEnumerable<NodePair> pairs, Workers workers) =>
        describer!.Apply(numbers.Weights!, pairs, workers);

    /// <summary>A model serves one hold-out, so every kernel asks for the same.</summary>
    public double[] WeightsOfTestLinks(NodePair[] pairs, Workers workers)
    {
        lock (gate)
        {
            return testWeights ??= Weights(pairs, workers);
        }
    }

    /// <param name="Weights">It is null where the index's own weights are not judged.</param>
    public sealed record Numbers(LinkModel Links, WeightModel? Weights);
}
