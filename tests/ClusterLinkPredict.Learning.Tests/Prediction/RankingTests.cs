using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Prediction;

namespace ClusterLinkPredict.Learning.Tests.Prediction;

public sealed class RankingTests
{
    private static readonly PredictionRequest Quick = new() { Weights = WeightChoice.Calibrated };

    public static TheoryData<string> Indices => [.. IndexCatalog.Names];

    [Theory]
    [MemberData(nameof(Indices))]
    public void The_best_overall_and_of_a_node_are_the_head_of_all_pairs_sorted_by_score_and_names(string index)
    {
        Network network = Sample.Random(4, nodes: 110, links: 800, distinctWeights: 2);
        PredictionRequest request = Quick with { Index = index, Top = 60 };
        (string Source, string Target, double Score)[] Named(IEnumerable<PredictedLink> links) =>
            [.. links.Select(link => (network.Names[link.Source], network.Names[link.Target], link.Score))];
        (int, int) ByName(int a, int b) =>
            string.CompareOrdinal(network.Names[a], network.Names[b]) < 0 ? (a, b) : (b, a);
        MissingLinks all = Plain.Predict(
            network,
            request with
            {
                Pairs = [.. Plain.UnlinkedPairs(network).Select(pair => ByName(pair.Source, pair.Target))],
                Top = int.MaxValue,
            }
        );
        var sorted = Named(all.Links)
            .Where(link => link.Score > 0)
            .OrderByDescending(link => link.Score)
            .ThenBy(link => link.Source, StringComparer.Ordinal)
            .ThenBy(link => link.Target, StringComparer.Ordinal)
            .ToList();

        Assert.Equal((index, Plain.UnlinkedPairs(network).Length), (all.Index, all.Links.Length));
        Assert.Equal(sorted.Take(60), Named(Plain.Predict(network, request).Links));
        Assert.Equal(sorted.Take(60), Named(Plain.Predict(network, request with { Threads = 3 }).Links));
        Assert.Equal(
            sorted
                .Where(link => link.Source == "n50" || link.Target == "n50")
                .Take(60)
                .Select(link => ("n50", link.Source == "n50" ? link.Target : link.Source, link.Score)),
            Named(Plain.Predict(network, request with { Node = network.NodesByName()["n50"] }).Links)
        );
    }

    [Fact]
    public void Equal_sums_tie_in_whichever_order_their_terms_were_added()
    {
        // In double precision, 0.1 + 0.2 + 0.3 is more than 0.3 + 0.2 + 0.1.
        Network network = Sample.Parse(
            "a p 0.3 / a q 0.2 / a r 0.1 / b p / b q / b r / c s 0.1 / c t 0.2 / c u 0.3 / d s / d t / d u"
        );
        Dictionary<string, int> nodes = network.NodesByName();

        MissingLinks found = Plain.Predict(
            network,
            Quick with
            {
                Index = "rWCN",
                Pairs = [(nodes["c"], nodes["d"]), (nodes["a"], nodes["b"])],
            }
        );

        Assert.Equal([("a", 0.6), ("c", 0.6)], found.Links.Select(link => (network.Names[link.Source], link.Score)));
    }

    [Fact]
    public void Routes_are_those_that_add_most_to_the_score()
    {
        // Each middle node's strength is the sum of its two weights, so its route adds their product over their sum.
        Network network = Sample.Parse("x p 0.2 / p y 0.2 / x q 0.6 / q y 0.3 / x r 1 / r y 1 / x s 0.1 / s y 0.1");
        Dictionary<string, int> nodes = network.NodesByName();

        PredictedLink link = Plain.Predict(network, Quick with { Explain = true, Node = nodes["y"] }).Links.Single();

        Assert.Equal((0.85, 4), (link.Score, link.Explanation.CommonNeighbours));
        Assert.Equal(
            [new(nodes["r"], 0.5, 1, 1), new(nodes["q"], 0.2, 0.3, 0.6), new Route(nodes["p"], 0.1, 0.2, 0.2)],
            link.Explanation.Routes
        );
    }

    [Fact]
    public void Auto_picks_the_one_index_that_can_find_the_links_of_a_two_sided_network()
    {
        // Links join the two sides of each of six separate blocks, so none has a common neighbour, and degree says
        // little.
        Network network = Sample.Parse(
            string.Concat(Enumerable.Range(0, 6 * 36).Select(i => $"x{i / 6} y{i / 36}.{i % 6}\n"))
        );
        List<string> notices = [];

        Assert.Equal("L3", Plain.Predict(network, Quick with { Index = null }, notices).Index);
        Assert.Contains(notices, notice => notice.StartsWith("Chose L3 of 17 indices", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(60, 6, 17)]
    [InlineData(1500, 300, 18)]
    public void Auto_counts_learned_only_where_there_is_enough_to_learn_from(int nodes, int groups, int compared)
    {
        List<string> notices = [];

        Plain.Predict(Sample.Parse(Communities.Text(1, nodes, groups)), Quick with { Index = null }, notices);

        Assert.Contains($" of {compared} indices", Assert.Single(notices));
    }
}
