using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

internal static class RandomSweeps
{
    /// <summary>
    /// From nearly empty, with fewer than L scores, to nearly complete; with heavy ties; and with negative scores under
    /// `published`.
    /// </summary>
    public static IEnumerable<SweepInput> Small(int seed, int count)
    {
        var random = new Random(seed);
        for (int made = 0; made < count;)
        {
            int nodes = random.Next(4, 45);
            Network network = Sample.Random(
                random.Next(),
                nodes,
                (int)(nodes * (0.4 + (8 * Math.Pow(random.NextDouble(), 2)))),
                random.GetItems([1, 2, 5, 1000], 1)[0]
            );
            double share = random.NextDouble();
            var input = new SweepInput(
                network,
                new SweepSettings
                {
                    Seed = random.Next(),
                    TestFraction = random.GetItems([0.1, 0.3, 0.7], 1)[0],
                    Protocol = (Protocol)random.Next(2),
                    RankingMetrics = random.Next(2) == 0,
                    Indices =
                        share > 0.7
                            ? IndexCatalog.Local
                            : IndexCatalog.Parse(
                                IndexCatalog.Local.Where(_ => random.NextDouble() < share).Append("rWAA")
                            ),
                }
            );
            int most =
                input.Settings.Protocol == Protocol.Published
                    ? HoldOut.MostWithoutDisconnecting(network)
                    : network.LinkCount - 1;
            if (input.TestLinkCount > 0 && input.TestLinkCount <= most)
            {
                made++;
                yield return input;
            }
        }
    }
}
