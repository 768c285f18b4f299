using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Trees;

namespace ClusterLinkPredict.Learning.Learned;

/// <summary>Ranks pairs by how often pairs like them are linked in the known network.</summary>
internal sealed class LinkModel(TreeEnsemble trees)
{
    public const int FewestOfEachKind = 100;

    private const int MostExamples = 40_000;

    /// <summary>
    /// Few bins: finer ones let the trees know a hub by its degree, which is one less in every example that is a link.
    /// </summary>
    private static readonly BoostingSettings Settings = new(
        Trees: 60,
        Leaves: 24,
        SmallestLeaf: 100,
        LearningRate: 0.1,
        Bins: 16,
        FeatureShare: 0.3
    );

    /// <returns>
    /// Null where the network has too few links, or too few of either kind of example, to learn from.
    /// </returns>
    public static LinkModel? Fit(PairFeatures features, SeededRandom random, CancellationToken cancellation)
    {
        NodePair[] examples =
            features.Known.Network.LinkCount < LearnedPredictor.FewestLinks ? [] : Examples(features.Known, random);
        double[] linked = Array.ConvertAll(examples, pair =>
            features.Known.NeighboursOf(pair.Source).BinarySearch(pair.Target) >= 0 ? 1d : 0
        );
        double links = linked.Sum();
        return Math.Min(links, examples.Length - links) < FewestOfEachKind
            ? null
            : new LinkModel(
                Boosting.Fit(
                    features.Of(examples, cancellation),
                    linked,
                    Settings,
                    random.Below(int.MaxValue),
                    cancellation
                )
            );
    }

    /// <summary>Positive and seldom over 1, but 0 for a pair with no common neighbour, as under the nine.</summary>
    public double[] Scores(FeatureTable table)
    {
        double[] scores = trees.Predict(table);
        for (int row = 0; row < scores.Length; row++)
        {
            // Least squares can go under 0. This bends those values up to just over it, and keeps their order.
            double share = scores[row];
            scores[row] =
                table.Columns[PairFeatures.CN][row] == 0 ? 0 : (share + Math.Sqrt((share * share) + 1e-4)) / 2;
        }

        return scores;
    }

    /// <summary>
    /// The ends of random routes x–z–y, with z drawn in proportion to its degree − 1. That draws a pair in proportion
    /// to its RA score, linked or not: examples gather where the ranking is decided, and the share of links among like
    /// pairs is not distorted.
    /// </summary>
    private static NodePair[] Examples(TrainingNetwork known, SeededRandom random)
    {
        int[] middles =
        [
            .. Enumerable
                .Range(0, known.NodeCount)
                .SelectMany(z => Enumerable.Repeat(z, Math.Max(0, known.Degree(z) - 1))),
        ];
        var (seen, examples) = (new HashSet<NodePair>(), new List<NodePair>());
        for (
            long draws = Math.Min(10L * MostExamples, 100L * middles.Length);
            draws > 0 && examples.Count < MostExamples;
            draws--
        )
        {
            ReadOnlySpan<int> ends = known.NeighboursOf(middles[random.Below(middles.Length)]);
            int first = random.Below(ends.Length),
                second = (first + 1 + random.Below(ends.Length - 1)) % ends.Length;
            var pair = NodePair.Of(ends[first], ends[second]);
            if (seen.Add(pair))
            {
                examples.Add(pair);
            }
        }

        return [.. examples];
    }
}
