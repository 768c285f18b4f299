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
        WeightExample ExampleOf(NodePair link, WeightFeatures features)
        {
            numbers.TryAdd(link, numbers.Count);
            return new WeightExample(numbers[link], features, known.WeightOf(link));
        }

        while (drawn.Count < wanted)
        {
            random.Shuffle(links);
            foreach (NodePair[] fold in links.Take(wanted - drawn.Count).Chunk(size))
            {
                (KnownWeights rest, NodePair[] hidden) = known.Hiding(fold);
                drawn.AddRange(fold.Zip(new WeightDescriber(rest).Describe(hidden, threads), ExampleOf));
            }
        }

        WeightExample[] examples = [.. drawn];
        random.Shuffle(examples);
        return examples;
    }

    /// <summary>How many links the examples are of.</summary>
    public static int Links(WeightExample[] examples) => examples.DistinctBy(example => example.Link).Count();
}
