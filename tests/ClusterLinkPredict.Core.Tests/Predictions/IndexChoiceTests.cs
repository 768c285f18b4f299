using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;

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
        Assert.Equal(new HeldOutPrecision(Top: 100, Precision: 0.22, HoldOuts: 10, TestLinks: 22), found.HeldOutPrecision);
        Assert.StartsWith($"Chose L3 of {IndexCatalog.Names.Length} indices", found.Notices[0]);
    }

    [Fact]
    public async Task Auto_tries_the_default_and_L3_whatever_they_cost_and_names_what_it_leaves_out()
    {
        PredictionSettings planned = new IndexChoice(NetworkSize.Of(Blocks), Auto).Planned(memory: 0);
        var driver = new ThreadDriver(new JobLimits(1, long.MaxValue), (_, _) => { });

        var results = await driver.RunAsync(PredictionInput.Of(Blocks, planned), TestContext.Current.CancellationToken);

        Assert.Equal(["rWRA", "L3"], planned.Tried.AsEnumerable());
        string leftOut = string.Join(", ", IndexCatalog.Names.Except(["rWRA", "L3"]));
        Assert.EndsWith($"needed here: {leftOut}.", results[^1].Output.Answer.Notices[0]);
    }
}
