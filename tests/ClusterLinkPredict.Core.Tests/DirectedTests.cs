using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Indices.Walks;

namespace ClusterLinkPredict.Core.Tests;

public class DirectedTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    /// <summary>The second has packed rows, and the third too many weights for its lists to be coded.</summary>
    [Theory]
    [InlineData(40, 500, 10)]
    [InlineData(400, 900, 10)]
    [InlineData(90, 4500, 100_000)]
    public void The_best_pairs_are_those_of_scoring_every_ordered_pair(int nodes, int links, int weights)
    {
        Network network = Arrows(nodes, links, weights);
        TrainingNetwork training = WholeNetwork.Of(network).Training;
        NodePair[] unlinked = Unlinked(network);
        Assert.Equal(network.Candidates.Count - network.LinkCount, unlinked.Length);
        foreach (string index in (string[])["CN", "rWRA", "Salton", "PA", "L3", "Katz", "RWR"])
        {
            IndexKernels kernel = IndexCatalog.Kernel(training, [index], new KernelOptions());
            kernel.Prepare();
            var lister = new Lister(training, limits: null, length: 60, isPerNode: false);
            Assert.Equal(lister.BestOf(kernel, unlinked, Stop), lister.Best(kernel, new(1, 0, 1), _ => { }, Stop));
        }
    }

    [Fact]
    public void Sparse_and_dense_steps_along_arrows_give_the_same_bits()
    {
        Network network = Arrows(60, 500);
        NodePair[] pairs = Unlinked(network);
        double[] Scores(long denseAbove)
        {
            (string, WalkIndex) walk = ("RWR", WalkFamily.FormulaOf(IndexCatalog.Spec("RWR")));
            var kernel = new WalkKernel(WholeNetwork.Of(network).Training, [walk], 128, denseAbove);
            var scores = new double[pairs.Length];
            kernel.Prepare();
            kernel.ScorePairs(pairs, [scores], Stop);
            return scores;
        }

        Assert.Contains(Scores(0), score => score > 0);
        Assert.Equal(Scores(long.MaxValue), Scores(0));
    }

    [Fact]
    public void Partitions_and_vectors_change_no_bit()
    {
        var settings = new SweepSettings { Indices = IndexCatalog.Parse(["all"]), RankingMetrics = true, PerNode = 3 };
        settings = settings with { Indices = [.. settings.Indices.Except(settings.Fitted)] };
        var input = new SweepInput(Arrows(200, 1500), settings);

        Assert.Equal(Repetition.Figures(input), Repetition.Figures(input, partitions: 7, vectorBits: 128));
    }

    [Fact]
    public void A_test_link_and_its_weight_change_no_score_though_its_reverse_trains()
    {
        Network whole = Arrows(50, 600);
        HoldOut holdOut = HoldOut.Draw(whole, 60, Protocol.Standard, seed: 1, repetition: 1);
        Link[] kept = [.. whole.Links().Where(link => !holdOut.Holds(link.Number))];
        (Network known, int[] numbers) = whole.WithLinks(
            [.. kept.Select(link => link.Source)],
            [.. kept.Select(link => link.Target)],
            [.. kept.Select(link => whole.FileWeights[link.Number])]
        );
        NodePair[] pairs = [.. holdOut.Links().Select(link => link.Pair)];
        Assert.Contains(pairs, pair => whole.FindLink(whole.Twin(pair.Source), whole.Twin(pair.Target)) >= 0);

        NodePair[] same = Array.ConvertAll(pairs, pair => new NodePair(numbers[pair.Source], numbers[pair.Target]));
        foreach (string index in (string[])["rWAA", "Jaccard", "PA", "rWL3", "Katz", "SRW"])
        {
            var scores = Scores(TrainingNetwork.Of(holdOut), index, pairs);
            Assert.All(scores.Zip(Scores(WholeNetwork.Of(known).Training, index, same)), both =>
                Assert.Equal(both.Second, both.First, 1e-12 * both.Second)
            );
        }
    }

    /// <summary>Every node of a ring has one link out and one in, and a pair has two links but needs one.</summary>
    [Theory]
    [InlineData(new[] { 0, 1, 2, 3 }, new[] { 1, 2, 3, 0 }, 1)]
    [InlineData(new[] { 0, 1, 1, 2, 2 }, new[] { 1, 0, 2, 1, 3 }, 2)]
    public void The_published_protocol_keeps_the_network_connected_without_arrows(int[] from, int[] to, int spare)
    {
        double[] weights = [.. from.Select(_ => 1.0)];
        var network = Network.CreateDirected(["a", "b", "c", "d"], from, to, weights, WeightScale.Raw);

        Assert.Equal(spare, HoldOut.Draw(network, from.Length, Protocol.Published, seed: 1, repetition: 1).Count);
    }

    [Theory]
    [InlineData("Katz:steps=3")]
    [InlineData("RWR:steps=3")]
    [InlineData("rWL3")]
    [InlineData("WRA")]
    public void The_routes_of_a_drawing_add_up_to_its_score(string index)
    {
        Network network = Arrows(30, 110);
        (NodePair[] pairs, var reasons) = (Unlinked(network), new Reasons(network, index));
        double[] scores = Scores(reasons.Whole.Training, index, pairs);

        Reason[][] drawn =
        [
            .. from each in pairs.Zip(scores)
            where each.Second > 0
            select reasons.Between(each.First.Source, each.First.Target, each.Second).Best into routes
            where routes.Length < Reasons.Most
            select routes,
        ];
        Assert.True(drawn.Length > 100);
        Assert.All(drawn, routes => Assert.Equal(1, routes.Sum(route => route.Share.Value), 1e-9));
    }

    /// <summary>With a→b hidden, a→x→c and d→y→b are the only routes at its ends, and a→x←e→f turns.</summary>
    [Fact]
    public void Hard_negatives_lie_along_the_arrows_first()
    {
        string[] names = ["a", "b", "c", "d", "e", "f", "x", "y"];
        double[] weights = [.. Enumerable.Repeat(1.0, 7)];
        (int[] sources, int[] targets) = ([0, 0, 6, 3, 7, 4, 4], [1, 6, 2, 7, 1, 6, 5]);
        var network = Network.CreateDirected(names, sources, targets, weights, WeightScale.Raw);
        string Shown(NodePair pair) => network.Names[pair.Source] + network.Names[pair.Target];
        Link hidden = network.Links().Single(link => Shown(link.Pair) == "ab");
        var draw = new NegativeDraw(HoldOut.Of(network, [hidden.Number]), NegativeKind.Hard, 2, new SeededRandom(1));

        Assert.Equal(["ac", "db"], draw.For([hidden]).Pairs.Select(Shown).Order());
    }

    [Fact]
    public async Task Its_bytes_keep_the_arrows_and_its_hash_is_not_that_of_two_sides()
    {
        Network network = Arrows(20, 60);
        bool[] sides = [.. Enumerable.Range(0, 40).Select(network.IsOfSecondSide)];
        (int[] sources, WeightScale scale) = (network.Sources(), network.Scale);
        var apart = Network.Create(network.Names, sources, network.Targets, network.FileWeights, scale, sides);
        using var bytes = new MemoryStream([.. BlobFormat.Chunks(network).SelectMany(chunk => chunk)]);

        var read = (Network)await BlobFormat.ReadAsync(bytes, network.Hash, (_, _) => { }, 100, Stop);

        Assert.Equal((true, 20), (read.IsDirected, read.NamedNodes));
        Assert.NotEqual(apart.Hash, network.Hash);
    }

    [Fact]
    public void An_upload_keeps_the_arrows_that_its_network_dropped()
    {
        var files = new ReadContext { StandardInput = new MemoryStream([.. "digraph { b -> a -> c -> a }"u8]) };
        LoadedNetwork read = NetworkFile.Read("-", new ReadOptions(), files);

        LoadedNetwork stored = TrimmedNetwork.Open(TrimmedNetwork.Of(read), _ => read.Network).Loaded();

        Dictionary<string, int> nodes = stored.Network.NodesByName();
        Assert.Equal([new NodePair(nodes["b"], nodes["a"])], stored.OneWay.Value);
        Assert.Null(stored.Dropped);
    }

    [Theory]
    [InlineData("a b a c", 3, "not the same nodes")]
    [InlineData("a b a b", 2, "a link is a loop")]
    public void Parts_that_are_no_directed_network_are_refused(string names, int target, string fault)
    {
        bool[] sides = [false, false, true, true];
        Network Create() => Network.Create(names.Split(' '), [0], [target], [1], WeightScale.Raw, sides, true);

        Assert.Contains(fault, Assert.Throws<InputException>(Create).Message);
    }

    private static Network Arrows(int nodes, int links, int weights = 10)
    {
        var random = new SeededRandom(nodes);
        int Node() => (int)(nodes * random.Fraction() * Math.Sqrt(random.Fraction()));
        var drawn = Enumerable.Range(0, links).Select(_ => (A: Node(), B: Node()));
        (int A, int B)[] pairs = [.. drawn.Where(pair => pair.A != pair.B).Distinct()];
        return Network.CreateDirected(
            [.. Enumerable.Range(0, nodes).Select(node => $"n{node}")],
            [.. pairs.Select(pair => pair.A)],
            [.. pairs.Select(pair => pair.B)],
            [.. pairs.Select(_ => (1.0 + random.Below(weights)) / weights)],
            WeightScale.Raw
        );
    }

    private static NodePair[] Unlinked(Network network) =>
        [
            .. from x in network.Candidates.Sources.Nodes
            from y in network.Candidates.Targets.Nodes
            where network.Names[x] != network.Names[y] && network.FindLink(x, y) < 0
            select new NodePair(x, y),
        ];

    private static double[] Scores(TrainingNetwork training, string index, NodePair[] pairs)
    {
        (IndexKernels kernel, var scores) = (IndexCatalog.Kernel(training, [index], new()), new double[pairs.Length]);
        kernel.Prepare();
        kernel.ScorePairs(pairs, [scores], Stop);
        return scores;
    }
}
