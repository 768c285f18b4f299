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
    public static FittedWeights Fit(Network network, string index, long seed, CancellationToken cancellation)
    {
        var input = new SweepInput(network, new SweepSettings { Seed = seed, Indices = [index] });
        PartialResult? first =
            input.TestLinkCount == 0 ? null : new PartitionScorer().Score(input, new Partition(1, 0, 1), cancellation);
        var fitted = new FittedWeights(WeightMethod.Paper, WeightRange.Of(HoldOut.Of(network, [])) with { Least = 0 })
        {
            Lambda = first?.Finished[0][Metric.Lambda],
        };
        if (fitted.Lambda is null)
        {
            const string Why = "λ is undefined, because no held-out link has both a score and a weight";
            return fitted with { Note = $"{Why}, so no weights are given. Leave out --weight-model paper." };
        }

        HoldOut holdOut = input.HoldOutOf(1);
        IndexKernels kernel = IndexCatalog.Kernel(TrainingNetwork.Of(holdOut), [index], new KernelOptions());
        var scores = new double[holdOut.Count];
        kernel.Prepare();
        kernel.ScorePairs(Array.ConvertAll(holdOut.Links(), link => link.Pair), [scores], cancellation);
        WeightEstimate[] estimates = Array.ConvertAll(scores, score => fitted.OfScore(score, network)!);
        double[] weights = Array.ConvertAll(holdOut.Links(), link => network.FileWeights[link.Number]);
        var check = WeightCheck.Of(estimates, weights, WeightRange.Of(holdOut).Mean);
        return fitted with { Check = check, Note = $"λ = {fitted.Lambda:G6}." };
    }
}
