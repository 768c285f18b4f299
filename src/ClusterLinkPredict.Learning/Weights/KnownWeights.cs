using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// All that a weight model may see: a graph's links, and those of their weights that are known, with their signs.
/// </summary>
/// <param name="Ratios">By entry of the graph, its weight over the usual size of one, or NaN where unknown.</param>
/// <param name="LinksStay">Whether the task is to weigh links of the graph, and not pairs that it lacks.</param>
internal sealed record KnownWeights(Network Network, Graph Graph, float[] Ratios, bool LinksStay)
{
    /// <summary>Products of ratios further from 1 would overflow, or be subnormal, which is slow.</summary>
    private const double Furthest = 1e6;

    /// <param name="graph">It has the training links, and the held-out ones too where links stay.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static KnownWeights Of(Graph graph, TrainingNetwork training, bool linksStay = false)
    {
        (Network network, double usual) = (training.Network, UsualSize(graph, training.HoldOut));
        var (ratios, linkTo) = (new float[graph.Neighbours.Length], new int[graph.NodeCount]);
        int[] mirrored = [.. graph.Starts];
        for (int x = 0; x < graph.NodeCount; x++)
        {
            int parent = graph.Parents[x];
            for (int link = network.FirstLinks[parent]; link < network.FirstLinks[parent + 1]; link++)
            {
                linkTo[graph.Numbers[network.Targets[link]]] = link;
            }

            for (int entry = graph.Starts[x]; entry < graph.Starts[x + 1]; entry++)
            {
                int y = graph.Neighbours[entry];
                if (graph.Parents[y] > parent)
                {
                    double ratio = Seen(training.HoldOut, linkTo[y]) / usual;
                    ratios[entry] = Math.Abs(ratio) < 1 / Furthest ? 0 : (float)Math.Clamp(ratio, -Furthest, Furthest);
                    ratios[mirrored[y]] = ratios[entry];
                }

                mirrored[y]++;
            }
        }

        return new KnownWeights(network, graph, ratios, linksStay);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Seen(HoldOut holdOut, int link) =>
        holdOut.Holds(link) ? double.NaN : holdOut.Network.FileWeights[link];

    /// <summary>The median size in a sample of the weights that are known and not 0.</summary>
    private static double UsualSize(Graph graph, HoldOut holdOut)
    {
        // Positive numbers rise with their bits.
        List<long> sample = [];
        for (int x = 0, entry = 0; entry < graph.Neighbours.Length; entry++)
        {
            while (graph.Starts[x + 1] <= entry)
            {
                x++;
            }

            int link = holdOut.Network.FindLink(graph.Parents[x], graph.Parents[graph.Neighbours[entry]]);
            if (Math.Abs(Seen(holdOut, link)) is > 0 and var size)
            {
                sample.Add(BitConverter.DoubleToInt64Bits(size));
                entry += graph.Neighbours.Length >> 12;
            }
        }

        sample.Sort();
        return sample is [] ? 1 : BitConverter.Int64BitsToDouble(sample[sample.Count / 2]);
    }

    /// <summary>The links whose weight is known.</summary>
    public NodePair[] Links() =>
        Ratios.AsSpan().Contains(float.NaN)
            ? Array.FindAll(Graph.Links(), link => !float.IsNaN(Ratios[Graph.Entry(link.Source, link.Target)]))
            : Graph.Links();

    /// <summary>It is in the file's units. The graph must have been made from the network itself.</summary>
    public double WeightOf(NodePair link) =>
        Network.FileWeights[Network.FindLink(Graph.Parents[link.Source], Graph.Parents[link.Target])];

    /// <summary>Hides links as the task does, and gives them as pairs of what is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (KnownWeights Left, NodePair[] Hidden) Hiding(NodePair[] links)
    {
        if (LinksStay)
        {
            float[] known = [.. Ratios];
            foreach ((int x, int y) in links)
            {
                known[Graph.Entry(x, y)] = known[Graph.Entry(y, x)] = float.NaN;
            }

            return (this with { Ratios = known }, links);
        }

        Graph rest = Graph.Without(links);
        var (kept, byNeighbour) = (new float[rest.Neighbours.Length], new float[rest.NodeCount]);
        for (int x = 0; x < rest.NodeCount; x++)
        {
            for (int entry = Graph.Starts[rest.Parents[x]]; entry < Graph.Starts[rest.Parents[x] + 1]; entry++)
            {
                byNeighbour[rest.Numbers[Graph.Neighbours[entry]]] = Ratios[entry];
            }

            for (int entry = rest.Starts[x]; entry < rest.Starts[x + 1]; entry++)
            {
                kept[entry] = byNeighbour[rest.Neighbours[entry]];
            }
        }

        return (this with { Graph = rest, Ratios = kept }, Array.ConvertAll(links, rest.PairOf));
    }

    /// <summary>By entry, a signed logarithm of its ratio, so that a long tail does not drown the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Levels()
    {
        var levels = new float[Ratios.Length + Floats.Lanes];
        Ratios.CopyTo(levels, 0);
        foreach (ref Sixteen some in MemoryMarshal.Cast<float, Sixteen>(levels.AsSpan()))
        {
            // The difference is 0, or NaN where the weight is unknown.
            some = InputScaling.SignedLog(some) + (some - some);
        }

        return levels;
    }
}
