using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Walks;

/// <summary>
/// What walks cost, from a network's size and paths alone. Frontiers are taken to grow as in a random network with the
/// same degrees, so long walks on a lattice, or on many small components, take less than is estimated.
/// </summary>
internal static class WalkCost
{
    // Seconds on the machine of the benchmarks. The benchmark `walks` checks the estimates that follow from them.
    private const double PerPulledEntry = 1.3e-9;
    private const double PerPushedEntry = 1.2e-9;
    private const double PerFrontierNode = 6e-9;
    private const double PerScore = 4e-9;

    /// <summary>A dense step spends about as long on a node as on this many entries of its list.</summary>
    private const int EntriesPerNode = 6;

    /// <summary>The entries that a band's frontiers can be pushed along in the time of one dense step.</summary>
    public static long DenseAbove(int nodes, int links) => DenseEntries(nodes, links) / 2;

    public static IndexCost Of(NetworkSize size, IReadOnlyList<WalkIndex> indices)
    {
        var walks = indices
            .Select(index => size.FirstSideNodes > 0 ? index.AcrossSides() : index)
            .GroupBy(index => index.Walk);
        long block = 64L * size.Nodes;
        double seconds = 0;

        // Any band may turn dense at a hub, so there must be room for both ways.
        long bytes = (2 * block) + (24L * size.Nodes) + (24L * size.TestLinks);
        foreach (IGrouping<Walk, WalkIndex> walk in walks)
        {
            int steps = Math.Max(2, walk.Max(index => index.Steps));
            seconds += Seconds(size, steps, walk.Count(), isWeighted: walk.Key.Alpha is not null);
            long lists =
                size.Links
                * (
                    walk.Key.Alpha is null ? 10L
                    : walk.Key.Alpha == 1 ? 28L
                    : 44L
                );
            long frontiers = Math.Min((long)steps * Block.Rows * size.Nodes, 2 * DenseAbove(size.Nodes, size.Links));
            bytes += (walk.Count() * block) + (32L * size.Nodes) + lists + (12 * frontiers);
        }

        return new IndexCost(seconds, bytes);
    }

    private static long DenseEntries(int nodes, int links) => (2L * links) + ((long)EntriesPerNode * nodes);

    private static double Seconds(NetworkSize size, int steps, int indices, bool isWeighted)
    {
        double links = Math.Max(1, size.Links - size.TestLinks);
        double rows = Math.Max(1, size.FirstSideNodes > 0 ? size.FirstSideNodes : size.Nodes);
        double sides = size.FirstSideNodes > 0 ? 2 : 1;
        double denseStep = PerPulledEntry * DenseEntries(size.Nodes, (int)links) / sides / Block.Rows;

        // A node at the end of a link has this many other links, on average.
        double onward = size.TwoStepPaths * links / Math.Max(1, size.Links) / Math.Max(1, size.Links);
        (double before, double frontier) = (1, 2 * links / sides / rows);
        (double allButLast, double last) = (0, 0);
        for (int step = 2; step <= steps; step++)
        {
            double entries = frontier * (onward + 1);
            (before, frontier) = (frontier, Math.Min(size.Nodes / sides, (frontier * onward) + before));
            allButLast += last;
            last =
                entries * Block.Rows > DenseAbove(size.Nodes, size.Links)
                    ? denseStep
                    : (PerPushedEntry * entries) + (PerFrontierNode * frontier);
        }

        // The rows that have test links are walked once more, but for the last step. On one side, that step ends only
        // below its row, which mostly leaves out the hubs.
        double rowsWithTests = rows * (1 - Math.Exp(-size.TestLinks / rows));
        double walking = ((rows + rowsWithTests) * allButLast) + (rows * last * (sides == 1 ? 0.3 : 1));
        return (walking * (isWeighted ? 1.2 : 1)) + (PerScore * indices * Math.Min(size.Pairs, rows * frontier));
    }
}
