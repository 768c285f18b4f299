using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Tests.Features;

public sealed class ShortlistTests
{
    [Fact]
    public void A_shortlist_with_room_for_all_has_the_pairs_within_three_steps_and_their_features()
    {
        Graph graph = Plain.GraphOf(Sample.Random(1, nodes: 70, links: 120));
        var prepared = new PreparedGraph(graph, new Reach(2, 3), Plain.Threads());

        var listed = Described(new ShortlistBlock(prepared, null), outside: false);
        var every = Described(new WalkBlock(prepared), outside: false);

        Assert.Equal(every.Keys.Where(pair => Plain.Within(graph, pair, 3)).ToHashSet(), [.. listed.Keys]);
        Assert.InRange(listed.Count, 300, every.Count - 300);
        Assert.All(listed, pair => Assert.Equal(every[pair.Key], pair.Value, (a, b) => Math.Abs(a - b) < 1e-5));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_rest_within_the_radius_follow_a_shortlist_and_leave_it_as_it_is(int radius)
    {
        // A hub puts most nodes two steps apart, which is more than a shortlist holds.
        IEnumerable<string> links = Enumerable
            .Range(0, 400)
            .Select(x => $"n{x} n{((x * 7) + 1) % 400} / n{x} {(x % 4 == 0 ? $"n{(x + 2) % 400}" : "hub")}");
        Graph graph = Plain.GraphOf(Sample.Parse(string.Join('/', links)));
        var alone = new PreparedGraph(graph, new Reach(2, radius), Plain.Threads());
        PreparedGraph withRest = alone with { Reach = alone.Reach with { RanksRest = true } };

        var listed = Described(alone.NewBlock(), outside: false);
        var rest = Described(withRest.NewBlock(), outside: true);

        Assert.Equal(listed, Described(withRest.NewBlock(), outside: false));
        Assert.Empty(Described(alone.NewBlock(), outside: true));
        Assert.InRange(rest.Count, 1000, int.MaxValue);
        Assert.All(Described(new WalkBlock(alone), outside: false).Keys, pair =>
        {
            int times = (listed.ContainsKey(pair) ? 1 : 0) + (rest.ContainsKey(pair) ? 1 : 0);
            Assert.InRange(times, Plain.Within(graph, pair, radius) ? 1 : 0, Plain.Within(graph, pair, 3) ? 1 : 0);
        });
    }

    [Fact]
    public void A_leaf_of_a_star_follows_only_some_of_its_routes()
    {
        IEnumerable<string> links = Enumerable.Range(0, 30_000).Select(leaf => $"hub n{leaf}");
        Graph graph = Plain.GraphOf(Sample.Parse(string.Join('/', links)));
        var prepared = new PreparedGraph(graph, Reach.Of(graph), Plain.Threads());
        var routes = new RowRoutes(prepared);

        routes.TakeTwoSteps(0);

        Assert.Equal(1024, routes.Reached.Length);
    }

    [Fact]
    public void Triangles_are_exact_where_hubs_are_cut_short()
    {
        Graph graph = Plain.GraphOf(Sample.Random(2, nodes: 60, links: 400));

        var likeness = new Likeness(graph, widest: 8, Plain.Threads());

        int Common(int x, int y) => graph.NeighboursOf(x).ToArray().Count(z => graph.AreLinked(y, z));
        Assert.Equal(
            Enumerable.Range(0, 60).SelectMany(x => graph.NeighboursOf(x).ToArray().Select(y => Common(x, y))),
            likeness.Triangles
        );
    }

    [Fact]
    public void The_strongest_spend_the_budget_and_none_that_is_left_is_clearly_stronger()
    {
        var (random, strongest) = (new SeededRandom(1), new Strongest(200));
        for (int round = 0; round < 200; round++)
        {
            float Strength(int _) => 1f / (1 + random.Below(1 + round));
            float[] strengths = [.. Enumerable.Range(0, 1 + random.Below(200)).Select(Strength)];
            int budget = 1 + random.Below(600);
            foreach ((int node, float strength) in strengths.Index())
            {
                strongest.Offer(node, strength, cost: 1 + (node % 5), counts: true);
            }

            (int[] chosen, int[] rest) = ([.. strongest.Choose(budget)], [.. strongest.Rest]);

            Assert.Equal(Enumerable.Range(0, strengths.Length), chosen.Concat(rest).Order());
            Assert.InRange(chosen.Sum(node => 1 + (node % 5)), rest.Length > 0 ? budget : 1, budget + 4);
            Assert.All(rest, node => Assert.InRange(strengths[node], 0, 1.125 * chosen.Min(own => strengths[own])));
        }
    }

    private static Dictionary<NodePair, float[]> Described(PairBlock block, bool outside)
    {
        var described = new Dictionary<NodePair, float[]>();
        foreach (int[] rows in block.Prepared.Rows().Chunk(16))
        {
            block.Load(rows);
            foreach (int group in block.Groups.Nodes)
            {
                uint open = block.Begin(group) & (outside ? block.Outside : ~block.Outside);
                block.Finish(group);
                foreach (int lane in Enumerable.Range(0, 16).Where(lane => (open >> lane & 1) == 1))
                {
                    ((int place, int y), var values) = (block.PairAt(group, lane), new float[block.Prepared.Width]);
                    block.Describe(group, lane, values);
                    described.Add(new NodePair(y, rows[place]), values);
                }
            }
        }

        return described;
    }
}
