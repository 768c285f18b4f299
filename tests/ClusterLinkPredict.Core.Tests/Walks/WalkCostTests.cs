using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests.Walks;

public class WalkCostTests
{
    /// <summary>A million nodes with eight links each.</summary>
    private static readonly NetworkSize Wide = new(1_000_000, 4_000_000, 28_000_000, TestLinks: 400_000);

    [Fact]
    public void On_a_million_sparse_nodes_three_steps_take_seconds_and_twelve_take_hours()
    {
        Assert.InRange(Cost("L3").Seconds(), 1, 120);
        Assert.InRange(Cost("RWR").Seconds() / 3600, 2, 200);
    }

    [Fact]
    public void Indices_that_share_a_walk_cost_little_more_than_the_longest()
    {
        Assert.InRange(Cost("SRW,RWR,RWR:restart=0.5").Seconds() / Cost("RWR").Seconds(), 1, 1.2);
        Assert.InRange(Cost("RWR,Katz:steps=12").Seconds() / Cost("RWR").Seconds(), 1.9, 2.1);
    }

    /// <summary>A third of the rows have a test link, and are walked twice.</summary>
    [Fact]
    public void A_long_walks_set_up_is_more_than_its_test_links_share() =>
        Assert.InRange(Cost("RWR").SetupSeconds() / Cost("RWR").Seconds(), 0.2, 0.3);

    private static WorkCost Cost(string indices) =>
        new(Wide, new SweepSettings { Indices = IndexCatalog.Parse([indices]) });
}
