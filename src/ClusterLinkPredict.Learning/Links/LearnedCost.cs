using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>Estimates the time and memory of one fit of the learned index, and of scoring with it.</summary>
internal static class LearnedCost
{
    /// <summary>Where not every pair is taken, about so many are within reach for each two-step path.</summary>
    private const double PairsPerPath = 10;

    public static IndexCost OfPairs(NetworkSize size)
    {
        (double pairs, double walking) = Screening(size, wholeRows: false);
        double examples = Examples(size, wholeRows: false);
        double rows = Widening(size) * ((8e-8 * pairs) + (1e-9 * walking) + (3e-8 * size.TwoStepPaths));
        double seconds = 1 + (1e-4 * examples) + rows;
        double fitting = Math.Min(0.8 * seconds, 1 + (1e-4 * examples) + (0.2 * seconds));
        return new(seconds, Bytes(size, examples), FittingSeconds: fitting);
    }

    public static IndexCost OfLists(NetworkSize size, int places)
    {
        (double pairs, double walking) = Screening(size, wholeRows: true);
        double examples = Examples(size, wholeRows: true);
        double rows = Widening(size) * ((3e-8 * pairs) + (1e-10 * walking) + (3e-8 * size.TwoStepPaths));
        int finalists = RowScan.FinalistsFor(places, everyPair: walking > 0);
        double listed = size.Candidates.Sources.Count * (double)Math.Min(size.Nodes, finalists);
        double fitting = 1 + (2e-4 * examples) + (rows * Math.Min(1, 5 * examples / Math.Max(1, size.Links)));
        return new(fitting + rows + (3e-6 * listed), Bytes(size, examples), TestLinkSeconds: 0, fitting);
    }

    /// <summary>Direction, and time or node data, each add about half to a pair's features.</summary>
    private static double Widening(NetworkSize size) =>
        1 + (size.IsDirected ? 0.5 : 0) + (size.DataBytes > 0 ? 0.5 : 0);

    /// <summary>Wider examples count for more.</summary>
    private static double Examples(NetworkSize size, bool wholeRows) =>
        Widening(size) == 1
            ? Math.Min(size.Links, FoldPlan.Wanted(size.Links, wholeRows))
            : Widening(size) * Math.Max(FoldPlan.LeastWithEvidence, FoldPlan.Wanted(size.Links, wholeRows));

    /// <summary>How many pairs are screened, and how many entries the long walks visit.</summary>
    private static (double Pairs, double Walking) Screening(NetworkSize size, bool wholeRows)
    {
        if (!Reach.TakesEveryPair(size.IsDirected ? size.Nodes / 2 : size.Nodes, size.Pairs, wholeRows))
        {
            return (Math.Min(size.Pairs, PairsPerPath * size.TwoStepPaths), 0);
        }

        int longSteps = Reach.StepsFor(size.Nodes, size.Links, wholeRows) - 2;
        return (size.Pairs, longSteps * Reach.EntriesPerStep(size.Nodes, size.Links));
    }

    /// <summary>It counts examples and their copies, two graphs' features, a block and the weights' graphs.</summary>
    private static long Bytes(NetworkSize size, double examples)
    {
        long ofData = size.DataBytes > 0 ? (3 * size.DataBytes) + (4000L * size.Nodes) : 0;
        long ofNetwork = (2400L * size.Nodes) + (90L * size.Links) + (200L * size.TestLinks);
        return 30_000_000 + (long)(8000 * examples) + ofNetwork + ofData;
    }
}
