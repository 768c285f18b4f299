using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// What walks cost, from a network's size and paths alone. Frontiers are taken to grow as in a random network with the
/// same degrees, so long walks on a lattice, or on many small components, take less than is estimated.
/// </summary>
internal static class WalkCost
{
    // Seconds on the machine of the benchmarks. The benchmarks of walks check the estimates that follow from them.
    private const double PerPulledEntry = 1.2e-9;
    private const double PerPushedEntry = 0.8e-9;
    private const double PerMarkedNode = 9e-9;
    private const double PerUnmarkedNode = 3e-9;
    private const double PerScore = 3e-9;

    /// <summary>A dense step spends about as long on a node as on this many entries of its list.</summary>
    private const int EntriesPerNode = 6;

    /// <summary>The entries that a band's frontiers can be pushed along in the time of one dense step.</summary>
    public static long DenseAbove(int nodes, int links) => (2L * links) + ((long)EntriesPerNode * nodes);

    public static IndexCost Of(NetworkSize size, IReadOnlyList<WalkIndex> indices)
    {
        var walks = indices.Select(index => index.For(size.Candidates)).GroupBy(index => index.Walk);
        (double seconds, double testSeconds) = (0, 0);

        // Any band may turn dense at a hub, so there must be room for both ways.
        long block = sizeof(double) * Block.Rows * (long)size.Nodes;
        long bytes = (2 * block) + (28L * size.Nodes) + (4L * size.Links) + (24L * size.TestLinks);
        foreach (IGrouping<Walk, WalkIndex> walk in walks)
        {
            int steps = Math.Max(2, walk.Max(index => index.Steps));
            (double ofRows, double ofTests) = Seconds(size, steps, walk.Count());
            double weighing = walk.Key.Alpha is null ? 1 : 1.2;
            seconds += weighing * (ofRows + ofTests);
            testSeconds += weighing * ofTests;

            long frontiers = Math.Min((long)steps * Block.Rows * size.Nodes, 2 * DenseAbove(size.Nodes, size.Links));
            bytes +=
                (walk.Count() * block) + (32L * size.Nodes) + (BytesPerLink(walk.Key) * size.Links) + (12 * frontiers);
            bytes += walk.Key.FollowsArrows(size.Candidates) ? (12L * size.Links) + (20L * size.Nodes) : 0;
        }

        return new IndexCost(seconds, bytes, testSeconds);
    }

    /// <summary>The product's lists, their weights, and a raised copy of the network.</summary>
    private static long BytesPerLink(Walk walk) =>
        walk.Alpha switch
        {
            null => 10,
            1 => 28,
            _ => 76,
        };

    /// <summary>How much slower cells are to reach at random once this many bytes of them outgrow the cache.</summary>
    private static double Slowdown(double bytes) => Math.Clamp(1 + (Math.Log2(bytes / (1 << 20)) / 2), 1, 5);

    private static (double Rows, double TestLinks) Seconds(NetworkSize size, int steps, int indices)
    {
        double links = Math.Max(1, size.Links - size.TestLinks);
        double rows = Math.Max(1, size.Candidates.Sources.Count);
        double sides = size.Candidates.IsSymmetric ? 1 : 2;
        double pulled = DenseAbove(size.Nodes, (int)links) / sides / Block.Rows;
        double denseStep = PerPulledEntry * pulled * Slowdown(64.0 * size.Nodes);

        // A node at the end of a link has this many other links, on average.
        double onward = size.TwoStepPaths * links / Math.Pow(Math.Max(1, size.Links), 2);
        (double before, double frontier) = (1, 2 * links / sides / rows);
        (double allButLast, double last) = (0, 0);
        for (int step = 2; step <= steps; step++)
        {
            double entries = frontier * (onward + 1);
            (before, frontier) = (frontier, Math.Min(size.Nodes / sides, (frontier * onward) + before));
            double perNode = SparseSums.Marks((long)entries, size.Nodes) ? PerMarkedNode : PerUnmarkedNode;
            double sparseStep = ((PerPushedEntry * entries) + (perNode * frontier)) * Slowdown(8.0 * size.Nodes);
            allButLast += last;
            last = entries * Block.Rows > DenseAbove(size.Nodes, size.Links) ? denseStep : sparseStep;
        }

        // On one side, the last step ends only below its row, which mostly leaves out the hubs.
        double walking = rows * (allButLast + (last * (sides == 1 ? 0.3 : 1)));
        double scoring = PerScore * indices * Math.Min(size.Pairs, rows * frontier * sides / 2);
        double rowsWithTests = rows * (1 - Math.Exp(-size.TestLinks / rows));
        return (walking + scoring, rowsWithTests * allButLast);
    }
}
