using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Indices.Routes;

namespace ClusterLinkPredict.Core.Tests;

public class KernelPropertyTests
{
    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_metric_equals_the_plain_twins(int bits)
    {
        foreach (SweepInput input in RandomSweeps.Small(seed: bits, count: 150))
        {
            int partitions = 1 + (int)(input.Settings.Seed % 4);
            Assert.All(Repetition.Figures(input, partitions, bits), figures =>
                PlainTwin.AssertAgrees(input, 1, figures)
            );
        }
    }

    [Fact]
    public void Partitions_their_order_and_the_vector_width_change_no_bit()
    {
        SweepSettings all = new() { Indices = IndexCatalog.Local };
        SweepInput[] large =
        [
            new(Sample.Random(1, 900, 9000), all),
            new(Sample.Random(2, 9000, 40_000, 3), all with { RankingMetrics = true }),
        ];
        foreach (var (order, input) in RandomSweeps.Small(seed: 1, count: 60).Concat(large).Index())
        {
            IndexFigures[] expected = Repetition.Figures(input);
            Assert.Equal(expected, Repetition.Figures(input, partitions: 2, vectorBits: 128, order));
            Assert.Equal(expected, Repetition.Figures(input, partitions: 7, vectorBits: 256, order));
            Assert.Equal(expected, Repetition.Figures(input, partitions: 40, vectorBits: 512, order));
        }
    }

    [Fact]
    public void An_index_gives_the_same_bits_alone_as_among_others_with_or_without_ranking_metrics()
    {
        var input = new SweepInput(Sample.Random(3, 9000, 90_000), new SweepSettings { RankingMetrics = true });
        foreach (IndexFigures among in Repetition.Figures(input))
        {
            IndexFigures alone = Repetition
                .Figures(input with { Settings = new SweepSettings { Indices = [among.Index] } })
                .Single();
            Assert.Equal(Metric.Ranking.Aggregate(among, (rest, it) => rest.With(it, null)).Values, alone.Values);
            Assert.Equal(among.Curve.Take(alone.Curve.Length), alone.Curve);
        }
    }

    /// <summary>
    /// The network has rows of both kinds: spread for those beside its hub, packed for the rest. Its lists are coded,
    /// or just too much to be.
    /// </summary>
    [Theory]
    [InlineData(128, 1000, 9000, true)]
    [InlineData(256, 1000, 9000, true)]
    [InlineData(512, 1000, CodedLists.MostNodes, true)]
    [InlineData(512, 1000, CodedLists.MostNodes + 1, false)]
    [InlineData(128, WeightCodes.Most + 10, 9000, false)]
    [InlineData(256, 1_000_000, 9000, false)]
    [Trait("Speed", "Slow")]
    public void Rows_give_every_candidate_of_a_wide_network_the_score_it_has_as_a_given_pair(
        int bits,
        int distinctWeights,
        int nodes,
        bool coded
    )
    {
        string links =
            Sample.Text(Sample.Random(4, 8999, 20_000, distinctWeights))
            + string.Concat(Enumerable.Range(0, 900).Select(i => $"hub n{i * 9} 0.5\n"));
        Network network = Sample.Parse(
            links + string.Concat(Enumerable.Range(0, nodes - 1).Select(node => $"n{node}\n"))
        );
        var holdOut = HoldOut.Draw(network, 2000, Protocol.Standard, seed: 1, repetition: 1);
        Assert.Equal((nodes, coded), (network.NodeCount, new CodedLists(TrainingNetwork.Of(holdOut)).TryLoad()));
        var kernels = IndexCatalog.Kernel(
            TrainingNetwork.Of(holdOut),
            IndexCatalog.Nine,
            new KernelOptions(Protocol.Published, VectorBits: bits)
        );
        Collector[] sinks = [.. kernels.Indices.Select(_ => new Collector())];
        kernels.Prepare();
        kernels.ScoreRows(
            new RowBlock(0, network.NodeCount),
            Pairs.Candidates,
            sinks,
            TestContext.Current.CancellationToken
        );

        NodePair[] pairs = [.. sinks[0].Scored.Select(entry => entry.Pair)];
        double[][] scores = [.. sinks.Select(_ => new double[pairs.Length])];
        kernels.ScorePairs(pairs, scores, TestContext.Current.CancellationToken);
        Assert.True(PairsTwoStepsApart(holdOut).SetEquals(pairs) && pairs.Distinct().Count() == pairs.Length);
        var twin = new PlainTwin(holdOut, Protocol.Published);
        foreach (var (index, name) in kernels.Indices.Index())
        {
            Assert.True(
                sinks[index].Scored.SequenceEqual(pairs.Zip(scores[index]).Where(entry => entry.Second != 0)),
                name
            );
            Assert.All(sinks[index].Scored.Where((_, i) => i % 997 == 0), entry =>
                Assert.Equal(
                    twin.Score(name, entry.Pair.Source, entry.Pair.Target),
                    entry.Score,
                    1e-9 * Math.Abs(entry.Score)
                )
            );
        }
    }

    [Fact]
    public void Every_index_names_each_candidate_that_scores_exactly_once()
    {
        foreach (SweepInput input in RandomSweeps.Small(seed: 2, count: 30))
        {
            var kernels = IndexCatalog.Kernel(
                TrainingNetwork.Of(input.HoldOutOf(1)),
                IndexCatalog.Local,
                new KernelOptions(Protocol.Standard)
            );
            Collector[] sinks = [.. kernels.Indices.Select(_ => new Collector())];
            kernels.Prepare();
            Array.ForEach(RowBlock.Of(input.Network, input.Network.Candidates, 5), block =>
                kernels.ScoreRows(block, Pairs.Candidates, sinks, default)
            );
            var twin = new PlainTwin(input.HoldOutOf(1), Protocol.Standard);
            foreach (var (index, sink) in kernels.Indices.Zip(sinks))
            {
                Assert.Equal(
                    twin.Candidates.Select(p => (p.X, p.Y, Score: (float)twin.Score(index, p.X, p.Y)))
                        .Where(p => p.Score != 0),
                    sink.Scored.Select(entry => (entry.Pair.Source, entry.Pair.Target, (float)entry.Score)).Order()
                );
            }
        }
    }

    [Fact]
    public void A_scorer_gives_a_new_ones_results_after_other_sweeps_and_after_being_stopped()
    {
        var scorer = new PartitionScorer();
        foreach (SweepInput input in RandomSweeps.Small(seed: 3, count: 20))
        {
            scorer.Score(input, new Partition(2, 0, 1), TestContext.Current.CancellationToken);
            Assert.Equal(
                Repetition.Figures(input),
                scorer.Score(input, new Partition(1, 0, 1), TestContext.Current.CancellationToken).Finished
            );
            Assert.Throws<OperationCanceledException>(() =>
                scorer.Score(input, new Partition(3, 0, 1), new CancellationToken(canceled: true))
            );
            Assert.Equal(
                Repetition.Figures(input),
                scorer.Score(input, new Partition(1, 0, 1), TestContext.Current.CancellationToken).Finished
            );
        }
    }

    private static HashSet<NodePair> PairsTwoStepsApart(HoldOut holdOut)
    {
        NodePair[] links =
        [
            .. holdOut
                .Network.Links()
                .Where(link => !holdOut.Holds(link.Number))
                .Select(link => new NodePair(link.Source, link.Target)),
        ];
        var lists = links
            .Concat(links.Select(link => new NodePair(link.Target, link.Source)))
            .ToLookup(link => link.Source, link => link.Target);
        return
        [
            .. (from list in lists from x in list from y in list where x < y select new NodePair(x, y)).Except(links),
        ];
    }

    private sealed class Collector : ScoreSink
    {
        public List<(NodePair Pair, double Score)> Scored { get; } = [];

        public override void Take(ScoreChunk chunk)
        {
            for (int i = 0; i < chunk.Pairs.Length; i++)
            {
                if (chunk[i] != 0)
                {
                    Scored.Add((chunk.Pairs[i], chunk[i]));
                }
            }
        }
    }
}
