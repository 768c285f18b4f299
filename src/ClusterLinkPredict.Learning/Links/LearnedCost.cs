using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>Estimates the time and memory of one fit of the learned index, and of scoring with it.</summary>
internal static class LearnedCost
{
    public static IndexCost OfPairs(NetworkSize size)
    {
        double examples = Examples(size, wholeRows: false);
        double rows = TakesEveryPair(size, wholeRows: false)
            ? (4e-8 * size.Pairs) + (1e-9 * Walking(size, wholeRows: false)) + (2e-8 * size.TwoStepPaths)
            : (8e-6 * size.Links) + (1e-5 * size.Nodes) + (2e-8 * Routes(size));
        double seconds = 1 + (1e-4 * examples) + (Widening(size) * rows);
        double fitting = Math.Min(0.8 * seconds, 1 + (1e-4 * examples) + (0.2 * seconds));
        return WithMemory(new(seconds, 0, FittingSeconds: fitting), size, wholeRows: false);
    }

    public static IndexCost OfLists(NetworkSize size, int places)
    {
        (double examples, bool everyPair) = (Examples(size, wholeRows: true), TakesEveryPair(size, wholeRows: true));
        double thirdSteps = Shortlist.ThirdSteps * Shortlist.EffortOfLists(size.Links) * (2.0 * size.Links);
        double rows = everyPair
            ? (2e-8 * size.Pairs) + (1e-10 * Walking(size, wholeRows: true)) + (3e-8 * size.TwoStepPaths)
            : (2e-8 * thirdSteps) + (2e-8 * Routes(size));
        int finalists = Math.Min(size.Nodes, RowScan.FinalistsFor(places, everyPair, size.Links));
        double scoring = (Widening(size) * rows) + (3e-6 * size.Candidates.Sources.Count * finalists);
        double drawing = Widening(size) * rows * Math.Min(1, 5 * examples / Math.Max(1, size.Links));
        double fitting = 1 + (2e-4 * examples) + (2e-6 * size.Links) + drawing;
        return WithMemory(new(fitting + scoring, 0, TestLinkSeconds: 0, fitting), size, wholeRows: true);
    }

    private static bool TakesEveryPair(NetworkSize size, bool wholeRows) =>
        Reach.TakesEveryPair(size.IsDirected ? size.Nodes / 2 : size.Nodes, size.Pairs, wholeRows);

    /// <summary>Direction, and time or node data, each add about half to a pair's features.</summary>
    private static double Widening(NetworkSize size) =>
        1 + (size.IsDirected ? 0.5 : 0) + (size.DataBytes > 0 ? 0.5 : 0);

    /// <summary>Wider examples count for more.</summary>
    private static double Examples(NetworkSize size, bool wholeRows) =>
        Widening(size) == 1
            ? Math.Min(size.Links, FoldPlan.Wanted(size.Links, wholeRows))
            : Widening(size) * Math.Max(FoldPlan.LeastWithEvidence, FoldPlan.Wanted(size.Links, wholeRows));

    /// <summary>How many entries the long walks visit.</summary>
    private static double Walking(NetworkSize size, bool wholeRows) =>
        (Reach.StepsFor(size.Nodes, size.Links, wholeRows) - 2) * Reach.EntriesPerStep(size.Nodes, size.Links);

    /// <summary>At most how many routes the shortlists follow, since they cut hubs short.</summary>
    private static double Routes(NetworkSize size) =>
        Math.Min(size.TwoStepPaths, (double)size.Links * Reach.WidestFor(size.Nodes, size.Links));

    /// <summary>A fit has its examples, a second graph for a fold, and the weights' graphs.</summary>
    private static IndexCost WithMemory(IndexCost cost, NetworkSize size, bool wholeRows)
    {
        long ofData = size.DataBytes > 0 ? (3 * size.DataBytes) + (4000L * size.Nodes) : 0;
        long ofGraph = ((size.Nodes <= Spectrum.MostNodes ? 850L : 300L) * size.Nodes) + (26L * size.Links);
        long ofBlock = 10_000_000 + ((TakesEveryPair(size, wholeRows) ? 800L : wholeRows ? 100L : 500L) * size.Nodes);
        long ofFit = 20_000_000 + (long)(6000 * Examples(size, wholeRows)) + ofGraph + (30L * size.Links);
        return cost with
        {
            Bytes = ofData + ofGraph + ofBlock + ofFit + (200L * size.TestLinks),
            Scoring = (ofData + ofGraph, ofBlock + (ofData / 4)),
        };
    }
}
