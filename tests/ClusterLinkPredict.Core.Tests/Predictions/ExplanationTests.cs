using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Core.Tests.Predictions;

public sealed class ExplanationTests
{
    private static readonly PredictionSettings Explained = Predicting.Formula with { Explain = true };

    [Fact]
    public void Routes_are_those_that_add_most_to_the_score()
    {
        // Each middle node's strength is the sum of its two weights, so its route adds their product over their sum.
        Network network = Sample.Parse("x p 0.2 / p y 0.2 / x q 0.6 / q y 0.3 / x r 1 / r y 1 / x s 0.1 / s y 0.1");
        Dictionary<string, int> nodes = network.NodesByName();

        PredictedLink link = Predicting.Run(network, Explained, new Question(Nodes: [nodes["y"]])).Links.Single();

        Assert.Equal((0.85, 4), (link.Score, link.CommonNeighbours));
        Assert.Equal(
            [("r", 0.5, 1d, 1d), ("q", 0.2, 0.3, 0.6), ("p", 0.1, 0.2, 0.2)],
link.Routes.Select(route => (route.Via, route.Contribution, route.SourceWeight, route.TargetWeight))
        );
    }

    [Theory]
    [InlineData("WAA")]
    [InlineData("rWRA:alpha=0.5")]
    public void The_terms_of_a_sum_over_routes_add_up_to_its_score(string index)
    {
        Prediction found = Predicting.Run(Sample.Random(2, 40, 150), Explained with { Index = index });

        Assert.Equal(100, found.Links.Count);
        Assert.All(found.Links, link =>
            Assert.Equal(link.Routes[0].Contribution / link.Score.Value, link.Routes[0].Share, 1e-6)
        );
    }

    [Fact]
    public void A_pair_with_no_common_neighbour_has_its_routes_of_three_steps_from_the_source_on()
    {
        Network network = Sample.Parse("x a 0.5 / a b 0.4 / b y 0.9 / x c 1 / c d 0.5 / d y 0.5 / x lone 1");
        Dictionary<string, int> nodes = network.NodesByName();
        var question = new Question(Pairs: [new NodePair(nodes["x"], nodes["y"])]);

        PredictedLink why = Predicting.Run(network, Explained with { Index = "L3" }, question).Links.Single();

        Assert.Equal(0, why.CommonNeighbours);
        Assert.Equal(
            ["c d: 1 0.5 0.5: 0.25", "a b: 0.5 0.4 0.9: 0.18"],
            why.ReliableRoutes.Select(route =>
                $"{string.Join(' ', route.Via)}: {string.Join(' ', route.Weights)}: "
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

        Prediction found = Predicting.Run(network, Explained with { Index = "PA", Top = 150 });

        Dictionary<string, int> nodes = network.NodesByName();

        Assert.Contains(found.Links, link => link.ReliableRoutes.Any(route => route.Via.Count == 2));
        Assert.All(found.Links, link =>
            Assert.Equal(
                all.Select(u => new[] { nodes[link.Source], u, nodes[link.Target] })
                    .Concat(all.SelectMany(_ => all, (u, v) => new[] { nodes[link.Source], u, v, nodes[link.Target] }))
                    .Where(path => path.Zip(path.Skip(1), network.FindLink).All(number => number >= 0))
                    .Select(Rank)
                    .Order()
                    .Take(3),
                link.ReliableRoutes.Select(route =>
                    Rank([.. route.Via.Prepend(link.Source).Append(link.Target).Select(name => nodes[name])])
                )
            )
        );
    }
}
