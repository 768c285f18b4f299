using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Core.Tests.Predictions;

public sealed class ReasonsTests
{
    /// <summary>x and y are joined through p, through the hub h, and through a and then b.</summary>
    private const string Links = "x p 0.2 / p y 0.2 / x h 1 / h y 1 / h i 1 / h j 1 / x a 0.5 / a b 0.5 / b y 0.5";

    /// <summary>The hub has 4 links and the others 2, so RA's terms are 1/2 and 1/4, and SRW's third is 1/4.</summary>
    [Theory]
    [InlineData("RA", "p 67, h 33")]
    [InlineData("rWRA", "h 71, p 29")]
    [InlineData("Jaccard", "h 50, p 50")]
    [InlineData("L3", "a b 100")]
    [InlineData("SRW", "p 50, h 25, a b 25")]
    [InlineData("Katz:beta=0.5:steps=3", "p 40, h 40, a b 20")]
    [InlineData("PA", "h 71, p 29")]
    public void Each_route_has_its_share_of_the_indexs_own_score(string index, string expected)
    {
        Network network = Sample.Parse(Links);

        Reason[] best = ReasonsOf(network, index).Single(each => each.Pair == "x y").Best;

        string Shown(Reason reason) =>
            $"{string.Join(' ', reason.Via.Select(node => network.Names[node]))} {100 * reason.Share:F0}";
        Assert.Equal(expected, string.Join(", ", best.Select(Shown)));
    }

    /// <summary>The scores come from the kernels, which know nothing of routes.</summary>
    [Theory]
    [InlineData("L3")]
    [InlineData("rWL3:alpha=0.5")]
    [InlineData("LP")]
    [InlineData("SRW")]
    [InlineData("RWR:steps=3")]
    public void The_shares_of_all_a_pairs_walks_add_up_to_its_score(string index)
    {
        var all = ReasonsOf(Sample.Random(3, nodes: 40, links: 110), index).Select(each => each.Best).ToArray();

        Assert.Contains(all, best => best.Length == Reasons.Most && best.Sum(reason => reason.Share) < 0.9999);
        Assert.Contains(all, best => best.Length is > 1 and < Reasons.Most);
        Assert.All(all.Where(best => best.Length < Reasons.Most), best =>
            Assert.Equal(1, best.Sum(reason => reason.Share).Value, 1e-9)
        );
    }

    [Theory]
    [InlineData("L3", false)]
    [InlineData("rWL3", true)]
    public void The_routes_that_are_given_are_the_best_of_all(string index, bool isWeighted)
    {
        Network network = Sample.Random(4, nodes: 30, links: 150);
        (var nodes, int[] all) = (network.NodesByName(), [.. Enumerable.Range(0, network.NodeCount)]);
        double Weight(int a, int b) =>
            network.FindLink(a, b) < 0 ? 0
            : isWeighted ? network.Weights[network.FindLink(a, b)]
            : 1;
        double[] sizes = [.. all.Select(node => all.Sum(other => Weight(node, other)))];

        Assert.All(ReasonsOf(network, index), each =>
        {
            (int x, int y) = (nodes[each.Pair.Split(' ')[0]], nodes[each.Pair.Split(' ')[1]]);
            double Term(int u, int v) => Weight(x, u) * Weight(u, v) * Weight(v, y) / Math.Sqrt(sizes[u] * sizes[v]);
            Assert.Equal(
                all.SelectMany(_ => all, Term).Where(term => term > 0).OrderDescending().Take(Reasons.Most),
                each.Best.Select(reason => Term(reason.Via[0], reason.Via[1])),
                (a, b) => Math.Abs(a - b) < 1e-12
            );
        });
    }

    private static IEnumerable<(string Pair, Reason[] Best)> ReasonsOf(Network network, string index)
    {
        PredictionSettings settings = Predicting.Formula with { Index = index, Top = 300 };
        (var reasons, var nodes) = (new Reasons(network, index), network.NodesByName());
        return from link in Predicting.Run(network, settings).Links
               let why = reasons.Between(nodes[link.Source], nodes[link.Target], link.Score.Value)
               select ($"{link.Source} {link.Target}", why.Best);
    }
}
