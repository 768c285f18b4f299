using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Core.Tests.Predictions;

public sealed class ExplanationTests
{
    [Fact]
    public void Routes_are_those_that_add_most_to_the_score()
    {
        // Each middle node's strength is the sum of its two weights, so its route adds their product over their sum.
        Network network = Sample.Parse("x p 0.2 / p y 0.2 / x q 0.6 / q y 0.3 / x r 1 / r y 1 / x s 0.1 / s y 0.1");
        Dictionary<string, int> nodes = network.NodesByName();

        PredictedLink link = Predicting.Run(network, new() { Routes = 3, Nodes = [nodes["y"]] }).Links.Single();

        Assert.Equal((0.85, 4), (link.Score, link.Explanation.CommonNeighbours));
        Assert.Equal(
            [new(nodes["r"], 0.5, 1, 1), new(nodes["q"], 0.2, 0.3, 0.6), new NeighbourRoute(nodes["p"], 0.1, 0.2, 0.2)],
            link.Explanation.Routes
        );
    }

    [Theory]
    [InlineData("WAA")]
    [InlineData("rWRA:alpha=0.5")]
    public void The_terms_of_a_sum_over_routes_add_up_to_its_score(string index)
    {
        MissingLinks found = Predicting.Run(Sample.Random(2, 40, 150), new() { Index = index, Routes = 3 });

        Assert.Equal(100, found.Links.Length);
        Assert.All(found.Links, link => Assert.Equal(link.Score, link.Explanation.Total, 1e-9));
    }

    [Fact]
    public void A_pair_with_no_common_neighbour_has_its_routes_of_three_steps_from_the_source_on()
    {
        Network network = Sample.Parse("x a 0.5 / a b 0.4 / b y 0.9 / x c 1 / c d 0.5 / d y 0.5 / x lone 1");
        Dictionary<string, int> nodes = network.NodesByName();
        var request = new PredictionRequest { Index = "L3", Routes = 3, Pairs = [(nodes["x"], nodes["y"])] };

        Explanation why = Predicting.Run(network, request).Links.Single().Explanation;

        Assert.Equal(0, why.CommonNeighbours);
        Assert.Equal(
            ["c d: 1 0.5 0.5: 0.25", "a b: 0.5 0.4 0.9: 0.18"],
            why.ReliableRoutes.Select(route =>
                $"{string.Join(' ', route.Via.Select(n => network.Names[n]))}: {string.Join(' ', route.Weights)}: "
                + $"{route.Reliability}"
            )
        );
    }

    /// <summary>Weights of 1, 2 and 4 are quarters, so that products are exact and many tie.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void The_most_reliable_routes_are_the_head_of_all_routes_of_two_and_three_steps(int distinctWeights)
    {
        Network network = Sample.Random(distinctWeights, nodes: 25, links: 110, distinctWeights);
        int[] all = [.. Enumerable.Range(0, network.NodeCount)];
        int[] degrees = network.Degrees();
        (double Reliability, int Steps, int Degrees) Rank(int[] path) =>
            (
                -path.Zip(path.Skip(1), (a, b) => network.Weights[network.FindLink(a, b)]).Aggregate((a, b) => a * b),
                path.Length,
                path[1..^1].Aggregate(1, (product, node) => product * degrees[node])
            );

        MissingLinks found = Predicting.Run(network, new() { Index = "PA", Top = 150, Routes = 5 });

        Assert.Contains(found.Links, link => link.Explanation.ReliableRoutes.Any(route => route.Via.Length == 2));
        Assert.All(found.Links, link =>
            Assert.Equal(
                all.Select(u => new[] { link.Source, u, link.Target })
                    .Concat(all.SelectMany(u => all.Select(v => new[] { link.Source, u, v, link.Target })))
                    .Where(path => path.Zip(path.Skip(1), network.FindLink).All(number => number >= 0))
                    .Select(Rank)
                    .Order()
                    .Take(5),
                link.Explanation.ReliableRoutes.Select(route => Rank([link.Source, .. route.Via, link.Target]))
            )
        );
    }
}
