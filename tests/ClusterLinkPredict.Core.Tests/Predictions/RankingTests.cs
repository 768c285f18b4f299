using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Indices.Attachment;
using ClusterLinkPredict.Indices.Routes;

namespace ClusterLinkPredict.Core.Tests.Predictions;

public sealed class RankingTests
{
    /// <summary>Few weights make ties, and the leaves of two hubs make twins.</summary>
    private static readonly Network Tied = Sample.Parse(
        Sample.Text(Sample.Random(4, nodes: 70, links: 300, distinctWeights: 2))
            + string.Concat(Enumerable.Range(0, 90).Select(leaf => $"n{(leaf < 60 ? 1 : leaf % 2)} leaf{leaf}\n"))
    );

    public static TheoryData<string> Indices => [.. IndexCatalog.Names, "WRA:alpha=0.5"];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Indices))]
    public void The_best_overall_and_of_a_node_are_the_head_of_all_pairs_sorted_by_score_and_names(string index)
    {
        var sorted = AllSorted(Tied, index);
        var question = new Question(Nodes: [Tied.NodesByName()["n50"]]);
        (string Source, string Target, double Score)[] ofNode =
        [
            .. sorted
                .Where(link => link.Source == "n50" || link.Target == "n50")
                .Select(link => ("n50", link.Source == "n50" ? link.Target : link.Source, link.Score)),
        ];
        if (index == "learned")
        {
            // A node's list has a model of its own, which scores the same pairs otherwise.
            var all = Predicting.Formula with { Index = index, Top = Tied.NodeCount };
            var whole = Predicting.Named(Predicting.Run(Tied, all, question));
            Assert.Equal(ofNode.Select(link => link.Target).Order(), whole.Select(link => link.Item2).Order());
            ofNode = [.. whole.OrderBy(link => link.Item2, StringComparer.Ordinal).OrderBy(link => -link.Item3)];
        }

        foreach (int top in (int[])[1, 12, 400])
        {
            var request = Predicting.Formula with { Index = index, Top = top };

            Assert.Equal(sorted.Take(top), Predicting.Named(Predicting.Run(Tied, request)));
            Assert.Equal(
                sorted.Take(top),
                Predicting.Named(Predicting.Run(Tied, request, limits: new JobLimits(3, long.MaxValue)))
            );
            Assert.Equal(ofNode.Take(top), Predicting.Named(Predicting.Run(Tied, request, question)));
        }
    }

    [Theory]
    [InlineData("rWRA", 1000)]
    [InlineData("RA", 1)]
    [InlineData("WRA:alpha=0.5", 3)]
    [InlineData("rWAA", 1000)]
    [InlineData("rWCN", 2)]
    [InlineData("CN", 1)]
    public void Skipping_the_paths_through_hubs_changes_no_list(string index, int distinctWeights)
    {
        foreach (int seed in Enumerable.Range(1, 3))
        {
            Network network = Sample.Random(seed, nodes: 200 * seed, links: 4000, distinctWeights);
            var sorted = AllSorted(network, index);
            foreach (int top in (int[])[1, 30, 300])
            {
                var request = Predicting.Formula with { Index = index, Top = top };

                Assert.Equal(sorted.Take(top), Predicting.Named(Predicting.Run(network, request)));
            }
        }
    }

    [Fact]
    public void A_row_is_walked_without_the_hubs_that_could_add_little_and_not_at_all_if_it_cannot_reach_the_list()
    {
        // Under RA, z adds 1/2 and the hub 1/40. The list's one place has a score of 1/2.
        Network network = Sample.Parse(
            "a z / b z / a hub / b hub" + string.Concat(Enumerable.Range(0, 38).Select(n => $"/ hub m{n} / m{n} hub2"))
        );
        var (whole, nodes) = (WholeNetwork.Of(network), network.NodesByName());
        var best = new TopPairs(1, network);
        RouteIndex ra = RouteIndex.All.Single(index => index.Name == "RA");
        var contenders = new HubShortcut(whole.Training, ra, Protocol.Standard, best);
        Assert.Equal(2, contenders.NeighboursToWalk(nodes["a"]));

        best.Offer(NodePair.Of(nodes["a"], nodes["b"]), 0.5);

        Assert.Equal(1, contenders.NeighboursToWalk(nodes["a"]));
        Assert.Equal(0, contenders.NeighboursToWalk(nodes["m0"]));
    }

    [Fact]
    public void Partitions_merge_to_the_same_list_in_any_order()
    {
        var job = PredictionInput.Of(Tied, new() { Index = "CN", Top = 40 });
        var work = new StageWork(job, [], [], new PartitionScorer(), 1, _ => { }, Cancellation);
        PartialResult Part(int number, int count) =>
            Plan.Of(job).Stages[0].Run(work with { Group = [new Partition(1, number, count)] })[0];
        RankedPair[] Merged(IEnumerable<PartialResult> parts) =>
            [.. parts.Aggregate((a, b) => a.Merge(b)).Finish(1, ["CN"]).Indices[0].Best.Pairs];
        PartialResult[] parts = [.. Enumerable.Range(0, 7).Select(number => Part(number, 7))];

        RankedPair[] whole = Merged([Part(0, 1)]);

        Assert.Equal(40, whole.Length);
        Assert.NotEqual(whole, Merged(parts[..1]));
        Assert.Equal(whole, Merged(parts));
        Assert.Equal(whole, Merged(parts.Reverse()));
    }

    [Fact]
    public void Equal_sums_tie_in_whichever_order_their_terms_were_added()
    {
        // In double precision, 0.1 + 0.2 + 0.3 is more than 0.3 + 0.2 + 0.1.
        Network network = Sample.Parse(
            "a p 0.3 / a q 0.2 / a r 0.1 / b p / b q / b r / c s 0.1 / c t 0.2 / c u 0.3 / d s / d t / d u"
        );
        Dictionary<string, int> nodes = network.NodesByName();
        var question = new Question(Pairs: [new(nodes["c"], nodes["d"]), new(nodes["a"], nodes["b"])]);

        Prediction found = Predicting.Run(network, new() { Index = "rWCN" }, question);

        Assert.Equal([("a", "b", 0.6), ("c", "d", 0.6)], Predicting.Named(found));
    }

    [Fact]
    public void A_ring_under_PA_offers_about_one_pair_a_node_and_not_its_whole_tie()
    {
        const int Nodes = 3000;
        Network ring = Sample.Parse(
            string.Concat(Enumerable.Range(0, Nodes).Select(n => $"{n:D4} {(n + 1) % Nodes:D4}\n"))
        );
        var whole = WholeNetwork.Of(ring);
        var (kernel, sink) = (new AttachmentKernel(whole.Training), new Counting(new TopPairs(3, ring)));

        kernel.Prepare();
        kernel.ScoreRows(new RowBlock(0, Nodes), Pairs.Candidates, [sink], Cancellation);

        Assert.InRange(sink.Offers, 3, 2 * Nodes);
        Assert.Equal(
            [("0000", "0002", 4), ("0000", "0003", 4), ("0000", "0004", 4)],
            Predicting.Named(Predicting.Run(ring, Predicting.Formula with { Index = "PA", Top = 3 }))
        );
    }

    [Fact]
    public void A_star_needs_only_one_more_leaf_scored_than_the_list_has_places()
    {
        Network star = Sample.Parse(string.Concat(Enumerable.Range(0, 500).Select(leaf => $"hub leaf{leaf}\n")));

        var twins = new TwinRows(WholeNetwork.Of(star).Training, top: 10);

        Assert.Equal([new RowBlock(0, 11), new RowBlock(500, 501)], twins.Needed(new RowBlock(0, 501)));
    }

    [Fact]
    public void A_job_past_the_memory_is_refused_and_one_that_fits_on_fewer_threads_runs_on_those()
    {
        var job = PredictionInput.Of(Tied, new() { Index = "CN" });
        Stage scoring = Plan.Of(job).Stages[0];
        static ThreadDriver Within(long memory) => new(new JobLimits(8, memory), (_, _) => { });

        Assert.Equal(2, scoring.Within(new JobLimits(8, scoring.Bytes(threads: 2))).Threads);
        Assert.Contains(
            "of memory on one thread",
            Assert.Throws<InputException>(() => Within(1000).Admit(job)).Message
        );
        Assert.Contains(
            "Use a smaller --top",
            Assert
                .Throws<InputException>(() =>
                    Predicting.Run(Tied, new() { Index = "PA", Top = 9999 }, limits: new JobLimits(1, 1 << 20))
                )
                .Message
        );
    }

    /// <summary>Each pair is scored alone, with no floor, partition or shortcut, and then they are sorted.</summary>
    private static (string Source, string Target, double Score)[] AllSorted(Network network, string index)
    {
        int[] byName =
        [
            .. Enumerable.Range(0, network.NodeCount).OrderBy(n => network.Names[n], StringComparer.Ordinal),
        ];
        (int A, int B)[] pairs =
        [
            .. byName
                .SelectMany((a, place) => byName.Skip(place + 1).Select(b => (a, b)))
                .Where(pair => network.FindLink(pair.a, pair.b) < 0),
        ];
        TrainingNetwork whole = WholeNetwork.Of(network).Training;
        var fit = new FitOptions(Protocol.Standard, Seed: 1, Repetition: 1, WithWeights: false, Threads: 1);
        IKernel kernel = IndexCatalog.Spec(index).Family is FittedFamily family
            ? family.Fit(whole, fit, Cancellation).Open(index, whole, new(), Cancellation)
            : IndexCatalog.Kernel(whole, [index], new KernelOptions());
        var scores = new double[pairs.Length];
        kernel.Prepare();
        kernel.ScorePairs(Array.ConvertAll(pairs, pair => NodePair.Of(pair.A, pair.B)), [scores], Cancellation);
        return
        [
            .. pairs
                .Zip(scores, (pair, score) =>
                    (network.Names[pair.A], network.Names[pair.B], Score: Digits.OfScore(score))
                )
                .Where(link => link.Score > 0)
                .OrderByDescending(link => link.Score),
        ];
    }

    private sealed class Counting(TopPairs best) : NamingSink
    {
        public int Offers { get; private set; }

        public override void Take(ScoreChunk chunk) => Offers += chunk.Pairs.Length;

        public override bool Offer(NodePair pair, double score)
        {
            Offers++;
            return best.Offer(pair, score);
        }
    }
}
