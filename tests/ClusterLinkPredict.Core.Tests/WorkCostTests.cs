using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

public class WorkCostTests
{
    private static readonly NetworkSize StringSize = new(16_886, 1_520_927, 1_205_796_267, 152_093);

    [Fact]
    public void A_large_network_is_scored_in_groups_that_are_cheaper_and_lose_little_when_killed()
    {
        var cost = new WorkCost(StringSize, new SweepSettings());
        Assert.Equal(24, cost.BestGroup);
        Assert.InRange(cost.Seconds(24), cost.SetupSeconds(24), Math.Min(30, 12 * cost.Seconds()));
        Assert.True(
            cost.Bytes(2, group: 1) <= cost.Bytes(2, group: 8) && cost.Bytes(2, group: 8) < cost.Bytes(2, group: 24)
        );
    }

    [Fact]
    public void Repetitions_are_scored_in_turn_where_a_group_would_gain_nothing()
    {
        var lesmis = new NetworkSize(77, 254, 2808, 25);
        WorkCost[] costs =
        [
            new(lesmis, new SweepSettings()),
            new(StringSize, new SweepSettings { Repetitions = 1 }),
            new(StringSize, new SweepSettings { Indices = IndexCatalog.Parse(["Jaccard"]) }),
            new(StringSize, new SweepSettings { Indices = IndexCatalog.Parse(["CN,RWR"]) }),
            new(StringSize with { FirstSideNodes = 1000 }, new SweepSettings()),
        ];
        Assert.All(costs, cost => Assert.Equal((1, false), (cost.BestGroup, cost.PaysToGroup(1))));
    }

    [Fact]
    public void Ranking_metrics_keep_groups_small_because_their_counters_are_large() =>
        Assert.Equal(8, new WorkCost(StringSize, new SweepSettings { RankingMetrics = true }).BestGroup);
}
