using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Tests.Features;

public sealed class ConsensusTests
{
    [Fact]
    public void A_block_of_missing_links_in_a_dense_group_is_backed_and_pairs_across_groups_are_not()
    {
        // The groups are the even and the odd nodes. Ten even ones lack their links with ten others.
        static bool IsMissing(int a, int b) => a % 2 == 0 && a < 20 && b is >= 20 and < 40;
        PreparedGraph prepared = Prepared(800, (a, b) => a % 2 == b % 2 && !IsMissing(a, b));
        float Chance(int a, int b) => prepared.Consensus.Chance(prepared.Graph.NodeAt(a), prepared.Graph.NodeAt(b));

        Assert.Equal(0.9f, prepared.ShareOfConsensus);

        // Of each end's 24 likest, the nine in the block lack the link, so over half of the votes are for it.
        Assert.InRange(Chance(0, 20), 0.5 * 0.25 * 0.25, 0.5);
        Assert.InRange(Chance(0, 21), 0, 0.001);
        Assert.Equal(0, (prepared with { Reach = new Reach(2, null, WholeRows: true) }).ShareOfConsensus);
    }

    [Fact]
    public void It_has_no_say_where_the_patterns_have_too_few_links() =>
        Assert.Equal(0, Prepared(200, (a, b) => a % 2 == b % 2).ShareOfConsensus);

    [Fact]
    public void The_share_that_the_patterns_explain_is_that_of_the_strongest_groups()
    {
        // A clique of 5 has the eigenvalues 4, −1, −1, −1 and −1, so 64 patterns hold at most 16 ÷ 20 of half of 128.
        Assert.InRange(Prepared(640, (a, b) => a / 5 == b / 5).Spectrum.Explained, 0.39, 0.401);
        Assert.InRange(Prepared(50, (a, b) => a / 5 == b / 5).Spectrum.Explained, 0.99, 1.01);
    }

    [Fact]
    public void The_next_patterns_complete_a_network_of_a_rank_under_128()
    {
        PreparedGraph prepared = Prepared(100, (a, b) => new SeededRandom(a, b).Below(3) == 0);
        (Graph graph, Spectrum first) = (prepared.Graph, prepared.Spectrum);

        var next = new Spectrum(graph, first, CancellationToken.None);

        Assert.All(Enumerable.Range(0, 100 * 100), pair =>
        {
            (int x, int y) = Math.DivRem(pair, 100);
            Assert.Equal(graph.AreLinked(x, y) ? 1 : 0, first.Rebuilt(x, y) + next.Rebuilt(x, y), 0.05);
        });
    }

    private static PreparedGraph Prepared(int nodes, Func<int, int, bool> areLinked)
    {
        (int A, int B)[] links =
        [
            .. from b in Enumerable.Range(0, nodes)
            from a in Enumerable.Range(0, b)
            where areLinked(a, b)
            select (a, b),
        ];
        var network = Network.Create(
            [.. Enumerable.Range(0, nodes).Select(node => $"{node:000}")],
            [.. links.Select(link => link.A)],
            [.. links.Select(link => link.B)],
            [.. links.Select(_ => 1d)],
            WeightScale.Raw
        );
        return new PreparedGraph(Plain.GraphOf(network), new Reach(2, null), Plain.Threads());
    }
}
