using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Tests.Features;

public sealed class FeatureTests
{
    [Fact]
    public void Walk_features_equal_products_of_dense_matrices()
    {
        Graph graph = Plain.GraphOf(Sample.Random(1, nodes: 45, links: 80));
        int[] nodes = [.. Enumerable.Range(0, graph.NodeCount)];
        double[] Row(int x) => Array.ConvertAll(nodes, y => graph.NeighboursOf(x).Contains(y) ? 1d : 0);
        double[] Step(double[] row, double power) =>
            Array.ConvertAll(nodes, y =>
                graph.NeighboursOf(y).ToArray().Sum(z => row[z] / Math.Pow(graph.Degree(z), power))
            );
        var block = new WalkBlock(new PreparedGraph(graph, new Reach(Steps: 8, null), Plain.Threads()));

        foreach (int[] rows in nodes.Chunk(16))
        {
            block.Load(rows);
            foreach ((int lane, int x) in rows.Index())
            {
                // By number of steps, less 1.
                List<double[]> walks = [Row(x)];
                while (walks.Count < 8)
                {
                    walks.Add(Step(walks[^1], 1));
                }

                (double[] cn, double[] l3) = (Step(Row(x), 0), Step(Step(Row(x), 0.5), 0.5));
                Assert.All(nodes[..block.Groups.End], y =>
                {
                    Assert.Equal(y < x && Row(x)[y] == 0, (block.Begin(y) >> lane & 1) == 1);
                    block.Finish(y);
                    Assert.Equal(
                        [cn[y], walks[1][y], l3[y], walks[2][y], walks[3][y], walks[4][y]],
                        block.Features[1..7].ToArray().Select(feature => (double)feature[lane]),
                        (a, b) => Math.Abs(a - b) < 1e-5
                    );
                    Assert.Equal(Math.Log(1 + (1e12 * (walks[6][y] + walks[7][y]))), block.Features[7][lane], 0.01);
                });
            }
        }
    }

    [Fact]
    public void Node_features_are_those_worked_on_paper()
    {
        var network = Sample.Parse("a b / b c / a c / c d / d e / x y / lone");
        Graph graph = Plain.GraphOf(network);
        var features = new NodeFeatures(graph, new Likeness(graph, int.MaxValue, Plain.Threads()));
        float[] Of(string name) =>
            Floats.FieldsOf(ref features.Basics[graph.Numbers[network.NodesByName()[name]]])[..5].ToArray();

        // Degree, clustering, core number, component size and the neighbours' mean degree.
        Assert.Equal([3, 1 / 3f, 2, 5, 2], Of("c"));
        Assert.Equal([2, 0, 1, 5, 2], Of("d"));
        Assert.Equal([1, 0, 1, 2, 1], Of("x"));
        Assert.Equal([0, 0, 0, 1, 0], Of("lone"));
    }

    [Fact]
    public void The_nodes_most_like_each_are_those_of_the_best_Jaccard_index()
    {
        Graph graph = Plain.GraphOf(Sample.Random(4, nodes: 400, links: 1200));
        int[][] lists = [.. Enumerable.Range(0, graph.NodeCount).Select(x => graph.NeighboursOf(x).ToArray())];

        var likeness = new Likeness(graph, int.MaxValue, Plain.Threads(threads: 2));

        Assert.All(lists, (own, x) =>
        {
            float Jaccard(int[] other) => (float)own.Intersect(other).Count() / own.Union(other).Count();
            (int Node, float Likeness)[] found = [.. likeness.NodesLike(x).ToArray().Where(one => one.Likeness > 0)];
            Assert.Equal(
                lists
                    .Where(other => other.Except(own).Any())
                    .Select(Jaccard)
                    .Where(j => j > 0)
                    .OrderDescending()
                    .Take(24),
                found.Select(one => Jaccard(lists[one.Node]))
            );
        });
    }

    [Fact]
    public void The_spectrum_rebuilds_a_network_of_low_rank()
    {
        Graph graph = Plain.GraphOf(Sample.Random(2, nodes: 30, links: 90));
        var (spectrum, features) = (new Spectrum(graph, CancellationToken.None), new DetailFeatures());

        for (int x = 0; x < graph.NodeCount; x++)
        {
            for (int y = 0; y < x; y++)
            {
                spectrum.Describe(x, y, ref features);
                double damped = Math.Pow((graph.Degree(x) + 1) * (graph.Degree(y) + 1), -0.25);
                Assert.Equal(graph.NeighboursOf(x).Contains(y) ? damped : 0, features.Rank64, 0.02);
            }
        }
    }

    [Fact]
    public void Standard_folds_hide_each_link_once_and_published_ones_split_no_component()
    {
        Graph graph = Plain.GraphOf(Sample.Random(3, nodes: 150, links: 200));
        int size = graph.LinkCount / 10;
        NodePair[][] Draw(Protocol protocol) => graph.DrawFolds(10, size, protocol, new SeededRandom(1));
        int Merges(NodePair[] hidden)
        {
            var components = new Components(graph.NodeCount);
            return graph.Links().Except(hidden).Count(link => components.Join(link.Source, link.Target));
        }

        Assert.Equal(10 * size, Draw(Protocol.Standard).SelectMany(fold => fold).Distinct().Count());
        Assert.Contains(Draw(Protocol.Standard), fold => Merges(fold) < Merges([]));
        Assert.All(Draw(Protocol.Published), fold => Assert.Equal((size, Merges([])), (fold.Length, Merges(fold))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_pairs_weight_features_count_its_surroundings_whatever_pairs_came_before(bool linksStay)
    {
        var network = Sample.Random(3, nodes: 40, links: 200);
        var whole = KnownWeights.Of(Plain.GraphOf(network), WholeNetwork.Of(network).Training, linksStay);
        (KnownWeights known, NodePair[] pairs) = whole.Hiding([.. whole.Links().Where((_, i) => i % 3 == 0)]);
        int[] Around(int node) => known.Graph.NeighboursOf(node).ToArray();
        double Likeness(int end, int other) =>
            (
                from z in Around(end)
                let common = Around(z).Intersect(Around(other)).Count(v => v != end)
                where common > 0 && !float.IsNaN(known.Ratios[known.Graph.Entry(end, z)])
                select Math.Pow((common + 1.0) / (Around(z).Length + Around(other).Length + 1 - common), 2)
            ).Sum();

        WeightFeatures[] rows = new WeightDescriber(known).Describe(pairs, Plain.Threads());

        foreach (((int y, int x), WeightFeatures row) in pairs.Zip(rows))
        {
            Assert.Equal(Around(x).Intersect(Around(y)).Count(), row.CN);
            Assert.Equal(Likeness(x, y), row.X.Likeness, 1e-5);
            Assert.Equal(Likeness(y, x), row.Y.Likeness, 1e-5);
            Assert.Equal(new WeightDescriber(known).Describe([new(y, x)], Plain.Threads())[0], row);
        }
    }

    [Fact]
    public void The_calibrations_features_are_those_that_they_name()
    {
        var network = Sample.Parse("a z 1 / b z 0.5 / c z 0.5 / a d 0.5");
        (Graph graph, Dictionary<string, int> nodes) = (Plain.GraphOf(network), network.NodesByName());
        var known = KnownWeights.Of(graph, WholeNetwork.Of(network).Training);
        NodePair pair = graph.PairOf(new(nodes["a"], nodes["b"]));

        WeightFeatures features = new WeightDescriber(known).Describe([pair], Plain.Threads())[0];

        // The median weight is 0.5, and a level is ln(1 + w ÷ that), by a rough logarithm.
        (double heavy, double light) = (Math.Log(3), Math.Log(2));
        Assert.Equal(heavy * light / (heavy + light + light), features.RWRA, 0.02);
        Assert.Equal((heavy + light) / 2, features.X.Own.Mean, 0.05);
        Assert.Equal(light, features.Y.Own.Mean, 0.05);
    }
}
