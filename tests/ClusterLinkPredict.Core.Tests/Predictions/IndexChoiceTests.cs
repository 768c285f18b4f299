using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Core.Tests.Predictions;

public sealed class IndexChoiceTests
{
    private static readonly PredictionRequest Auto = new() { Index = PredictionRequest.Auto };

    /// <summary>Six separate blocks, each with all 36 links between its six x and its six y.</summary>
    private static readonly Network Blocks = Sample.Parse(
        string.Concat(Enumerable.Range(0, 6 * 36).Select(i => $"x{i / 6} y{i / 36}.{i % 6}\n"))
    );

    [Fact]
    public void Auto_picks_an_index_that_sees_three_steps_where_no_link_has_a_common_neighbour()
    {
        List<string> notices = [];

        MissingLinks found = Predicting.Run(Blocks, Auto, notices);

        // The 22 hidden links are the only unlinked pairs that three steps join, so such an index finds them all.
        Assert.Equal("L3", found.Index);
        Assert.Equal(new HeldOutPrecision(Top: 100, Precision: 0.22, HoldOuts: 10, TestLinks: 22), found.Precision);
        Assert.StartsWith($"Chose L3 of {IndexCatalog.Names.Length} indices", Assert.Single(notices));
    }

    [Fact]
    public void Auto_tries_the_default_and_L3_whatever_they_cost_and_names_what_it_leaves_out()
    {
        var choice = new IndexChoice(Blocks, Auto, memory: 0);

        Assert.Equal(["rWRA", "L3"], choice.Sweep.Settings.Indices.AsEnumerable());
        Assert.Equal(IndexCatalog.Names.Except(["rWRA", "L3"]), choice.LeftOut);
    }
}
