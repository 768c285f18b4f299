using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Data;
using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Tests.Links;

/// <summary>A node's name is its place. As a target it has the place that is <see cref="Nodes"/> later.</summary>
public sealed class ArrowTests
{
    private const int Nodes = 40;

    private static readonly int[] All = [.. Enumerable.Range(0, Nodes)];
    private static readonly Graph Graph = Directed();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_reverse_link_and_the_four_kinds_of_route_are_those_of_their_definitions(bool byRow)
    {
        var arrows = new Arrows(Graph, null);
        EvidenceBlock block = byRow ? arrows.OpenByRow() : arrows.Open();
        var features = new Vector512<float>[arrows.Count];
        static double RA(Func<int, bool> isMiddle) =>
            All.Where(isMiddle).Sum(z => 1.0 / (All.Count(a => Points(a, z)) + All.Count(a => Points(z, a))));

        foreach (int[] rows in All.Chunk(16))
        {
            block.Load(Array.ConvertAll(rows, Graph.NodeAt));
            foreach ((int lane, int x, int y) in rows.SelectMany((x, lane) => All.Select(y => (lane, x, y))))
            {
                block.Focus(lane);
                block.Describe(Graph.NodeAt(Nodes + y), features);
                Assert.Equal(
                    [
                        Points(y, x) ? 1 : 0,
                        RA(z => Points(x, z) && Points(z, y)),
                        RA(z => Points(y, z) && Points(z, x)),
                        RA(z => Points(x, z) && Points(y, z)),
                        RA(z => Points(z, x) && Points(z, y)),
                    ],
                    features[..5].Select(feature => (double)feature[lane]),
                    (a, b) => Math.Abs(a - b) < 1e-5
                );
            }
        }
    }

    [Fact]
    public void Without_the_undirected_network_the_prior_of_all_pairs_is_about_its_stated_mass()
    {
        var arrows = new Arrows(Graph, null);
        double Total(EvidenceBlock block) =>
            All.Sum(x =>
            {
                block.Load([Graph.NodeAt(x)]);
                block.Focus(0);
                return All.Sum(y => block.Prior(Graph.NodeAt(Nodes + y))[0]);
            });

        // Pairs that are linked already have a part of it here.
        Assert.InRange(Total(arrows.Open()), 1, 1.1);
        Assert.Equal(Total(arrows.Open()), Total(arrows.OpenByRow()), 1e-4);
    }

    [Fact]
    public void A_source_is_suggested_the_links_back_and_those_two_arrows_on()
    {
        var arrows = new Arrows(Graph, null);

        Assert.All(All, x =>
            Assert.Equal(
                All.Where(y => Points(y, x) || All.Any(z => Points(x, z) && Points(z, y))),
                arrows.Suggestions(Graph.NodeAt(x)).Select(y => Graph.Places[y] - Nodes).Distinct().Order()
            )
        );
    }

    private static bool Points(int from, int to) => from != to && new SeededRandom(from, to).Below(8) == 0;

    private static Graph Directed()
    {
        (int From, int To)[] links = [.. All.SelectMany(a => All.Where(b => Points(a, b)).Select(b => (a, b)))];
        var network = Network.CreateDirected(
            [.. All.Select(node => $"{node:00}")],
            [.. links.Select(link => link.From)],
            [.. links.Select(link => link.To)],
            [.. links.Select(_ => 1d)],
            WeightScale.Raw
        );
        return Plain.GraphOf(network);
    }
}
