using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Indices.Routes;

namespace ClusterLinkPredict.Core.Tests;

public class GroupKernelTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    [Trait("Speed", "Slow")]
    public void Every_metric_of_a_repetition_in_a_group_equals_the_plain_twins(int bits)
    {
        var random = new Random(bits);
        foreach (SweepInput plain in RandomSweeps.Small(seed: bits + 1, count: 40))
        {
            SweepInput input = WithIndices(plain, [.. plain.Settings.Indices, "WRA:alpha=-0.5", "rWCN:alpha=2"]);
            int[] group = [.. Enumerable.Range(random.Next(1, 9), random.Next(1, 12))];
            int lane = random.Next(group.Length);
            IndexFigures[][] figures = Repetition.Figures(input, group, Together(bits), partitions: random.Next(1, 4));
            Assert.All(figures[lane], each => PlainTwin.AssertAgrees(input, group[lane], each));
        }
    }

    [Fact]
    public void Grouping_changes_no_bit_of_small_networks_with_ties_zeros_and_negative_scores()
    {
        var random = new Random(1);
        foreach (SweepInput plain in RandomSweeps.Small(seed: 4, count: 60))
        {
            int[] at = random.GetItems<int[]>(
                [
                    [],
                    [3],
                    [5, 200],
                    [1_000_000],
                ],
                1
            )[0];
            SweepInput input = plain with { Settings = plain.Settings with { At = [.. at] } };
            int[] group = [.. Enumerable.Range(1, random.GetItems([1, 3, 8, 9, 32, 35], 1)[0])];
            PartitionScorer scorer = Together(128 << random.Next(3));
            Assert.Equal(
                Repetition.Figures(input, group, InTurn()),
                Repetition.Figures(input, group, scorer, partitions: random.Next(1, 5), order: random.Next())
            );
        }
    }

    /// <summary>
    /// The first network's rows fill several batches. The others have packed rows too, with pairs of several paths, and
    /// the last two have too many weights or nodes for their lists to be coded.
    /// </summary>
    [Theory]
    [InlineData(420, 60_000, 1000, 512, false)]
    [InlineData(4000, 16_000, 3, 256, true)]
    [InlineData(4000, 16_000, 1_000_000, 128, false)]
    [InlineData(CodedLists.MostNodes, 9000, 1000, 512, false)]
    [Trait("Speed", "Slow")]
    public void Grouping_changes_no_bit_of_dense_or_wide_networks(
        int nodes,
        int links,
        int weights,
        int bits,
        bool ranking
    )
    {
        Network network = Sample.Parse(
            Sample.Text(Sample.Random(5, Math.Min(nodes, 4000) - 40, links, weights))
                + string.Concat(
                    Enumerable
                        .Range(0, 40)
                        .Select(i => $"n{nodes - 1 - i} n{i / 8} 0.5 / n{nodes - 1 - i} n{5 + (i / 8)} 0.25\n")
                )
                + string.Concat(Enumerable.Range(0, nodes).Select(node => $"n{node}\n"))
        );
        var input = new SweepInput(
            network,
            new SweepSettings { Protocol = ranking ? Protocol.Published : Protocol.Standard, RankingMetrics = ranking }
        );
        int[] group = [.. Enumerable.Range(1, 9)];
        IndexFigures[][] together = Repetition.Figures(input, group, Together(bits), partitions: ranking ? 1 : 3);
        Assert.Equal(Repetition.Figures(input, [1, 6, 9], InTurn()), [together[0], together[5], together[8]]);
    }

    [Fact]
    public void Partitions_of_one_repetition_merge_whether_they_were_scored_in_a_group_or_alone()
    {
        SweepInput input = WithIndices(new(Sample.Random(6, 200, 2000), new SweepSettings()), ["all", "WAA:alpha=2"]);
        PartialResult first = InTurn().Score(input, new Partition(2, 0, 2), Stop);
        Partition[] rest = [new(1, 1, 2), new(2, 1, 2) { LevelsNeeded = first.LevelsNeeded }];
        PartialResult second = Together().Score(input, rest, _ => { }, Stop)[1];
        Assert.Equal(
            Repetition.Figures(input, [2], InTurn())[0],
            first.Merge(second).Finish(2, input.Settings.Indices).Indices
        );
    }

    [Fact]
    public void A_scorer_gives_a_new_ones_results_after_other_groups_and_after_being_stopped_midway()
    {
        var input = new SweepInput(Sample.Random(7, 300, 3000), new SweepSettings());
        IndexFigures[][] expected = Repetition.Figures(input, [4, 2, 3], InTurn());
        PartitionScorer scorer = Together();
        Repetition.Figures(input, [.. Enumerable.Range(1, 11)], scorer);
        Assert.Equal(expected, Repetition.Figures(input, [4, 2, 3], scorer));
        Assert.Equal(expected, Repetition.Figures(input, [4, 2, 3], scorer));

        using var stop = new CancellationTokenSource();
        void StopLate(double done)
        {
            if (done > 0.9)
            {
                stop.Cancel();
            }
        }

        Assert.Throws<OperationCanceledException>(() => scorer.Score(input, [new(4, 0, 1)], StopLate, stop.Token));
        Assert.Equal(expected, Repetition.Figures(input, [4, 2, 3], scorer));
    }

    [Fact]
    public void A_scorer_that_chooses_by_cost_gives_the_same_bits_as_it_changes_between_the_two_ways()
    {
        var input = new SweepInput(Sample.Random(9, 420, 60_000), new SweepSettings());
        int[] group = [.. Enumerable.Range(1, 8)];
        Assert.True(WorkCost.Of(input).PaysToGroup(group.Length) && !WorkCost.Of(input).PaysToGroup(1));
        var scorer = new PartitionScorer();
        IndexFigures[] alone = Repetition.Figures(input, [8], scorer)[0];
        Assert.Equal(alone, Repetition.Figures(input, group, scorer)[7]);
        Assert.Equal(alone, Repetition.Figures(input, [8], scorer)[0]);
    }

    [Fact]
    public void These_tests_run_with_the_thorough_assertions() => Assert.True(Invariants.Thorough);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Progress_rises_to_1_in_small_steps_inside_a_group(bool together)
    {
        var input = new SweepInput(Sample.Random(8, 300, 3000), new SweepSettings());
        List<double> heard = [0];
        Partition[] group = [.. Enumerable.Range(1, 8).Select(repetition => new Partition(repetition, 0, 1))];
        new PartitionScorer(together: together).Score(input, group, heard.Add, Stop);
        Assert.All(heard.Zip(heard.Skip(1), (before, after) => after - before), step =>
            Assert.InRange(step, -1e-12, 0.1)
        );
        Assert.Equal(1, heard[^1], 1e-12);
    }

    private static PartitionScorer Together(int? bits = null) => new(bits, together: true);

    private static PartitionScorer InTurn() => new(together: false);

    private static SweepInput WithIndices(SweepInput input, string[] indices) =>
        input with
        {
            Settings = input.Settings with { Indices = IndexCatalog.Parse(indices) },
        };
}
