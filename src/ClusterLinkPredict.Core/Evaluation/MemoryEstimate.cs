using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Core.Evaluation;

/// <summary>The memory that scoring a sweep takes, beyond what the process needs when idle.</summary>
internal static class MemoryEstimate
{
    /// <summary>In bytes: the network once, and a workspace for each thread.</summary>
    public static long Of(int nodes, int links, SweepSettings settings, int threads)
    {
        long network = (20L * links) + (80L * nodes);
        long training = (40L * links) + (36L * nodes) + (settings.Protocol == Protocol.Published ? 8L * links : 0);
        long kernels = (settings.Indices.All(IndexCatalog.Nine.Contains) ? 150L : 240L) * nodes;
        long testLinks = HoldOut.Size(links, settings.TestFraction);
        long counters = testLinks * (32 + (settings.Indices.Length * (settings.RankingMetrics ? 128L : 48L)));

        // The trainer, up to a million pairs that are all ranked, a copy of the training links, and a shortlist that
        // grows with the test links.
        long learned = !settings.Indices.Contains(IndexCatalog.Learned)
            ? 0
            : 30_000_000
                + (80 * Math.Min((long)nodes * nodes / 2, 1_000_000))
                + (70L * links)
                + (200L * nodes)
                + (600 * testLinks);

        // Half as much again, for garbage that is not yet collected.
        return (network + (threads * (training + kernels + counters + learned))) * 3 / 2;
    }
}
