using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

public class NodeMetricTests
{
    [Fact]
    public void Each_nodes_list_is_judged_as_a_full_sort_would_in_any_partitions()
    {
        var random = new Random(1);
        foreach (SweepInput plain in RandomSweeps.Small(seed: 27, count: 40))
        {
            int length = random.GetItems([1, 2, 3, 8, 100], 1)[0];
            SweepInput input = plain with { Settings = plain.Settings with { PerNode = length } };

            IndexFigures[] whole = Repetition.Figures(input);
            Assert.Equal(whole, Repetition.Figures(input, partitions: 3, order: random.Next()));
            foreach ((IndexFigures figures, IndexFigures without) in whole.Zip(Repetition.Figures(plain)))
            {
                var twin = new PlainTwin(input.HoldOutOf(1), input.Settings.Protocol);
                double Score(int x, int y) => twin.Score(figures.Index, Math.Min(x, y), Math.Max(x, y));
                AssertAgrees(ByNode(input.HoldOutOf(1), Score, (_, _) => true, length), figures, length);
                Assert.All(without.Values, other => Assert.Equal(other.Value, figures.Values[other.Key]));
            }
        }
    }

    [Fact]
    public void Whole_rows_are_judged_as_a_full_sort_would_within_any_limits()
    {
        var random = new Random(3);
        foreach (HoldOut holdOut in RandomSweeps.Small(seed: 29, count: 40).Select(input => input.HoldOutOf(1)))
        {
            (Network network, int nodes) = (holdOut.Network, holdOut.Network.NodeCount);
            int[] Some() => random.Next(3) > 0 ? null : [.. Enumerable.Range(0, nodes).Where(_ => random.Next(3) > 0)];
            (int[] sources, int[] targets, int length) = (Some(), Some(), random.GetItems([1, 3, 100], 1)[0]);
            NodePair[] excluded = [.. (Some() ?? []).Select(x => NodePair.Of(x, random.Next(nodes)))];
            var limits = new PairLimits(nodes, sources, targets, excluded);
            var training = new TrainingNetwork(network) { Candidates = network.Candidates with { Limits = limits } };
            training.Load(holdOut);
            bool IsAsked(int x, int y) =>
                sources?.Contains(x) != false && targets?.Contains(y) != false && !excluded.Contains(NodePair.Of(x, y));
            double Score(int x, int y) => (x + (3 * y)) % 4;

            var tests = new NodeTests(training);
            var counter = new NodeCounter(tests, length);
            int[] all = [.. Enumerable.Range(0, nodes)];
            Array.ForEach(tests.Judged, x => counter.Take(x, all, Array.ConvertAll(all, y => Score(x, y))));

            Assert.Equal(
                ByNode(holdOut, Score, IsAsked, length).SelectMany(node => new[] { node.Recall, node.Ndcg }),
                NodeQuality.ByNode(counter.End(), length).SelectMany(node => new[] { node.Recall, node.Ndcg }),
                (want, got) => Math.Abs(want - got) < 1e-9
            );
        }
    }

    [Fact]
    public void An_outside_method_is_judged_by_each_nodes_list_with_unlisted_pairs_last()
    {
        var random = new Random(2);
        foreach (SweepInput plain in RandomSweeps.Small(seed: 28, count: 20))
        {
            SweepInput input = plain with { Settings = plain.Settings with { PerNode = 4 } };
            var listed = new PlainTwin(input.HoldOutOf(1), Protocol.Standard)
                .Candidates.Where(_ => random.Next(4) == 0)
                .ToDictionary(pair => new NodePair(pair.X, pair.Y), _ => (double)random.Next(-3, 3));
            var counter = new ListedCounter("mine", input, repetition: 1);
            listed.ToList().ForEach(pair => counter.Preview(pair.Key, pair.Value));
            listed.ToList().ForEach(pair => counter.Count(pair.Key, pair.Value));
            double Score(int x, int y) => listed.GetValueOrDefault(NodePair.Of(x, y), -100);
            AssertAgrees(ByNode(input.HoldOutOf(1), Score, (_, _) => true, 4), counter.Figures(), 4);
        }
    }

    private static void AssertAgrees(NodeFigures[] nodes, IndexFigures figures, int length)
    {
        static void Near(double? want, double? got) => Assert.Equal(want ?? -1, got ?? -1, 1e-9);
        Near(nodes.Average(node => (double?)node.Hits / length), figures[Metric.NodePrecisionAt(length)]);
        Near(nodes.Average(node => (double?)node.Recall), figures[Metric.NodeRecallAt(length)]);
        Near(nodes.Average(node => (double?)node.Ndcg), figures[Metric.NodeNdcgAt(length)]);
        Assert.Equal(nodes.Sum(node => node.Hits), figures.NodeCurve[^1].Hits, 1e-3);
        Assert.Equal(nodes.Length, figures.ByDegree.Sum(bin => bin.Nodes));
        Assert.All(figures.ByDegree, bin =>
        {
            var alike = nodes.Where(node => node.Degree >= bin.LeastDegree)
                .Where(node => node.Degree < Math.Max(1, 2 * bin.LeastDegree));
            Near(alike.Average(node => node.Recall), bin.Recall);
        });
    }

    /// <summary>Each place of a sorted list holds the share of test links in its tie.</summary>
    private static NodeFigures[] ByNode(
        HoldOut holdOut,
        Func<int, int, double> score,
        Func<int, int, bool> isAsked,
        int length
    )
    {
        Network network = holdOut.Network;
        int[] all = [.. Enumerable.Range(0, network.NodeCount)];
        bool Is(bool held, int x, int y) => network.FindLink(x, y) is >= 0 and int link && holdOut.Holds(link) == held;
        double Gain(IEnumerable<double> places) => places.Take(length).Select((hit, i) => hit / Math.Log2(i + 2)).Sum();
        return
        [
            .. from x in all
            let list = all.Where(y => y != x && !Is(held: false, x, y) && isAsked(x, y)).ToArray()
            let tests = list.Count(y => Is(held: true, x, y))
            where tests > 0
            let places = list.GroupBy(y => (float)score(x, y))
                .OrderByDescending(tie => tie.Key)
                .SelectMany(tie => Enumerable.Repeat(tie.Average(y => Is(held: true, x, y) ? 1 : 0), tie.Count()))
                .ToArray()
            let hits = places.Take(length).Sum()
            let ndcg = Gain(places) / Gain(Enumerable.Repeat(1.0, tests))
            select new NodeFigures(all.Count(y => Is(held: false, x, y)), hits, hits / tests, ndcg),
        ];
    }

    private sealed record NodeFigures(int Degree, double Hits, double Recall, double Ndcg);
}
