using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Tests.Walks;

internal static class WalkSamples
{
    /// <summary>Every walk index, with other parameters that make them share walks of different lengths.</summary>
    public const string Indices =
        "walks,rWL3:alpha=0.5,rWL3:alpha=-1,LP:epsilon=0,Katz:beta=0.1:steps=2,Katz:beta=1:steps=6,SRW:steps=4,"
        + "RWR:restart=0.6:steps=5";

    /// <summary>From nearly empty to nearly complete. Every third has two sides.</summary>
    public static IEnumerable<HoldOut> HoldOuts(int seed, int count)
    {
        var random = new Random(seed);
        for (int made = 0; made < count; made++)
        {
            int nodes = random.Next(5, 45);
            int links = 6 + (int)(nodes * 8 * Math.Pow(random.NextDouble(), 3));
            Network network =
                made % 3 == 2 ? TwoSided(random.Next(), nodes, links) : Sample.Random(random.Next(), nodes, links);
            yield return HoldOut.Draw(network, network.LinkCount / 5, Protocol.Standard, seed, repetition: 1);
        }
    }

    /// <summary>A third of the nodes are of the first side.</summary>
    public static Network TwoSided(int seed, int nodes, int links)
    {
        var random = new Random(seed);
        int first = nodes / 3;
        (int A, int B)[] pairs =
        [
            .. Enumerable.Range(0, links).Select(_ => (random.Next(first), random.Next(first, nodes))).Distinct(),
        ];
        return Network.Create(
            [.. Enumerable.Range(0, nodes).Select(node => $"n{node}")],
            [.. pairs.Select(pair => pair.A)],
            [.. pairs.Select(pair => pair.B)],
            [.. pairs.Select(_ => random.Next(1, 100) / 100.0)],
            WeightScale.Raw,
            [.. Enumerable.Range(0, nodes).Select(node => node >= first)]
        );
    }
}
