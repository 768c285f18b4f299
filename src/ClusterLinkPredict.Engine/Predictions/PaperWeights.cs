using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>
/// The paper's weight, λS, with the λ of a standard sweep's first repetition. Its error is that on the links λ was
/// fitted to.
/// </summary>
internal static class PaperWeights
{
    public static FittedWeights Fit(Network network, string index, long seed, PredictionWatch watch)
    {
        var input = new SweepInput(network, new SweepSettings { Seed = seed, Indices = [index] });
        if (
            input.TestLinkCount == 0
            || new PartitionScorer().Score(input, new Partition(1, 0, 1), watch.Cancellation).Finished[0][Metric.Lambda]
                is not { } lambda
        )
        {
            watch.Notice(
                "λ is undefined, because no held-out link has both a score and a weight, so no weights are given. "
                    + "Leave out --weight-model paper."
            );
            return new FittedWeights(WeightMethod.Paper, null, pairs => pairs.Select(_ => (WeightEstimate?)null));
        }

        // A score on the whole network can pass all that λ was fitted to, and the transform maps 1 back to infinity.
        WeightRange range = WeightRange.Of(network) with { Least = 0 };
        WeightEstimate Estimate(double score) =>
            new(range.Present(Math.Min(range.Largest, network.Scale.Invert(lambda * score))));

        HoldOut holdOut = input.HoldOutOf(1);
        NodePair[] testPairs = Array.ConvertAll(holdOut.Links(), link => new NodePair(link.Source, link.Target));
        IKernel kernel = IndexCatalog.Kernel(TrainingNetwork.Of(holdOut), [index], new KernelOptions());
        var scores = new double[testPairs.Length];
        kernel.Prepare(repetition: 1, watch.Cancellation);
        kernel.ScorePairs(testPairs, [scores], watch.Cancellation);
        watch.Notice($"λ = {lambda:G6}.");
        return new FittedWeights(
            WeightMethod.Paper,
            WeightCheck.Of(holdOut, Array.ConvertAll(scores, Estimate)),
            pairs => pairs.Select(pair => Estimate(pair.Score))
        );
    }
}
