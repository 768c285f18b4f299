using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Learned;
using ClusterLinkPredict.Learning.Trees;

namespace ClusterLinkPredict.Learning.Tests.Learned;

public sealed class FeatureTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void A_link_is_described_as_if_it_were_really_held_out()
    {
        Network network = Sample.Random(3, nodes: 60, links: 250);
        NodePair[] pairs = PairFeatures.PairsOf(network.Links());

        FeatureTable inPlace = new PairFeatures(TrainingNetwork.Of(HoldOut.Of(network, []))).Of(pairs, Stop);

        Assert.All(network.Links(), link =>
        {
            var without = TrainingNetwork.Of(HoldOut.Of(network, [link.Number]));

            // A node left with no link takes the network's mean weight, of which this link is a small part.
            double tolerance = without.Degree(link.Source) == 0 ? 0.005 : 1e-5;
            Assert.Equal(
                new PairFeatures(without).Of([pairs[link.Number]], Stop).Row(0),
                inPlace.Row(link.Number),
                (a, b) => Math.Abs(a - b) < tolerance
            );
        });
    }

    [Fact]
    public void Named_columns_are_the_indices_they_name() =>
        Assert.Equal(
            ["CN", "WCN", "rWCN", "RA", "rWRA"],
            new[] { PairFeatures.CN, PairFeatures.WCN, PairFeatures.RWCN, PairFeatures.RA, PairFeatures.RWRA }.Select(
                column => IndexCatalog.Nine[column]
            )
        );

    [Theory]
    [InlineData(1, 1000, 40)]
    [InlineData(2, 2, 150)]
    [InlineData(3, 1, 1)]
    public void A_shortlist_is_the_best_of_each_of_the_nine_without_the_tie_at_the_cut(
        int seed,
        int distinctWeights,
        int perIndex
    )
    {
        var known = TrainingNetwork.Of(HoldOut.Of(Sample.Random(seed, nodes: 120, links: 900, distinctWeights), []));
        NodePair[] unlinked = Plain.UnlinkedPairs(known.Network);
        FeatureTable table = new PairFeatures(known).Of(unlinked, Stop);
        var expected = table
            .Columns.Take(9)
            .SelectMany(scores =>
            {
                float cut = scores.OrderDescending().ElementAt(perIndex);
                return unlinked.Where((_, row) => scores[row] > cut);
            })
            .ToHashSet();

        var shortlist = Shortlist.Of(known, mostToRankAll: 100, perIndex, Stop);

        Assert.Equal(expected.OrderBy(pair => (pair.Target, pair.Source)), shortlist.Pairs);
        Assert.Equal(perIndex, shortlist.PerIndex);
    }

    [Fact]
    public void Every_pair_with_a_common_neighbour_is_ranked_up_to_the_limit()
    {
        // The five leaves of a star make ten pairs.
        var known = TrainingNetwork.Of(HoldOut.Of(Sample.Parse("h a / h b / h c / h d / h e / x y"), []));

        var all = Shortlist.Of(known, mostToRankAll: 10, perIndex: 3, Stop);

        Assert.Equal((10, null), (all.Pairs.Length, all.PerIndex));
        Assert.Equal(3, Shortlist.Of(known, mostToRankAll: 9, perIndex: 3, Stop).PerIndex);
    }
}
