using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests.Predictions;

public sealed class IndexChoiceTests
{
    private static readonly PredictionSettings Auto = new();

    /// <summary>Six separate blocks, each with all 36 links between its six x and its six y.</summary>
    private static readonly Network Blocks = Sample.Parse(
        string.Concat(Enumerable.Range(0, 6 * 36).Select(i => $"x{i / 6} y{i / 36}.{i % 6}\n"))
    );

    [Fact]
    public void Auto_picks_an_index_that_sees_three_steps_where_no_link_has_a_common_neighbour()
    {
        Prediction found = Predicting.Run(Blocks, Auto);

        // The 22 hidden links are the only unlinked pairs that three steps join, so such an index finds them all.
        Assert.Equal("L3", found.Index);
        Assert.EndsWith("of 22 links: L3 1.000, rWL3 1.000.", found.Notices[1]);

        // The network itself has no such pair, so its list is empty, and no hits are promised.
        Assert.Empty(found.Links);
        Assert.Null(found.HeldOutPrecision);
    }

    /// <summary>A change of the estimates that moves one of these would also move what auto prints.</summary>
    [Theory]
    [InlineData(2375, 11_693, 388_596, 0, "10 × 23: rWL3 LP Katz SRW RWR learned")]
    [InlineData(8272, 52_548, 3_600_000, 0, "3 × 19: LP learned")]
    [InlineData(16_886, 1_520_927, 1_205_796_267, 0, "1 × 12: learned")]
    [InlineData(70_839, 810_128, 80_000_000, 29_858, "1 × 3: learned")]
    [InlineData(317_080, 1_049_866, 21_780_889, 0, "1 × 17: learned")]
    public void Auto_plans_the_recorded_sweep_from_a_networks_size(
        int nodes,
        int links,
        long paths,
        int firstSide,
        string plan
    )
    {
        var size = new NetworkSize(nodes, links, paths, TestLinks: 0, firstSide);

        PredictionSettings planned = TestPlan.WithIndices(size, Auto, memory: 2L << 30);

        IEnumerable<string> walksAndModels = planned.Tried.Except(IndexCatalog.Local);
        Assert.Equal(plan, $"{planned.HoldOuts} × {planned.Tried.Length}: {string.Join(' ', walksAndModels)}");
    }

    [Fact]
    public async Task Auto_tries_the_default_and_L3_whatever_they_cost_and_names_what_it_leaves_out()
    {
        PredictionSettings planned = TestPlan.Of(PredictionInput.Of(Blocks, Auto), memory: 0);
        var driver = new ThreadDriver(new JobLimits(1, long.MaxValue), (_, _) => { });

        var results = await driver.RunAsync(PredictionInput.Of(Blocks, planned), TestContext.Current.CancellationToken);

        Assert.Equal(["rWRA", "L3"], planned.Tried.AsEnumerable());
        string leftOut = string.Join(", ", IndexCatalog.Names.Except(["rWRA", "L3", "learned"]));
        Assert.EndsWith($"needed here: {leftOut}.", results[^1].Output.Answer.Notices[0]);
    }
}
