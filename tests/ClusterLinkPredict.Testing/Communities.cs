using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Testing;

/// <summary>
/// A seeded network with something to learn: overlapping groups, each with its own density and typical weight.
/// </summary>
internal static class Communities
{
    /// <summary>As lines of "name⇥name⇥weight", with weights from 2 to 40.</summary>
    public static string Text(int seed, int nodes = 300, int groups = 40)
    {
        var random = new SeededRandom(seed);
        var links = new Dictionary<(int A, int B), int>();
        for (int group = 0; group < groups; group++)
        {
            int[] members =
            [
                .. Enumerable.Range(0, 6 + random.Below(12)).Select(_ => random.Below(nodes)).Distinct().Order(),
            ];
            (double density, int weight) = (0.5 + (random.Fraction() / 2), 2 + random.Below(30));
            foreach (
                (int, int) pair in members
                    .SelectMany((a, i) => members.Skip(i + 1).Select(b => (a, b)))
                    .Where(_ => random.Fraction() < density)
            )
            {
                links[pair] = weight + random.Below(10);
            }
        }

        return string.Concat(links.Select(link => $"n{link.Key.A}\tn{link.Key.B}\t{link.Value}\n"));
    }

    /// <summary>With 20,000 more nodes, linked in twos, which is so many that learned ranks a shortlist.</summary>
    public static string Wide(int seed) =>
        Text(seed) + string.Concat(Enumerable.Range(0, 10_000).Select(link => $"a{link}\tb{link}\t3\n"));
}
