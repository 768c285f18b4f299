using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>It is a known link, described while it was hidden.</summary>
/// <param name="Link">The sampled links are numbered from 0, in random order.</param>
/// <param name="Weight">It is in the file's units.</param>
internal sealed record WeightExample(int Link, WeightFeatures Features, double Weight)
{
    /// <summary>They are in random order. A small network's come several times, hidden in different company.</summary>
    public static WeightExample[] Draw(KnownWeights known, SeededRandom random, Threads threads)
    {
        // More examples add time and little accuracy.
        NodePair[] links = known.Links();
        int wanted = Math.Clamp(links.Length, Math.Min(4 * links.Length, 4000), 15_000);

        // Were links hidden one by one, a model could tell a link's weight from what its nodes' sums then lack.
        int size = Math.Min(wanted, (int)Math.Ceiling(links.Length * (known.LinksStay ? 0.1 : 0.05)));
        var (drawn, numbers) = (new List<WeightExample>(), new Dictionary<NodePair, int>());
        while (drawn.Count < wanted)
        {
            // Only as many links are shuffled as will be used.
            int count = Math.Min(links.Length, wanted - drawn.Count);
            for (int i = 0; i < count; i++)
            {
                int j = i + random.Below(links.Length - i);
                (links[i], links[j]) = (links[j], links[i]);
            }

            for (int first = 0; first < count; first += size)
            {
                NodePair[] fold = links[first..Math.Min(count, first + size)];
                (KnownWeights rest, NodePair[] hidden) = known.Hiding(fold);
                WeightFeatures[] rows = new WeightDescriber(rest).Describe(hidden, threads);
                for (int i = 0; i < fold.Length; i++)
                {
                    numbers.TryAdd(fold[i], numbers.Count);
                    drawn.Add(new WeightExample(numbers[fold[i]], rows[i], known.WeightOf(fold[i])));
                }
            }
        }

        WeightExample[] examples = [.. drawn];
        random.Shuffle(examples);
        return examples;
    }

    /// <summary>How many links the examples are of.</summary>
    public static int Links(WeightExample[] examples) => examples.DistinctBy(example => example.Link).Count();
}
