using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Core.Tests.Predictions;

/// <summary>Each expected list is cut from the scores of all pairs, which are asked for as given pairs.</summary>
public sealed class NodeListTests
{
    private static readonly Network OneSided = Sample.Random(4, nodes: 60, links: 260, distinctWeights: 2);

    private static readonly Network TwoSided = TwoSidesOf(Sample.Random(5, nodes: 60, links: 500));

    public static TheoryData<string, bool> Formulas =>
        [
            .. from index in IndexCatalog.Names.Add("WRA:alpha=0.5")
            let family = IndexCatalog.Spec(index).Family
            from isTwoSided in new[] { false, true }
            where !family.NeedsFitting && !(isTwoSided && family.NeedsCommonNeighbour)
            select (index, isTwoSided),
        ];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void Lists_are_the_head_of_all_the_pairs_within_the_limits(string index, bool isTwoSided)
    {
        (Network network, var random) = (isTwoSided ? TwoSided : OneSided, new Random(1));
        var settings = Predicting.Formula with { Index = index };
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        NodePair[] unlinked =
        [
            .. from x in nodes
            from y in nodes
            where network.Candidates.CouldLink(new(x, y)) && network.FindLink(x, y) < 0
            select new NodePair(x, y),
        ];
        var scores = Predicting
            .Named(Predicting.Run(network, settings with { Top = unlinked.Length }, new Question(Pairs: unlinked)))
            .Where(link => link.Score != 0)
            .SelectMany(link => new[] { link, (Source: link.Target, Target: link.Source, link.Score) })
            .ToDictionary(link => (link.Source, link.Target), link => link.Score);
        int[] Some(int oneIn) => [.. nodes.Where(_ => random.Next(oneIn) == 0)];
        NodePair[] excluded = [.. unlinked.Where(_ => random.Next(3) == 0)];
        Question[] questions =
        [
            new(),
            new() { Excluded = excluded },
            new(Some(10)) { Excluded = excluded },
            new(Some(2)) { Targets = Some(2), Excluded = excluded },
            new() { Targets = Some(3) },
        ];
        foreach (Question asked in questions)
        {
            var allowed = (
                from x in asked.Nodes ?? network.Candidates.Sources.Nodes
                from y in asked.Targets ?? nodes
                let names = (Source: network.Names[x], Target: network.Names[y])
                where scores.ContainsKey(names) && asked.Excluded?.Contains(NodePair.Of(x, y)) != true
                let places = NodePair.Of(network.Places[x], network.Places[y])
                orderby scores[names] descending, places
                select (Owner: network.Places[x], Places: places, Link: (names.Source, names.Target, scores[names]))
            ).ToArray();
            var limits = new JobLimits(Threads: random.Next(1, 4), long.MaxValue);

            Prediction each = Predicting.Run(network, settings with { PerNode = 4 }, asked, limits);
            Prediction top = Predicting.Run(network, settings with { Top = 25 }, asked, limits);

            var lists = allowed.GroupBy(one => one.Owner).OrderBy(list => list.Key).Select(list => list.Take(4));
            Assert.Equal(lists.SelectMany(list => list.Select(one => one.Link)), Predicting.Named(each));
            Assert.Equal(
                lists.SelectMany(list => Enumerable.Range(1, list.Count())),
                each.Links.Select(link => link.Rank.Value)
            );
            Assert.Equal(
                allowed.DistinctBy(one => one.Places).Take(25).Select(one => Unordered(one.Link)),
                Predicting.Named(top).Select(Unordered)
            );
        }
    }

    [Theory]
    [InlineData("rWRA")]
    [InlineData("Jaccard")]
    [InlineData("SRW")]
    public void The_leaves_of_stars_get_the_lists_that_each_would_get_alone(string index)
    {
        string leaves = string.Concat(Enumerable.Range(0, 90).Select(leaf => $"hub{leaf % 3 % 2} leaf{leaf}\n"));
        Network stars = Sample.Parse($"{leaves}hub0 hub1\nhub0 a\nhub1 a\na z\n");
        var settings = Predicting.Formula with { Index = index, PerNode = 3 };

        Prediction all = Predicting.Run(stars, settings, new Question(), new JobLimits(Threads: 3, long.MaxValue));

        var alone = stars.NodesByName().OrderBy(node => stars.Places[node.Value])
            .SelectMany(node => Predicting.Named(Predicting.Run(stars, settings, new Question([node.Value]))));
        Assert.Equal(alone, Predicting.Named(all));
    }

    [Fact]
    public void A_walk_summed_from_its_other_end_shows_the_same_digits()
    {
        Network network = Sample.Random(6, nodes: 260, links: 3000);
        var settings = Predicting.Formula with { Index = "RWR", PerNode = network.NodeCount };
        var all = Predicting.Named(Predicting.Run(network, settings)).ToLookup(link => link.Source);

        // These have under a fifth of the links, so they are scored by rows.
        int[] sources = [.. Enumerable.Range(10, 80)];
        var some = Predicting.Named(Predicting.Run(network, settings, new Question(sources))).ToLookup(l => l.Source);

        Assert.Equal(sources.Length, some.Count);
        Assert.All(some, list => Assert.Equal(all[list.Key], list));
    }

    private static (string, double) Unordered((string Source, string Target, double Score) link) =>
        (string.Join(' ', new[] { link.Source, link.Target }.Order()), link.Score);

    /// <summary>Only the links between an odd and an even node stay.</summary>
    private static Network TwoSidesOf(Network network)
    {
        Link[] across = [.. network.Links().Where(link => (link.Source + link.Target) % 2 == 1)];
        return Network.Create(
            network.Names,
            [.. across.Select(link => link.Source)],
            [.. across.Select(link => link.Target)],
            [.. across.Select(link => network.FileWeights[link.Number])],
            network.Scale,
            [.. Enumerable.Range(0, network.NodeCount).Select(node => node % 2 == 1)]
        );
    }
}
