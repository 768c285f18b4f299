using System.Globalization;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Testing;

/// <summary>Networks for tests, made without the product's readers.</summary>
internal static class Sample
{
    /// <summary>
    /// From "a b 0.5 / b c": slashes or line breaks part the links, a weight defaults to 1, and a lone name is a node.
    /// </summary>
    public static Network Parse(string text)
    {
        string[][] rows =
        [
            .. text.Split(['/', '\n']).Select(row => row.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
        ];
        string[] names = [.. rows.SelectMany(row => row.Take(2)).Distinct()];
        var nodes = names.Index().ToDictionary(node => node.Item, node => node.Index);
        string[][] links = [.. rows.Where(row => row.Length > 1)];
        double[] weights =
        [
            .. links.Select(row => row.Length > 2 ? double.Parse(row[2], CultureInfo.InvariantCulture) : 1),
        ];
        return Network.Create(
            names,
            [.. links.Select(row => nodes[row[0]])],
            [.. links.Select(row => nodes[row[1]])],
            weights,
            weights.Any(weight => weight > 1) ? WeightScale.Paper : WeightScale.Raw
        );
    }

    /// <summary>A seeded network with hubs, of at most this many links. Few distinct weights make heavy ties.</summary>
    public static Network Random(int seed, int nodes, int links, int distinctWeights = 1000)
    {
        var random = new SeededRandom(seed);
        int Node() => (int)(nodes * random.Fraction() * Math.Sqrt(random.Fraction()));
        (int A, int B)[] pairs =
        [
            .. Enumerable
                .Range(0, links)
                .Select(_ => (A: Node(), B: Node()))
                .Where(pair => pair.A != pair.B)
                .Select(pair => (Math.Min(pair.A, pair.B), Math.Max(pair.A, pair.B)))
                .Distinct(),
        ];
        return Network.Create(
            [.. Enumerable.Range(0, nodes).Select(node => $"n{node}")],
            [.. pairs.Select(pair => pair.A)],
            [.. pairs.Select(pair => pair.B)],
            [.. pairs.Select(_ => (1.0 + random.Below(distinctWeights)) / distinctWeights)],
            WeightScale.Raw
        );
    }

    /// <summary>Links as the lines "name⇥name⇥weight", in the file's units.</summary>
    public static string Text(Network network, IEnumerable<Link>? links = null) =>
        string.Concat(
            (links ?? network.Links()).Select(link =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{network.Names[link.Source]}\t{network.Names[link.Target]}\t"
                        + $"{network.FileWeights[link.Number]:R}\n"
                )
            )
        );
}
