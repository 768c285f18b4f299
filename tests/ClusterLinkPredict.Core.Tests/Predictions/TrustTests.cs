using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Core.Tests.Predictions;

public sealed class TrustTests
{
    private static readonly PredictionSettings Trusted = Predicting.Formula with { Trust = true, Top = 20 };

    /// <summary>The paper's weights leave out the learned index, which is slow.</summary>
    private static readonly PredictionSettings Auto = new() { WeightModel = WeightChoice.Paper, Top = 10 };

    /// <summary>Groups named g, with most of their pairs linked, and a block of most links from x to y.</summary>
    private static readonly Network Mixed = Sample.Parse(Groups(0.7, weighted: true) + Blocks());

    [Theory]
    [InlineData(1, "auto")]
    [InlineData(1, "learned")]
    [InlineData(2, "auto")]
    public void Hubs_that_are_linked_to_every_leaf_get_no_estimate(int hubs, string index)
    {
        Network star = Sample.Parse(Lines(hubs * 600, link => $"hub{link % hubs} {link / hubs}"));

        var planned = TestPlan.Of(PredictionInput.Of(star, new() { Index = index, Trust = true }), long.MaxValue);

        Assert.Empty(planned.Tried);
    }

    [Fact]
    public void A_star_whose_leaves_have_a_few_links_gets_no_credit_for_its_spokes()
    {
        Network star = Sample.Parse(Lines(600, leaf => $"hub {leaf}") + Lines(40, link => $"{link} {100 + link}"));

        // The hub lacks no link, and nothing points to the others. PA would find every hidden spoke.
        Assert.InRange(Predicting.Run(star, Trusted with { Index = "PA" }).HeldOutPrecision.Precision, 0, 0.01);
    }

    [Fact]
    public void A_lattice_tests_only_formulas()
    {
        Network lattice = Sample.Parse(Lines(200, link => $"{link / 2} {((link / 2) + 1 + (link % 2)) % 100}"));

        Prediction found = Predicting.Run(lattice, new() { Top = 5 });

        Assert.StartsWith("Only formulas were tried.", found.Notices[0]);
        Assert.Contains("of 22 indices", found.Notices[1]);
        Assert.Empty(TestPlan.Of(PredictionInput.Of(lattice, Trusted with { Index = "learned" }), 1L << 30).Tried);
    }

    [Fact]
    public void Hiding_disconnects_nothing_and_keeps_the_least_degree()
    {
        foreach (int seed in Enumerable.Range(1, 40))
        {
            Network network = Sample.Random(seed, 40, 30 + (10 * seed));
            HoldOut holdOut = new Hiding(network, seed, network.LinkCount / 3).Draw(1);
            Network rest = Without(holdOut);

            Assert.True(holdOut.Count > 0 || seed < 3);
            Assert.Equal(Reached(network), Reached(rest));
            Assert.Equal(network.Degrees().Where(k => k > 0).Min(), rest.Degrees().Where(k => k > 0).Min());
        }
    }

    [Theory]
    [InlineData("top")]
    [InlineData("sets")]
    [InlineData("per_node")]
    public void The_expected_hits_are_those_of_the_same_question_on_the_network_without_the_hidden_links(string list)
    {
        Network network = Sample.Parse(Groups(0.6, weighted: true));
        PredictionSettings settings = Trusted with { Top = 7, PerNode = list == "per_node" ? 2 : null };
        Question Of(Network some) =>
            list == "top" ? new() : new(Nodes(some, "g1")) { Targets = list == "sets" ? Nodes(some, "g") : null };

        var input = PredictionInput.Of(network, settings, Packed(Of(network)));
        Hiding hiding = new ListTest(input.Size, TestPlan.Of(input, long.MaxValue)).HidingOf(input);
        double Hits(int repetition, int rank)
        {
            Network rest = Without(hiding.Draw(repetition));
            var links = Predicting.Run(rest, settings with { Trust = false }, Of(rest)).Links;
            var head = list == "per_node" ? links.Where(link => link.Rank <= rank) : links.Take(rank);
            return head.Count(link => IsLink(network, link)) / (list == "per_node" ? Of(rest).Nodes.Length : 1.0);
        }

        HeldOutPrecision stated = Predicting.Run(network, settings, Of(network)).HeldOutPrecision;

        Assert.Equal((list, 10), (stated.List, stated.HoldOuts));
        Assert.Equal(list == "per_node" ? [1, 2] : [1, 2, 3, 5, 7], stated.ExpectedHits.Select(point => point.Rank));
        Assert.All([stated.ExpectedHits[0], stated.ExpectedHits[^1]], point =>
            Assert.Equal(Enumerable.Range(1, 10).Average(repetition => Hits(repetition, point.Rank)), point.Hits, 1e-4)
        );
    }

    [Theory]
    [InlineData("rWRA")]
    [InlineData("PA")]
    [InlineData("L3")]
    [InlineData("Jaccard")]
    public void Pairs_that_the_list_leaves_out_are_no_misses_in_its_test(string index)
    {
        Network network = Sample.Random(3, nodes: 80, links: 500);
        PredictionSettings plain = Predicting.Formula with { Index = index, Top = 20 };
        (string Source, string Target, double)[] best = [.. Predicting.Named(Predicting.Run(network, plain))];
        Question Dropped(Network some)
        {
            var nodes = some.NodesByName();
            NodePair[] pairs = Array.ConvertAll(best, link => NodePair.Of(nodes[link.Source], nodes[link.Target]));
            return new() { Excluded = pairs, LeftOut = pairs.Length };
        }

        var input = PredictionInput.Of(network, plain with { Trust = true }, Packed(Dropped(network)));
        Hiding hiding = new ListTest(input.Size, TestPlan.Of(input, long.MaxValue)).HidingOf(input);
        double hits = Enumerable.Range(1, 10).Select(hiding.Draw).Select(Without).Average(rest =>
            Predicting.Run(rest, plain, Dropped(rest)).Links.Count(link => IsLink(network, link))
        );

        HeldOutPrecision stated = Predicting.Run(network, input.Settings, input.Question).HeldOutPrecision;

        Assert.Equal("top", stated.List);
        Assert.Equal(hits, stated.ExpectedHits[^1].Hits, 1e-4);
    }

    [Fact]
    public void The_best_pairs_are_expected_to_be_as_good_when_they_are_given_as_when_they_are_listed()
    {
        Network network = Sample.Parse(Groups(0.9, weighted: true));
        Prediction top = Predicting.Run(network, Trusted);
        var nodes = network.NodesByName();
        Question same = new(Pairs: [.. top.Links.Select(link => new NodePair(nodes[link.Source], nodes[link.Target]))]);

        Prediction given = Predicting.Run(network, Trusted, same);

        Assert.Equal(top.HeldOutPrecision.Precision, given.HeldOutPrecision.Precision, 0.1);
    }

    [Fact]
    public void The_interval_holds_about_four_in_five_further_trials()
    {
        var random = new SeededRandom(1);
        double Trial() => Enumerable.Range(0, 200).Count(_ => random.Fraction() < 0.3);
        foreach (int holdOuts in new[] { 1, 10 })
        {
            int held = Enumerable.Range(0, 1000).Count(_ =>
            {
                var point = ExpectedHits.Of(200, [.. Enumerable.Range(0, holdOuts).Select(_ => Trial())], 1, 5000);
                return Trial() is var next && point.Low <= next && next <= point.High;
            });
            Assert.InRange(held, 770, 900);
        }
    }

    [Theory]
    [InlineData(true, "weakest")]
    [InlineData(false, "few")]
    public void A_saturated_test_chooses_deeper_and_is_followed_by_a_harder_one(bool weighted, string hidden)
    {
        // Links within cliques are all found. The light ones that join the cliques have nothing to be found by.
        string Bridge(int group, int node) => $"g{group}.{node} g{(group + 1 + node) % 130}.{node}";
        string bridges = Lines(1300, link => Bridge(link / 10, link % 10) + (weighted ? " 0.01" : ""));
        Network cliques = Sample.Parse(Groups(1, weighted, count: 130) + bridges);

        Prediction found = Predicting.Run(cliques, Auto with { Top = 5 });

        Assert.True(found.HeldOutPrecision.Saturated);
        Assert.Equal(hidden, found.HarderTest.Hidden);
        Assert.Equal(weighted ? found.HeldOutPrecision.TestLinks : 10, found.HarderTest.TestLinks);
        Assert.InRange(found.HarderTest.Precision, 0, weighted ? 0.1 : 1);
        Assert.Contains($"by precision in the top {found.HeldOutPrecision.TestLinks}, since", found.Notices[1]);
    }

    [Theory]
    [InlineData("sets")]
    [InlineData("per_node")]
    [InlineData("pairs")]
    public void Auto_chooses_for_the_nodes_that_are_asked_about_on_any_number_of_threads(string list)
    {
        Prediction Ask(string prefix, int threads)
        {
            int[] nodes = Nodes(Mixed, prefix);
            Question question = list == "pairs" ? new(Pairs: [.. nodes.Select(Unlinked).Distinct()]) : new(nodes);
            PredictionSettings settings = Auto with { PerNode = list == "per_node" ? 3 : null };
            return Predicting.Run(Mixed, settings, question, new JobLimits(threads, long.MaxValue));
        }

        (Prediction ofBlocks, Prediction shared) = (Ask("x", threads: 1), Ask("x", threads: 24));

        // No link of a block has a common neighbour, though most of the network's links have many.
        Assert.Contains(ofBlocks.Index, new[] { "L3", "rWL3" });
        Assert.Equal(list, ofBlocks.HeldOutPrecision.List);
        Assert.Equal(ofBlocks.Notices, shared.Notices);
        Assert.Equal(ofBlocks.HeldOutPrecision.ExpectedHits, shared.HeldOutPrecision.ExpectedHits);
    }

    [Fact]
    public void Given_pairs_are_expected_to_be_right_as_often_as_pairs_like_them()
    {
        Network network = Sample.Parse(Groups(0.8, weighted: true));
        NodePair[] all = [.. from x in Nodes(network, "g") from y in Enumerable.Range(0, x) select new NodePair(x, y)];
        double Share(bool isWithin)
        {
            string Group(int node) => network.Names[node].Split('.')[0];
            NodePair[] pairs = Array.FindAll(all, pair =>
                network.FindLink(pair.Source, pair.Target) < 0 && Group(pair.Source) == Group(pair.Target) == isWithin
            );
            Question question = new(Pairs: [.. pairs.Take(1000)]);
            return Predicting.Run(network, Trusted with { Top = 1000 }, question).HeldOutPrecision.Precision;
        }

        // In a group, 8% of the pairs are hidden links and 20% are no links. No link joins two groups.
        Assert.Equal(0.08 / 0.28, Share(isWithin: true), 0.04);
        Assert.Equal(0, Share(isWithin: false), 0.001);
    }

    [Fact]
    public void One_node_is_judged_by_nodes_of_like_degree_and_sets_without_links_are_not_judged()
    {
        Prediction ofNode = Predicting.Run(Mixed, Auto, new(Nodes(Mixed, "g0.0")));
        Prediction apart = Predicting.Run(Mixed, Auto, new(Nodes(Mixed, "x")) { Targets = Nodes(Mixed, "x") });

        // A node of a group has about 6 links, and a tenth of them are hidden.
        Assert.Equal("node", ofNode.HeldOutPrecision.List);
        Assert.InRange(ofNode.HeldOutPrecision.ExpectedHits[^1].Hits, 0.4, 0.9);
        Assert.Null(apart.HeldOutPrecision);
        Assert.StartsWith("Too few known links", apart.Notices[0]);
    }

    [Fact]
    public async Task A_pair_that_scores_nothing_is_in_no_list_and_so_is_no_hit()
    {
        // No link of the block has a common neighbour, and 20 places would hold every candidate.
        Question question = new(Nodes(Mixed, "x")) { Targets = Nodes(Mixed, "y") };
        var input = PredictionInput.Of(Mixed, Trusted with { PerNode = 20 }, Packed(question));
        var driver = new ThreadDriver(new JobLimits(1, long.MaxValue), (_, _) => { });

        var results = await driver.RunAsync(driver.Admit(input), TestContext.Current.CancellationToken);

        Assert.Equal(0, results[10].Output.Choice.Precision.Precision);
    }

    private static ByteBlob Packed(Question question) => ByteBlob.Of(question, PredictionJson.Default.Question);

    private static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(number => $"{line(number)}\n"));

    /// <summary>Groups of ten nodes, with about this share of the links within each.</summary>
    private static string Groups(double share, bool weighted, int count = 30)
    {
        var random = new SeededRandom(1);
        string Weight() => weighted ? FormattableString.Invariant($"{0.5 + (random.Fraction() / 2)}") : "1";
        string Link(int group, int a, int b) =>
            a < b && random.Fraction() < share ? $"g{group}.{a} g{group}.{b} {Weight()}" : "";
        return Lines(100 * count, pair => Link(pair / 100, pair / 10 % 10, pair % 10));
    }

    private static string Blocks()
    {
        var random = new SeededRandom(2);
        return Lines(400, pair => random.Fraction() < 0.8 ? $"x{pair / 20} y{pair % 20}" : "");
    }

    private static int[] Nodes(Network network, string prefix) =>
        [.. network.NodesByName().Where(node => node.Key.StartsWith(prefix, StringComparison.Ordinal))
            .Select(node => node.Value).Order()];

    private static NodePair Unlinked(int node) =>
        new(node, Nodes(Mixed, "y").Concat(Nodes(Mixed, "g")).First(other => Mixed.FindLink(node, other) < 0));

    private static bool IsLink(Network network, PredictedLink link) =>
        network.NodesByName() is var nodes && network.FindLink(nodes[link.Source], nodes[link.Target]) >= 0;

    private static Network Without(HoldOut holdOut)
    {
        Link[] kept = [.. holdOut.Network.Links().Where(link => !holdOut.Holds(link.Number))];
        double[] weights = Array.ConvertAll(kept, link => holdOut.Network.FileWeights[link.Number]);
        int[] sources = Array.ConvertAll(kept, link => link.Source);
        return holdOut.Network.WithLinks(sources, Array.ConvertAll(kept, link => link.Target), weights).Network;
    }

    /// <summary>Counts the pairs that some path joins, by Warshall's closure.</summary>
    private static int Reached(Network network)
    {
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        bool[][] joined = Array.ConvertAll(nodes, x => Array.ConvertAll(nodes, y => network.FindLink(x, y) >= 0));
        foreach ((int z, int x, int y) in from z in nodes from x in nodes from y in nodes select (z, x, y))
        {
            joined[x][y] |= joined[x][z] && joined[z][y];
        }

        return joined.Sum(row => row.Count(isJoined => isJoined));
    }
}
