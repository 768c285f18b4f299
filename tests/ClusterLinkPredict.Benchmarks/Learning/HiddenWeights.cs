using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Links;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>The errors of a sweep that hides weights, as shares of the error of guessing the mean.</summary>
/// <param name="Ridge">That of mean + effect(x) + effect(y), with the penalty that suits the test links best.</param>
internal sealed record HiddenWeights(double Learned, double Ridge)
{
    private static readonly double[] Penalties = [1, 3, 10, 30];

    public static HiddenWeights Of(Network network, double share)
    {
        int repetitions = network.LinkCount < 500 ? 20 : network.LinkCount < 5000 ? 3 : 1;
        var input = new SweepInput(network, Settings(share, Hide.Weights));
        IndexFigures[] figures = Figures(input, repetitions);
        HoldOut[] holdOuts = [.. Enumerable.Range(1, repetitions).Select(input.HoldOutOf)];
        double ofMean = figures.Average(Metric.WeightRmseMean.Of)!.Value;
        double ridge = Penalties.Min(penalty => holdOuts.Average(holdOut => RidgeRmse(holdOut, penalty)));
        return new(figures.Average(Metric.WeightRmse.Of)!.Value / ofMean, ridge / ofMean);
    }

    public static SweepSettings Settings(double share, Hide hide) =>
        new() { Indices = [LearnedFamily.Name], TestFraction = share, Hide = hide, IsSigned = true };

    public static IndexFigures[] Figures(SweepInput input, int repetitions) =>
        [
            .. from repetition in Enumerable.Range(1, repetitions)
            select new PartitionScorer().Score(input, new Partition(repetition, 0, 1), default).Finished[0],
        ];

    private static double RidgeRmse(HoldOut holdOut, double penalty)
    {
        (Network network, var known) = (holdOut.Network, TrainingNetwork.Of(holdOut));
        (double mean, var effects, var sums) =
            (WeightRange.Of(holdOut).Mean, new double[network.NodeCount], new double[network.NodeCount]);
        foreach ((int link, int x, int y) in network.Links().Where(link => !holdOut.Holds(link.Number)))
        {
            sums[x] += network.FileWeights[link] - mean;
            sums[y] += network.FileWeights[link] - mean;
        }

        for (int step = 0; step < 30 * network.NodeCount; step++)
        {
            (int x, double others) = (step % network.NodeCount, 0);
            foreach (int y in known.NeighboursOf(x))
            {
                others += effects[y];
            }

            effects[x] = (sums[x] - others) / (known.Degree(x) + penalty);
        }

        return WeightErrors.Rmse(
            known.TestLinks.Select(link => mean + effects[link.Source] + effects[link.Target]),
            Array.ConvertAll(known.TestLinks, link => network.FileWeights[link.Number])
        );
    }
}
