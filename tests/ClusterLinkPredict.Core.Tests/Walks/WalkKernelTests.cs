using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Indices.Walks;

namespace ClusterLinkPredict.Core.Tests.Walks;

public class WalkKernelTests
{
    private const long AlwaysDense = -1;
    private const long NeverDense = long.MaxValue;

    private static readonly string[] All = [.. IndexCatalog.Parse([WalkSamples.Indices])];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>On the path a–b–c–d, the only walk of up to four steps from a to d is the path itself.</summary>
    [Theory]
    [InlineData("L3", 0.5)]
    [InlineData("rWL3", 0.5 * 0.4 * 0.5 / 0.9)]
    [InlineData("rWL3:alpha=2", 0.25 * 0.16 * 0.25 / 0.41)]
    [InlineData("LP:epsilon=0.25", 0.25)]
    [InlineData("Katz:beta=0.5:steps=4", 0.125)]
    [InlineData("SRW", (0.25 + 0.25) / 6)]
    [InlineData("RWR:restart=0.5:steps=3", 0.5 * 0.125 * (0.25 + 0.25))]
    public void The_ends_of_a_path_score_as_worked_on_paper(string index, double expected)
    {
        Network path = Sample.Parse("a b 0.5 / b c 0.4 / c d 0.5");
        double[][] scores = [new double[1]];
        Kernel(HoldOut.Of(path, []), [index]).ScorePairs([new NodePair(0, 1)], scores, Cancellation);
        Assert.Equal(["a", "d"], path.Names.Take(2));
        Assert.Equal(expected, scores[0][0], 1e-14);
    }

    [Fact]
    public void Every_candidate_scores_once_as_in_the_plain_twin()
    {
        foreach (HoldOut holdOut in WalkSamples.HoldOuts(seed: 1, count: 45))
        {
            var twin = new WalkTwin(holdOut);
            foreach ((string index, Scored rows) in All.Zip(Rows(holdOut, Kernel(holdOut, All))))
            {
                double[,] matrix = twin.Scores(index);
                NodePair[] pairs = [.. Candidates(holdOut).Where(pair => matrix[pair.Source, pair.Target] != 0)];
                double[] expected = [.. pairs.Select(pair => matrix[pair.Source, pair.Target])];
                Assert.Equal(pairs.Length, rows.Scores.Count);
                Assert.True(pairs.Index().All(each => Close(expected[each.Index], rows.Scores[each.Item])), index);
                Assert.True(Close(expected.Sum(), rows.Sums.Sum(sums => sums.Sum)), index);
                Assert.True(Close(expected.Sum(s => s * s), rows.Sums.Sum(sums => sums.Squares)), index);
            }
        }
    }

    [Theory]
    [InlineData(128, AlwaysDense)]
    [InlineData(256, AlwaysDense)]
    [InlineData(512, AlwaysDense)]
    [InlineData(256, 300)]
    [InlineData(512, 1500)]
    public void Dense_steps_of_any_width_give_the_bits_of_frontiers_for_rows_and_for_pairs(int bits, long denseAbove)
    {
        foreach (HoldOut holdOut in WalkSamples.HoldOuts(seed: 2, count: 45))
        {
            Scored[] expected = Rows(holdOut, Kernel(holdOut, All, denseAbove: NeverDense));
            WalkKernel kernel = Kernel(holdOut, All, bits, denseAbove);
            AssertSame(expected, Rows(holdOut, kernel));
            AssertPairs(expected, [.. Candidates(holdOut).Reverse()], kernel);
            AssertSame(expected, Rows(holdOut, kernel, inOrder: false));
        }
    }

    [Theory]
    [InlineData(AlwaysDense)]
    [InlineData(NeverDense)]
    public void An_index_has_the_same_bits_alone_as_in_company(long denseAbove)
    {
        foreach (HoldOut holdOut in WalkSamples.HoldOuts(seed: 3, count: 12))
        {
            foreach ((string index, Scored among) in All.Zip(Rows(holdOut, Kernel(holdOut, All))))
            {
                WalkKernel alone = Kernel(holdOut, [index], denseAbove: denseAbove);
                AssertSame([among], Rows(holdOut, alone));
                AssertPairs([among], [.. Candidates(holdOut)], alone);
            }
        }
    }

    /// <summary>It has more nodes than one word of marks covers, and the rows beside its hub turn dense.</summary>
    [Fact]
    public void A_wide_network_has_the_same_bits_whichever_way_its_steps_are_taken()
    {
        string hub = string.Concat(Enumerable.Range(0, 250).Select(i => $"hub n{i * 19} 0.5\n"));
        Network network = Sample.Parse(Sample.Text(Sample.Random(4, 6000, 7000)) + hub);
        var holdOut = HoldOut.Draw(network, 500, Protocol.Standard, seed: 1, repetition: 1);
        string[] indices = ["rWL3", "SRW"];
        Scored[] expected = Rows(holdOut, Kernel(holdOut, indices, denseAbove: AlwaysDense));
        WalkKernel kernel = Kernel(holdOut, indices, denseAbove: 3000);
        AssertSame(expected, Rows(holdOut, kernel));
        AssertPairs(expected, [.. holdOut.Links().Select(link => new NodePair(link.Source, link.Target))], kernel);
        Assert.True(network.NodeCount > 4096 && expected[0].Scores.Count > 100_000);
    }

    [Fact]
    public void A_kernel_forgets_the_hold_out_before()
    {
        Network network = Sample.Random(5, 40, 200);
        HoldOut Draw(int repetition) => HoldOut.Draw(network, 80, Protocol.Standard, seed: 1, repetition);
        var training = TrainingNetwork.Of(Draw(1));
        var kernel = new WalkKernel(training, Formulas(All), 256, AlwaysDense);
        for (int repetition = 1; repetition <= 3; repetition++)
        {
            training.Load(Draw(repetition));
            kernel.Prepare();
            AssertSame(Rows(Draw(repetition), Kernel(Draw(repetition), All)), Rows(Draw(repetition), kernel));
        }
    }

    [Fact]
    public void Scores_too_large_to_rank_are_an_error_that_names_the_index()
    {
        var holdOut = HoldOut.Of(Sample.Random(6, 40, 300), [0]);
        WalkKernel Diverging() => Kernel(holdOut, ["Katz:beta=1:steps=60"]);
        string message = Assert.Throws<InputException>(() => Rows(holdOut, Diverging())).Message;
        Assert.StartsWith("The scores of Katz:beta=1:steps=60 grow too large to rank", message);
        Assert.Throws<InputException>(() => AssertPairs([new Scored()], [.. Candidates(holdOut)], Diverging()));
    }

    private static bool Close(double expected, double got) => Math.Abs(expected - got) <= 1e-11 * expected;

    private static (string, WalkIndex)[] Formulas(string[] indices) =>
        [.. indices.Select(index => (index, WalkFamily.FormulaOf(IndexCatalog.Spec(index))))];

    private static WalkKernel Kernel(HoldOut holdOut, string[] indices, int bits = 256, long? denseAbove = null)
    {
        var kernel = new WalkKernel(TrainingNetwork.Of(holdOut), Formulas(indices), bits, denseAbove);
        kernel.Prepare();
        return kernel;
    }

    private static IEnumerable<NodePair> Candidates(HoldOut holdOut)
    {
        Network network = holdOut.Network;
        bool IsAcross(int x, int y) =>
            !network.IsTwoSided || (x < network.FirstSideCount && y >= network.FirstSideCount);
        return Enumerable
            .Range(0, network.NodeCount)
            .SelectMany(y => Enumerable.Range(0, y).Select(x => new NodePair(x, y)))
            .Where(pair => IsAcross(pair.Source, pair.Target))
            .Where(pair => network.FindLink(pair.Source, pair.Target) is var link && (link < 0 || holdOut.Holds(link)));
    }

    /// <summary>In blocks of 11 rows, which no band fits.</summary>
    private static Scored[] Rows(HoldOut holdOut, WalkKernel kernel, bool inOrder = true)
    {
        Scored[] sinks = [.. kernel.Indices.Select(_ => new Scored())];
        var blocks = Enumerable
            .Range(0, holdOut.Network.NodeCount)
            .Chunk(11)
            .Select(rows => new RowBlock(rows[0], rows[^1] + 1));
        foreach (RowBlock block in inOrder ? blocks.Reverse() : blocks)
        {
            kernel.ScoreRows(block, Pairs.Candidates, sinks, Cancellation);
        }

        return sinks;
    }

    private static void AssertSame(Scored[] expected, Scored[] got)
    {
        foreach ((Scored want, Scored have) in expected.Zip(got))
        {
            Assert.Equal(want.Scores.Count, have.Scores.Count);
            Assert.True(want.Scores.All(entry => have.Scores[entry.Key] == entry.Value));
            Assert.Equal(want.Sums.Order(), have.Sums.Order());
        }
    }

    private static void AssertPairs(Scored[] expected, NodePair[] pairs, WalkKernel kernel)
    {
        double[][] scores = [.. expected.Select(_ => new double[pairs.Length])];
        kernel.ScorePairs(pairs, scores, Cancellation);
        foreach ((Scored want, double[] have) in expected.Zip(scores))
        {
            Assert.True(pairs.Select(pair => want.Scores.GetValueOrDefault(pair)).SequenceEqual(have));
        }
    }

    private sealed class Scored : ScoreSink
    {
        public Dictionary<NodePair, double> Scores { get; } = [];

        public List<(double Sum, double Squares)> Sums { get; } = [];

        public override void Take(ScoreChunk chunk)
        {
            for (int i = 0; i < chunk.Pairs.Length; i++)
            {
                Scores.Add(chunk.Pairs[i], chunk[i]);
            }
        }

        public override void AddSums(double sum, double squares) => Sums.Add((sum, squares));
    }
}
